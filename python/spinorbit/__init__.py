"""Orbits, inspirals and gravitational waves of a small spinning body around a black hole.

Keyword arguments are the keys of a config, and a first argument may be a config's path or a mapping.
Units are G = c = M = μ = 1, unless a value is text with a unit, like ``"1 yr"``, or an astropy quantity.

>>> import spinorbit
>>> spinorbit.orbit(a=0.9, p=[7, 8, 9], e=0.3, x=0.6).Omega_phi
>>> spinorbit.waveform(m1=1e6, m2=10, p0=10, e0=0.3, dist=1, T=0.01, dt=10)["h_plus"]

All the work is done by one ``spinorbit serve`` process, which the first call starts.
"""

from . import _keys as _keys  # It says so if the package is not built.
from ._commands import *  # noqa: F403
from ._errors import InputError as InputError
from ._errors import RunError as RunError
from ._errors import SpinorbitWarning as SpinorbitWarning
from ._figure import Figure as Figure
from ._figure import plot as plot
from ._generator import EMRIWaveform as EMRIWaveform
from ._likelihood import Likelihood as Likelihood
from ._reports import Report as Report
from ._tables import convert as convert

__version__ = "0.1.0"
