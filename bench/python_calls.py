"""Times calls of the Python package, once its process has started. Prints the seconds."""

import sys
import time

import numpy as np

import spinorbit


def orbits() -> None:
    for k in range(100):
        spinorbit.orbit(p=10 + k / 100, e=0.5, S_parallel=0.01)


def arrays() -> None:
    spinorbit.orbit(p=np.linspace(8, 30, 200)[:, None], e=np.linspace(0.05, 0.85, 500), S_parallel=0.01)


def rows() -> None:
    spinorbit.integrate(sys.argv[2], samples=1e6)


spinorbit.isco()
began = time.perf_counter()
{"orbits": orbits, "arrays": arrays, "rows": rows}[sys.argv[1]]()
print(time.perf_counter() - began)
