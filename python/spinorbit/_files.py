"""Where the command line is, and the Node that runs it."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from ._errors import RunError

OLDEST_NODE = (20, 19)
HOW_TO_GET_NODE = (
    f"spinorbit needs Node {OLDEST_NODE[0]}.{OLDEST_NODE[1]} or later. Get it from https://nodejs.org, or by "
    "`conda install -c conda-forge nodejs`, and put it on the PATH or name it in SPINORBIT_NODE"
)

_HERE = Path(__file__).resolve().parent
_CLONE = _HERE.parent.parent
# In a clone, its own build is the fresher.
JAVASCRIPT = _CLONE if (_CLONE / "scripts" / "python-bundle.js").exists() else _HERE / "_js"


def find_node() -> str:
    name = os.environ.get("SPINORBIT_NODE") or "node"
    node = shutil.which(name)
    if node is None:
        raise RunError(f"{name} was not found. {HOW_TO_GET_NODE}")
    try:
        version = subprocess.run([node, "--version"], capture_output=True, text=True, stdin=subprocess.DEVNULL).stdout
    except OSError as error:
        raise RunError(f"{node} does not run ({error}). {HOW_TO_GET_NODE}") from None
    if tuple(map(int, re.findall(r"\d+", version)[:2])) < OLDEST_NODE:
        raise RunError(f"{node} is of version {version.strip() or 'unknown'}. {HOW_TO_GET_NODE}")
    return node
