"""The table of keys, as the build wrote it, and the docstrings that are made from it."""

import inspect
import json
from collections.abc import Callable
from typing import Any, TypeVar

from ._files import JAVASCRIPT

Function = TypeVar("Function", bound=Callable[..., Any])

try:
    KEYS: list[dict[str, Any]] = json.loads((JAVASCRIPT / "dist" / "keys.json").read_text(encoding="utf-8"))
except FileNotFoundError:
    raise ImportError("spinorbit's JavaScript is not built: run `npm run build`, or `pip install ./python`") from None


def _folded(name: str) -> str:
    return name.lower().replace("_", "").replace("-", "")


_LISTS = {_folded(key["name"]) for key in KEYS if not key["isOne"]}
_WITH_UNIT = {key["name"]: key["withUnit"] for key in KEYS}


def is_key(name: str) -> bool:
    return any(_folded(key["name"]) == _folded(name) for key in KEYS)


def takes_list(name: str) -> bool:
    """Whether a list is this key's one value, and no array of orbits."""
    return _folded(name) in _LISTS


def name_with_unit(name: str) -> str:
    """A key with a unit of its own, like dist, stands for one that takes any."""
    return str(_WITH_UNIT.get(name, name))


def documented(*wanted: str) -> Callable[[Function], Function]:
    """Adds these keys, or groups of keys, to a docstring."""

    def add(function: Function) -> Function:
        lines = [
            f"{key['name']}{' : in ' + key['unit'] if key['unit'] else ''}\n    {key['help']}"
            for key in KEYS
            if key["group"] in wanted or key["name"] in wanted
        ]
        own = inspect.cleandoc(function.__doc__ or "")
        function.__doc__ = "\n".join([own, "", "Other Parameters", "----------------", *lines])
        return function

    return add


ORBIT = ("orbit", "plane", "spin", "start")
