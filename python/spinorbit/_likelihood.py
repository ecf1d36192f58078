"""The likelihood of templates against one source's signal, for a sampler."""

import os
import uuid
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import Config, request_for
from ._errors import InputError
from ._reports import Report, readable
from ._server import call


class FisherMatrix(np.ndarray[Any, np.dtype[np.float64]]):
    """The Fisher matrix, with the rest of its report as attributes. Inverting it loses digits: use ``covariance``."""

    report: Report

    def __getattr__(self, name: str) -> Any:
        report = self.__dict__.get("report", {})
        if name in report:
            return report[name]
        raise AttributeError(name)

    def __getitem__(self, index: Any) -> Any:
        return self.report[index] if isinstance(index, str) else np.asarray(self)[index]

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        """What is worked out from it is a plain array."""
        plain = np.asarray(array)
        return plain[()] if plain.ndim == 0 else plain


class Likelihood:
    """The log likelihood of templates against this source's signal, with no noise drawn: −⟨a − b|a − b⟩/2.

    ``source`` is a config's path or a mapping, and keywords replace what it says. ``parameters`` are the keys that are
    free, by default those of ``fisher``. Called with a vector in their order it gives a float, and with an (n, d) array
    n of them. It is −inf where there is no orbit, and has no prior. It can be pickled: each process then sets it up
    once more, from the cache.

    >>> like = spinorbit.Likelihood("source.yaml", parameters=["central_mass", "p", "chi"])
    >>> like(like.truth), like.fisher.covariance
    """

    def __init__(self, source: Config = None, parameters: Sequence[str] | str | None = None, **keys: Any) -> None:
        options = {"workers": keys.pop("workers", None)}
        own = keys if parameters is None else {**keys, "parameters": parameters}
        self._request = {**request_for("likelihood", source, own, options)[0], "cwd": os.getcwd()}
        self._name = uuid.uuid4().hex
        self._report: Report | None = None
        self._warnings: set[str] = set()
        first = self._asked("")
        self.parameters: list[str] = first["parameters"]
        self.truth: NDArray[np.float64] = np.array(first["truth"], dtype=float)

    def _asked(self, points: str) -> Any:
        options = {**self._request["options"], "at": points, "keep": self._name}
        return call({**self._request, "options": options}, self._warnings)[0]

    @property
    def fisher(self) -> FisherMatrix:
        """The Fisher matrix, in the order of ``parameters``. It has ``covariance``, ``sigma`` and the rest too."""
        if self._report is None:
            self._report = readable(call({**self._request, "command": "fisher"})[0])
        matrix: FisherMatrix = self._report["fisher"].view(FisherMatrix)
        matrix.report = self._report
        return matrix

    def __call__(self, points: ArrayLike) -> Any:
        array = np.asarray(points, dtype=float)
        if array.ndim not in (1, 2) or array.shape[-1] != len(self.parameters):
            raise InputError(
                f"a point has a number for each of {', '.join(self.parameters)}; this has the shape {array.shape}"
            )
        found = self._asked(";".join(",".join(map(repr, point)) for point in np.atleast_2d(array).tolist()))
        values = [-np.inf if value is None else float(value) for value in found["log_likelihood"]]
        return values[0] if array.ndim == 1 else np.array(values)
