"""Orbits, inspirals and gravitational waves of a small spinning body around a black hole.

Keyword arguments are the keys of a config, and a first argument may be a config's path or a mapping.
Units are G = c = M = μ = 1, unless a value is text with a unit, like ``"1 yr"``, or an astropy quantity.

>>> import spinorbit
>>> spinorbit.orbit(a=0.9, p=[7, 8, 9], e=0.3, x=0.6).Omega_phi
>>> spinorbit.waveform(m1=1e6, m2=10, p0=10, e0=0.3, dist=1, T=0.01, dt=10)["h_plus"]

All the work is done by one ``spinorbit serve`` process, which the first call starts.
"""

from ._errors import InputError, RunError, SpinorbitWarning
from ._figure import Figure, plot
from ._reports import Report, circular, flux, inspiral_summary, isco, orbit, separatrix, snr
from ._tables import convert, inspiral, integrate, modes, waveform

__version__ = "0.1.0"

__all__ = [
    "Figure",
    "InputError",
    "Report",
    "RunError",
    "SpinorbitWarning",
    "circular",
    "convert",
    "flux",
    "inspiral",
    "inspiral_summary",
    "integrate",
    "isco",
    "modes",
    "orbit",
    "plot",
    "separatrix",
    "snr",
    "waveform",
]
