"""The functions that give a table, as a structured array that is named by its columns."""

from collections.abc import Mapping, Sequence
from typing import Any

from numpy.typing import NDArray

from ._arguments import Config, file_of, request_for
from ._errors import RunError
from ._keys import ORBIT, documented
from ._server import call


def _table(command: str, config: Config, keys: Mapping[str, Any], **options: Any) -> NDArray[Any]:
    table = call(request_for(command, config, {**keys, "format": "npy"}, options)[0])[1].table
    if table is None:
        raise RunError(f"{command} gave no table")
    return table


@documented(*ORBIT, "run", "waves", "columns")
def integrate(config: Config = None, /, **keys: Any) -> NDArray[Any]:
    """The trajectory. By default its columns are ``tau`` and the position, momentum and spin."""
    return _table("integrate", config, keys)


@documented(*ORBIT, "run", "waves", "columns")
def inspiral(
    config: Config = None, /, *, shifts: bool = False, workers: int | None = None, **keys: Any
) -> NDArray[Any]:
    """The orbit as it shrinks by radiation. By default its columns are ``t`` and the elements.

    ``shifts`` adds the derivatives of the phases by S_parallel, and ``workers`` limits the threads.
    """
    return _table("inspiral", config, keys, shifts=shifts, workers=workers)


@documented(*ORBIT, "run", "waves", "columns")
def waveform(
    config: Config = None, /, *, shifts: bool = False, workers: int | None = None, **keys: Any
) -> NDArray[Any]:
    """``h_plus`` and ``h_cross`` of an inspiral, against ``t``, or ``t_seconds`` where the mass is known.

    ``shifts`` adds the derivatives of the phases by S_parallel, and ``workers`` limits the threads.
    """
    return _table("waveform", config, keys, shifts=shifts, workers=workers)


@documented(*ORBIT, "mode_tolerance", "columns")
def modes(
    config: Config = None, /, *, mode: Sequence[int] | str | None = None, workers: int | None = None, **keys: Any
) -> NDArray[Any]:
    """The amplitudes and fluxes of all modes of a bound orbit, or of the one ``mode``, (l, m, k, n)."""
    return _table("flux", config, keys, modes=mode is None, mode=mode, workers=workers)


def convert(table: Any, /, from_: str | None = None, to: str | None = None, **keys: Any) -> NDArray[Any]:
    """The states of a table in another chart, as from ``"spacetime"`` to ``"canonical"``.

    The table is a structured array, a data frame, a mapping of columns or a path. Its other numbers pass through.
    """
    options = {"from": keys.pop("from", from_), "to": to}
    with file_of(table) as path:
        return _table("convert", path, keys, **options)
