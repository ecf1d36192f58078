"""A command's table, as a structured array that is named by its columns."""

from collections.abc import Mapping
from typing import Any

from numpy.typing import NDArray

from ._arguments import Config, file_of, request_for
from ._errors import RunError
from ._server import call


def table_of(command: str, config: Config, keys: Mapping[str, Any], **options: Any) -> NDArray[Any]:
    table = call(request_for(command, config, {**keys, "format": "npy"}, options)[0])[1].table
    if table is None:
        raise RunError(f"{command} gave no table")
    return table


def convert(table: Any, /, from_: str | None = None, to: str | None = None, **keys: Any) -> NDArray[Any]:
    """The states of a table in another chart, as from ``"spacetime"`` to ``"canonical"``.

    The table is a structured array, a data frame, a mapping of columns or a path. Its other numbers pass through.
    """
    options = {"from": keys.pop("from", from_), "to": to}
    with file_of(table) as path:
        return table_of("convert", path, keys, **options)
