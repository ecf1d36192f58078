"""Builds the JavaScript that the package carries. An sdist has it already."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
SCRIPTS = HERE.parent / "scripts"


def build_javascript() -> None:
    if not (SCRIPTS / "python-bundle.js").exists():
        if (HERE / "spinorbit" / "_js").exists():
            return
        raise SystemExit("spinorbit's Python package is built from a whole clone, not from the folder python alone")
    node = shutil.which("node")
    if node is None:
        raise SystemExit(
            "spinorbit needs Node 20.19 or later: get it from nodejs.org, or by `conda install -c conda-forge nodejs`"
        )
    for script in ("prepare.js", "python-bundle.js"):
        subprocess.run([node, str(SCRIPTS / script)], check=True)


class BuildPy(build_py):
    def run(self) -> None:
        build_javascript()
        shutil.rmtree(Path(self.build_lib) / "spinorbit", ignore_errors=True)
        super().run()


class Sdist(sdist):
    def run(self) -> None:
        build_javascript()
        super().run()


setup(cmdclass={"build_py": BuildPy, "sdist": Sdist})
