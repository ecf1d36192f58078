"""A waveform that is called as FastEMRIWaveforms' generator is."""

from typing import Any

import numpy as np

from ._errors import InputError
from ._keys import is_key
from ._tables import table_of

_PARAMETERS = (
    "m1",
    "m2",
    "a",
    "p0",
    "e0",
    "x0",
    "dist",
    "qS",
    "phiS",
    "qK",
    "phiK",
    "Phi_phi0",
    "Phi_theta0",
    "Phi_r0",
)
_OPTIONS = ("return_list", "workers")
# The keys that take the place of T, and of dt.
_LENGTHS, _STEPS = {"T", "duration", "periods", "times"}, {"dt", "step", "samples", "times"}


class EMRIWaveform:
    """Stands in for ``GenerateEMRIWaveform``. Keywords are config keys, and hold for every call.

    >>> generator = spinorbit.EMRIWaveform(chi=0.9)
    >>> h = generator(1e6, 10, 0.9, 10, 0.3, 1, 1, 0.8, 2.1, 1.9, 0.3, 0, 0, 0, T=0.1, dt=10)

    A call gives the complex h₊ − i h×, with every row on the grid of ``dt``. With ``return_list=True`` it gives
    [h₊, h×], and with ``response=True`` LISA's [A, E, T]. ``stop_gap`` is that code's, 0.002. For many sources near
    one, give ``near``.
    """

    def __init__(self, *model: Any, **keys: Any) -> None:
        if model:
            raise InputError(f"leave out the model, {model[0]!r}: one serves every a, e and x. Give keys by name")
        unknown = {name: 0 for name in keys if name not in _OPTIONS and not is_key(name)}
        if unknown:
            # The server knows what to use instead.
            table_of("noise", None, unknown)
        self.keys = keys

    def __call__(self, *values: Any, **more: Any) -> Any:
        """(m1, m2, a, p0, e0, x0, dist, qS, phiS, qK, phiK, Phi_phi0, Phi_theta0, Phi_r0, T=1, dt=10, **keys)"""
        named = dict(zip((*_PARAMETERS, "T", "dt"), values, strict=False))
        keys = {"stop_gap": 0.002, **self.keys, **named, **more}
        if "xI0" in keys or "Y0" in keys:
            named["x0"] = None
        lacking = [name for name in _PARAMETERS if name not in keys and name not in named]
        if lacking or len(values) > len(_PARAMETERS) + 2 or any(named.get(name) is not None for name in more):
            fault = f"lacks {', '.join(lacking)}" if lacking else "has more, or one of them twice"
            raise InputError(
                f"a call takes {', '.join(_PARAMETERS)}, T and dt, and this one {fault}; name any further keys"
            )
        keys = {**({} if _LENGTHS & keys.keys() else {"T": 1}), **({} if _STEPS & keys.keys() else {"dt": 10}), **keys}
        as_list, workers = (keys.pop(name, None) for name in _OPTIONS)
        rows = table_of("waveform", None, {**keys, "columns": None}, workers=workers)
        t = rows["t_seconds"]
        # A run that plunges has a last row there, between two steps.
        if len(t) > 2 and "times" not in keys and abs((t[-1] - t[-2]) / (t[1] - t[0]) - 1) > 1e-6:
            rows = rows[:-1]
        channels = [np.ascontiguousarray(rows[name]) for name in (rows.dtype.names or ())[1:]]
        return channels if as_list or len(channels) == 3 else channels[0] - 1j * channels[1]
