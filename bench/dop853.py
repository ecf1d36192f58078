"""Eq. (2) of docs/physics.md in plain floats, by SciPy's DOP853. Prints the last ell_c.

Usage: dop853.py E L S_parallel r0 duration tolerance
"""

import sys
from math import sqrt

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import solve_ivp

E, L, s, r0, duration, tolerance = map(float, sys.argv[1:])


def rates(_: float, y: NDArray[np.float64]) -> list[float]:
    r, P = y.tolist()[:2]
    u = 1 / r
    f = 1 - 2 * u
    beta = E * E - f * L * L * u * u
    A = -(1 - 3 * u) * E * L * u * u / beta
    a = s * A
    mu0 = a + sqrt(1 + a * a)
    g = 1 - a / mu0
    u3 = u * u * u
    dAdr = E * L * u3 / beta * (-3 * u + 2 * (1 - 3 * u) * (E * E - L * L * u3) / beta)
    drag = s * mu0 * (1 - 3 * u) * u * u * (E * E + f * L * L * u * u) / (beta * beta)
    force = g * u * u * (L * L * u * (1 - 3 * u) - mu0 * mu0) - f * s * mu0 * dAdr
    return [g * P, force, g * E / f - L * drag, g * L * u * u - E * drag, mu0 * A, u * u]


start = [r0, 0, 0, 0, 0, 0]
solution = solve_ivp(rates, (0, duration), start, "DOP853", t_eval=[duration], rtol=tolerance, atol=tolerance / 10)
print(repr(float(solution.y[3][-1])))
