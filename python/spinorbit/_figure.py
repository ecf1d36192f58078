import contextlib
import copy
import os
from collections.abc import Sequence
from typing import Any

from ._arguments import file_of, is_table, request_for
from ._keys import ORBIT, documented
from ._server import call


class Figure:
    """A picture, which shows itself in a notebook. ``svg`` is its text."""

    def __init__(self, request: dict[str, Any], table: Any) -> None:
        self._request = {**request, "cwd": os.getcwd()}
        self._table = copy.deepcopy(table)
        self.svg = self._drawn(None).decode()

    def _drawn(self, output: str | None) -> bytearray:
        with contextlib.nullcontext(self._request.get("file")) if self._table is None else file_of(self._table) as file:
            options = {**self._request["options"], "output": output}
            return call({**self._request, "file": file, "options": options})[1].other

    def _repr_svg_(self) -> str:
        return self.svg

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes SVG, PNG, PDF or an animated GIF, by the extension. Any but SVG is drawn again from its source."""
        if os.fspath(path).lower().endswith(".svg"):
            with open(path, "w", encoding="utf-8") as file:
                file.write(self.svg)
        else:
            self._drawn(os.path.abspath(path))


@documented(*ORBIT, "run", "waves", "measurement", "name")
def plot(
    source: Any = None,
    /,
    *,
    view: str | None = None,
    x_axis: str | None = None,
    y_axis: str | Sequence[str] | None = None,
    workers: int | None = None,
    **keys: Any,
) -> Figure:
    """A picture of a config, or of a table that another function gave.

    ``view`` is orbit, 3d, radius, wobble, spin, node, potential, inspiral, strain, spectrum, spectrogram,
    sensitivity, tracks, corner or dephasing. Or ``y_axis`` names columns to draw against ``x_axis``.
    """
    table = source if is_table(source) else None
    options = {"view": view, "x_axis": x_axis, "y_axis": y_axis, "workers": workers}
    return Figure(request_for("plot", source if table is None else None, keys, options)[0], table)
