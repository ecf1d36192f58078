"""From Python's values to those of a request. The server checks them."""

import base64
import contextlib
import math
import os
import tempfile
from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._keys import name_with_unit, takes_list

Config: TypeAlias = str | os.PathLike[str] | Mapping[str, Any] | None

# astropy's name for each kind of unit, and ours.
_UNITS = {"": "", "km": " km", "s": " s", "Hz": " Hz", "solMass": " Msun", "rad": " rad", "km/s": " km/s"}
# These we spell as astropy does. They are sent as they are, so that errors and likelihoods come back in them.
_SHARED_UNITS = ("m", "AU", "pc", "kpc", "Mpc", "Gpc", "min", "h", "d", "yr", "mHz", "uHz", "deg")


def _is_quantity(value: Any) -> bool:
    """A Quantity, or a column of an astropy table that has a unit."""
    return hasattr(getattr(value, "unit", None), "is_equivalent")


def _refuse_other_units(name: str, value: Any) -> None:
    """numpy would drop the unit of pint, unyt or xarray."""
    if not is_table(value) or isinstance(value, np.ndarray):
        units = str(getattr(value, "units", ""))
        if units not in ("", "1", "dimensionless"):
            raise InputError(f"{name} is in {units}, but only astropy's units are read; give a number or text")


def _numbers_in(unit: str, quantity: Any) -> NDArray[np.float64]:
    # A cell that is masked has no value.
    numbers = np.where(getattr(quantity, "mask", False), np.nan, np.asarray(quantity, dtype=float))
    return np.asarray(quantity.unit.to(unit, numbers), dtype=float)


def _without_unit(name: str, quantity: Any) -> Any:
    """Text with one of our units, in the quantity's shape. A pure number stays one."""
    own = str(quantity.unit)
    for theirs, ours in ({own: f" {own}"} if own in _SHARED_UNITS else _UNITS).items():
        if quantity.unit.is_equivalent(theirs):
            values = _numbers_in(theirs, quantity)
            if not ours:
                return values
            return np.array([f"{value!r}{ours}" for value in values.ravel().tolist()]).reshape(values.shape)
    raise InputError(f"{name} is in {quantity.unit}, which is no length, time, frequency, mass, angle or speed")


def _plain(name: str, value: Any) -> Any:
    if value is None or isinstance(value, str | bool):
        return value
    if _is_quantity(value):
        return _plain(name, _without_unit(name, value))
    _refuse_other_units(name, value)
    if isinstance(value, float):
        # JSON has no NaN, and the server says what is wrong with one.
        return float(value) if math.isfinite(value) else str(value)
    if isinstance(value, np.void) and value.dtype.names:
        return {field: _plain(name, value[field]) for field in value.dtype.names}
    if isinstance(value, np.ndarray | np.generic):
        items = value.tolist()
        return _plain(name, float(items) if isinstance(items, np.floating) else items)
    if isinstance(value, int):
        return value
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "items"):
        return {str(field): _plain(name, item) for field, item in value.items()}
    return [_plain(name, item) for item in value] if hasattr(value, "__iter__") else str(value)


def _doubles(values: NDArray[Any]) -> str:
    return base64.b64encode(np.ascontiguousarray(values, dtype="<f8").tobytes()).decode()


def _as_array(name: str, value: Any) -> NDArray[Any] | None:
    """None for a single value."""
    if isinstance(value, str | float | int | Mapping | os.PathLike | None):
        return None
    _refuse_other_units(name, value)
    if _is_quantity(value):
        value = _without_unit(name, value)
    elif isinstance(value, list | tuple) and any(isinstance(item, str) or _is_quantity(item) for item in value):
        value = np.array(_plain(name, value), dtype=object)
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise InputError(f"{name} is no array: {error}") from None
    if np.ma.is_masked(value):
        array = np.ma.filled(value.astype(float), np.nan)
    return array if array.ndim > 0 else None


def _has_unit(value: Any) -> bool:
    items = value if isinstance(value, list | tuple) else [value]
    return any(_is_quantity(item) and not item.unit.is_equivalent("") for item in items)


def _in_gigaparsecs(value: Any) -> Any:
    """dist is a bare number of Gpc. As one it keeps its name, by which a measurement knows it."""
    return _numbers_in("Gpc", value) if _is_quantity(value) and value.unit.is_equivalent("Gpc") else value


def _columns_of(table: Any) -> dict[str, Any]:
    """The columns of a table by their headings, which hold their units. Empty for what has no names."""
    names = table.dtype.names if isinstance(table, np.ndarray | np.void) else getattr(table, "keys", tuple)()
    columns = {name: table[name] for name in (() if names is None else names)}
    if _is_row(table):
        columns = _with_units_of_row(table)
    return {
        f"{name} [{column.unit}]" if _is_quantity(column) else str(name): column for name, column in columns.items()
    }


def _is_row(value: Any) -> bool:
    return hasattr(value, "colnames") and hasattr(value, "table")


