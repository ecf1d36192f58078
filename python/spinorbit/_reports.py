"""A command's report. Arrays among its arguments broadcast."""

import base64
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arguments import Config, request_for
from ._server import call


class Report(dict[str, Any]):
    """A mapping with the keys of ``--json``, which also read as attributes.

    From arrays, its values are arrays of their shape, with NaN where there is no orbit. ``status`` says why.
    """

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(f"this report has no {name}; it has {', '.join(self)}") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]


def readable(value: Any) -> Any:
    if isinstance(value, dict):
        return Report({key: readable(item) for key, item in value.items()})
    if isinstance(value, list) and value and all(isinstance(row, list) for row in value):
        return np.array(value, dtype=float)
    return [readable(item) for item in value] if isinstance(value, list) else value


def _stacked(values: Sequence[Any], shape: tuple[int, ...]) -> Any:
    """Numbers make an array of floats, reports a report of arrays, and anything else an array of objects."""
    given = [value for value in values if value is not None]
    if given and isinstance(given[0], dict):
        keys = dict.fromkeys(key for value in given for key in value)
        return Report({key: _stacked([(value or {}).get(key) for value in values], shape) for key in keys})
    if given and np.ndim(given[0]) == 2 and all(np.shape(value) == np.shape(given[0]) for value in given):
        empty = np.full(np.shape(given[0]), np.nan)
        return np.array([empty if value is None else value for value in values], float).reshape(shape + empty.shape)
    if given and isinstance(given[0], bool) and len(given) == len(values):
        return np.array(values).reshape(shape)
    if not given or isinstance(given[0], int | float):
        return np.array(values, dtype=float).reshape(shape)
    array = np.empty(len(values), dtype=object)
    for place, value in enumerate(values):
        array[place] = readable(value)
    return array.reshape(shape)


def _decoded(column: Mapping[str, Any]) -> NDArray[Any]:
    return np.array(column["texts"], dtype=object).take(np.frombuffer(base64.b64decode(column["places"]), "<i4"))


def report_of(command: str, config: Config, keys: Mapping[str, Any], **options: Any) -> Report:
    request, shape = request_for(command, config, keys, options, broadcasts=True)
    result, output = call(request)
    if shape is None:
        return Report(readable(result))
    if output.table is not None:
        numbers = {name: output.table[name] for name in output.table.dtype.names or ()}
        columns = {"kind": _decoded(result["kind"]), **numbers, "status": _decoded(result["status"])}
        return Report({name: column.reshape(shape) for name, column in columns.items()})
    rows = result["results"]
    names = dict.fromkeys([*(key for row in rows for key in row if key != "status"), *result["keys"], "status"])
    return Report({name: _stacked([row.get(name) for row in rows], shape) for name in names})
