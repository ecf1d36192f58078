import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
os.environ["SPINORBIT_CACHE"] = str(ROOT / ".cache" / "tests")


@pytest.fixture
def command_line():
    def run(line):
        words = ["node", str(ROOT / "bin" / "spinorbit.js"), *line.split()]
        return subprocess.run(words, capture_output=True, check=True, cwd=ROOT, stdin=subprocess.DEVNULL).stdout

    return run


@pytest.fixture
def python(tmp_path):
    """Starts a script in a Python of its own."""

    def start(script, environment=None, **settings):
        path = tmp_path / "script.py"
        path.write_text(script)
        env = {**os.environ, "PYTHONPATH": str(ROOT / "python"), **(environment or {})}
        return subprocess.Popen([sys.executable, path], env=env, stdout=subprocess.PIPE, text=True, **settings)

    return start