def _with_units_of_row(row: Any) -> dict[str, Any]:
    """A row of an astropy Table gives bare numbers, and leaves the units with its columns."""
    units = {name: getattr(row.table[name], "unit", None) for name in row.colnames}
    return {
        name: row[name] if unit is None or _is_quantity(row[name]) else row[name] * unit
        for name, unit in units.items()
        if row[name] is not np.ma.masked
    }


def _is_curve(value: Any) -> bool:
    """Whether a noise is given by its numbers, and not by names or paths."""
    if isinstance(value, list | tuple):
        return any(map(_is_curve, value[:1]))
    return not isinstance(value, str | os.PathLike | None) and getattr(getattr(value, "dtype", 0), "kind", "") not in (
        "U",
        "O",
    )


def _curve(noise: Any) -> dict[str, list[Any]]:
    """A noise curve as columns by their headings. Without names, they are f and the noise."""
    if callable(noise):
        raise InputError("noise is a function; give its values, like noise=(f, S_n(f))")
    columns = _columns_of(noise)
    if not columns:
        parts = list(noise) if np.iterable(noise) else []
        if len(parts) != 2 or (np.size(parts[0]) == 2 and np.ravel(np.asarray(parts[0]))[1] < 1e-12):
            parts = list(np.array(noise, dtype=float, ndmin=2).T)
        if len(parts) != 2:
            raise InputError("noise takes two columns, f and S_n, or a table that names its columns")
        columns = _columns_of(dict(zip(("f", "noise"), parts, strict=True)))
    return {heading: _plain("noise", np.ravel(np.asarray(column))) for heading, column in columns.items()}


def _split(keys: Mapping[str, Any], broadcasts: bool) -> tuple[dict[str, Any], dict[str, NDArray[Any]]]:
    values: dict[str, Any] = {}
    arrays: dict[str, NDArray[Any]] = {}
    for written, given in keys.items():
        value = _in_gigaparsecs(given) if written == "dist" else given
        if written == "noise" and _is_curve(value):
            values["noise"] = _curve(value)
            continue
        if isinstance(value, Mapping) and written in ("near", "versus", "prior"):
            values[written] = _split(value, False)[0]
            continue
        name = name_with_unit(written) if _has_unit(value) and name_with_unit(written) not in keys else str(written)
        array = _as_array(name, value) if broadcasts and not takes_list(name) or name == "times" else None
        if array is None:
            values[name] = _plain(name, value)
        elif name != "times":
            arrays[name] = array
        else:
            values[name] = {"doubles": _doubles(array)} if array.dtype.kind in "fiu" else _plain(name, array)
    return values, arrays


def request_for(
    command: str, config: Config, keys: Mapping[str, Any], options: Mapping[str, Any], broadcasts: bool = False
) -> tuple[dict[str, Any], tuple[int, ...] | None]:
    """A request, and the shape of its arrays if it has any."""
    if _is_row(config):
        config = _with_units_of_row(config)
    if isinstance(config, Mapping):
        # An option may stand among the keys.
        inner = {name: config[name] for name in (*options, "workers") if name in config and name not in keys}
        config = {name: value for name, value in config.items() if name not in inner}
        options = {**options, **{name: value for name, value in inner.items() if not options.get(name)}}
    request: dict[str, Any] = {"command": command, "options": _plain("options", options)}
    request["config"], arrays = _split(keys, broadcasts)
    if isinstance(config, str | os.PathLike):
        request["file"] = os.fspath(config)
    elif config is not None:
        if not hasattr(config, "items"):
            raise TypeError(f"the first argument is a config's path or a mapping, not {config!r}; name the key")
        request["base"], own = _split({name: value for name, value in config.items() if name not in keys}, broadcasts)
        arrays = {**own, **arrays}
        if "times" in request["base"]:
            request["base"]["times"] = _plain("times", config["times"])
    if not arrays:
        return request, None
    try:
        columns = np.broadcast_arrays(*arrays.values())
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
        raise InputError(f"the arrays do not broadcast: {shapes}") from None
    request["arrays"] = {
        name: _doubles(column) if column.dtype.kind in "fiu" else _plain(name, column.ravel())
        for name, column in zip(arrays, columns, strict=True)
    }
    return request, columns[0].shape


def is_table(value: Any) -> bool:
    return isinstance(value, np.ndarray | np.void) or hasattr(value, "columns")


@contextlib.contextmanager
def file_of(table: Any) -> Iterator[str]:
    """A path as it is, or a structured array, a data frame or a mapping of columns as a file of its numbers."""
    if isinstance(table, str | os.PathLike):
        yield os.fspath(table)
        return
    given = _columns_of(table)
    if not given:
        raise TypeError("a table is a path, a structured array, a data frame or a mapping of columns")
    columns = dict(
        zip(given, np.broadcast_arrays(*(np.ravel(np.asarray(each)) for each in given.values())), strict=True)
    )
    numbers = {str(name): column for name, column in columns.items() if column.dtype.kind in "fiub"}
    rows = np.empty(len(next(iter(columns.values()))), [(name, "<f8") for name in numbers])
    for name, column in numbers.items():
        rows[name] = column
    with tempfile.TemporaryDirectory(prefix="spinorbit-") as folder:
        path = os.path.join(folder, "table.npy")
        np.save(path, rows)
        yield path
