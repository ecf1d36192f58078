"""The one `spinorbit serve` behind the package. docs/protocol.md has what is said to it."""

import atexit
import contextlib
import io
import json
import os
import subprocess
import sys
import tempfile
import threading
import warnings
from typing import IO, Any, cast

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from ._errors import InputError, RunError, SpinorbitWarning
from ._files import JAVASCRIPT, find_node
from ._progress import ProgressLine

PIPE_BYTES = 1 << 20


class _Died(Exception):
    pass


class Output:
    """What a command writes. The rows of an npy table are read straight into their array."""

    def __init__(self) -> None:
        self.table: NDArray[Any] | None = None
        self.other = bytearray()
        self._room = memoryview(b"")

    def read(self, stream: io.BufferedIOBase, count: int) -> None:
        if self.table is None:
            content = stream.read(count)
            if len(content) < count:
                raise _Died
            if self.other or not content.startswith(npy.MAGIC_PREFIX):
                self.other += content
            else:
                self._start_table(content)
        elif stream.readinto(self._room[:count]) < count:
            raise _Died
        else:
            self._room = self._room[count:]

    def _start_table(self, content: bytes) -> None:
        stream = io.BytesIO(content)
        is_short = npy.read_magic(stream) == (1, 0)
        shape, _, dtype = npy.read_array_header_1_0(stream) if is_short else npy.read_array_header_2_0(stream)
        self.table = np.empty(shape, dtype)
        room, first = self.table.view(np.uint8).data, stream.read()
        room[: len(first)] = first
        self._room = room[len(first) :]


def _node_flags() -> list[str]:
    """Under a limit on addresses the command line would start a second Node with this flag, which a kill would miss."""
    if sys.platform != "linux":
        return []
    import resource

    return (
        [] if resource.getrlimit(resource.RLIMIT_AS)[0] == resource.RLIM_INFINITY else ["--disable-wasm-trap-handler"]
    )


class _Process:
    def __init__(self) -> None:
        node = find_node()
        self.cache = os.environ.get("SPINORBIT_CACHE")
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as the process)
        # In a session of its own, a Ctrl-C between two calls does not reach it.
        self.child = subprocess.Popen(
            [node, *_node_flags(), str(JAVASCRIPT / "bin" / "spinorbit.js"), "serve"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
            bufsize=0,
            start_new_session=True,
        )
        assert self.child.stdin is not None and self.child.stdout is not None
        self._requests: IO[bytes] = self.child.stdin
        self._answers: io.BufferedReader = io.BufferedReader(cast(io.FileIO, self.child.stdout))
        self.has_answered: bool = False
        if sys.platform == "linux":
            import fcntl

            # Both sides can then work while a block of rows is on its way.
            with contextlib.suppress(OSError):
                fcntl.fcntl(self._answers, fcntl.F_SETPIPE_SZ, PIPE_BYTES)

    def ask(self, line: bytes, progress: ProgressLine) -> tuple[dict[str, Any], Output]:
        self.has_answered = False
        output, unsent = Output(), memoryview(line)
        try:
            while unsent:
                unsent = unsent[os.write(self._requests.fileno(), unsent) :]
        except OSError:
            raise _Died from None
        while (text := self._answers.readline()).endswith(b"\n"):
            self.has_answered = True
            answer = json.loads(text)
            if "progress" in answer:
                progress.show(answer["progress"])
            elif "bytes" in answer:
                output.read(self._answers, answer["bytes"])
            else:
                return answer, output
        raise _Died

    def stop(self) -> str:
        """Gives the last that it said on standard error."""
        self.child.kill()
        self.child.wait()
        self._requests.close()
        self._answers.close()
        with self._errors:
            self._errors.seek(0)
            return self._errors.read()[-500:].decode(errors="replace").strip()

    def disown(self) -> None:
        """After a fork. The pipes must not stay open here, and another thread may have held their locks."""
        with open(os.devnull, "r+b") as nothing:
            for stream in (self._requests, self.child.stdout):
                if stream is not None and not stream.closed:
                    os.dup2(nothing.fileno(), stream.fileno(), inheritable=False)
        self.child.returncode = 0


class _Server:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process: _Process | None = None
        self._disowned: list[_Process] = []

    def ask(self, line: bytes) -> tuple[dict[str, Any], Output]:
        progress = ProgressLine()
        with self._lock:
            if self._process is not None and self._process.cache != os.environ.get("SPINORBIT_CACHE"):
                self.stop()
            while True:
                is_new = self._process is None
                process = self._process = self._process or _Process()
                try:
                    return process.ask(line, progress)
                except _Died:
                    said = self.stop()
                    # One that died between two calls is only replaced.
                    if is_new or process.has_answered:
                        raise RunError(f"the spinorbit process died{': ' + said if said else ''}") from None
                except BaseException:
                    # As on Ctrl-C: it is still at work, and what it has solved is in the cache.
                    self.stop()
                    raise
                finally:
                    progress.clear()

    def stop(self) -> str:
        process, self._process = self._process, None
        return process.stop() if process else ""

    def end(self) -> None:
        """Another thread may be reading its answers, so they are left open."""
        if process := self._process:
            process.has_answered = True
            process.child.kill()
            process.child.wait()

    def forget(self) -> None:
        self._lock = threading.Lock()
        if self._process is not None:
            self._process.disown()
            self._disowned.append(self._process)
        self._process = None


SERVER = _Server()
atexit.register(SERVER.end)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=SERVER.forget)


def _level_of_caller() -> int:
    frame, level = sys._getframe(1), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level


def call(request: dict[str, Any], said: set[str] | None = None) -> tuple[Any, Output]:
    """The result of a request, and what the command wrote. A warning that is in ``said`` is not given again."""
    with contextlib.suppress(FileNotFoundError):
        request = {"cwd": os.getcwd(), **request}
    answer, output = SERVER.ask(json.dumps(request, allow_nan=False).encode() + b"\n")
    for message in answer["warnings"]:
        if said is None or message not in said:
            warnings.warn(message, SpinorbitWarning, stacklevel=_level_of_caller())
    if said is not None:
        said.update(answer["warnings"])
    if "error" in answer:
        raise (InputError if answer["error"]["kind"] == "InputError" else RunError)(answer["error"]["message"])
    return answer["result"], output
