import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import spinorbit
from spinorbit._server import SERVER

posix = pytest.mark.skipif(sys.platform == "win32", reason="it needs signals")
LONG = "spinorbit.flux(a=0.99, p=4, e=0.8, x=0.7)"


def long_call():
    spinorbit.flux(a=0.99, p=4, e=0.8, x=0.7)


def server_id():
    spinorbit.isco()
    return SERVER._process.child.pid


def has_ended(pid):
    for _ in range(600):
        try:
            os.kill(pid, 0)
        except ProcessLookupError:
            return True
        # Where nothing reaps an orphan, it stays as a zombie.
        if os.path.exists("/proc/self"):
            with open(f"/proc/{pid}/stat") as stat:
                if stat.read().rsplit(")", 1)[1].split()[0] == "Z":
                    return True
        time.sleep(0.05)
    return False


def test_one_process_serves_all_calls_and_threads():
    first = server_id()
    with ThreadPoolExecutor(8) as pool:
        radii = list(pool.map(lambda radius: spinorbit.integrate(radius=radius, samples=2)["r"][0], range(7, 60)))
    assert (radii, server_id()) == (list(range(7, 60)), first)


@posix
def test_a_process_that_died_is_replaced():
    first = server_id()
    os.kill(first, signal.SIGKILL)
    assert server_id() != first


@posix
def test_a_process_that_dies_at_work_is_an_error(monkeypatch):
    pid = server_id()
    monkeypatch.setattr("spinorbit._progress.ProgressLine.show", lambda *_: os.kill(pid, signal.SIGKILL))
    with pytest.raises(spinorbit.RunError, match="died"):
        long_call()
    assert spinorbit.isco().r == 6


@posix
def test_ctrl_c_stops_a_call_and_leaves_the_package_usable():
    first = server_id()
    threading.Timer(0.3, signal.pthread_kill, [threading.main_thread().ident, signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        long_call()
    assert has_ended(first) and spinorbit.isco().r == 6


@posix
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pool_of_processes_works_while_a_thread_is_in_a_call(python, method):
    script = f"""
import multiprocessing, threading, time, spinorbit
def radius_of(radius):
    return spinorbit.orbit(radius=radius).p
if __name__ == "__main__":
    spinorbit.isco()
    busy = threading.Thread(target=lambda: print(len(spinorbit.integrate(radius=9, samples=2e6, columns="r"))))
    busy.start()
    time.sleep(0.05)
    with multiprocessing.get_context("{method}").Pool(2) as pool:
        radii = pool.map(radius_of, range(7, 27))
    busy.join()
    print(sum(radii), spinorbit.isco().r)
"""
    assert python(script).communicate(timeout=100)[0].split() == ["2000000", "330", "6"]


@posix
@pytest.mark.parametrize("ending", ["pass", "os._exit(0)", f"threading.Timer(0.3, os._exit, [0]).start(); {LONG}"])
def test_no_process_is_left(python, ending):
    script = f"""
import os, threading, spinorbit
spinorbit.isco()
print(spinorbit._server.SERVER._process.child.pid, flush=True)
{ending}
"""
    assert has_ended(int(python(script).communicate(timeout=100)[0]))


@posix
@pytest.mark.parametrize(("node", "fault"), [(None, "not found"), ("#!/bin/sh\necho v18.20.1", "v18.20.1")])
def test_importing_needs_no_node_and_a_call_says_how_to_get_it(python, tmp_path, node, fault):
    if node:
        (tmp_path / "node").write_text(node)
        (tmp_path / "node").chmod(0o755)
    script = "import spinorbit\nprint('imported')\nspinorbit.isco()"
    out, errors = python(script, {"PATH": str(tmp_path)}, stderr=subprocess.PIPE).communicate(timeout=100)
    assert out == "imported\n" and fault in errors and "nodejs.org" in errors


def test_long_work_shows_progress_in_a_notebook(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "ipykernel", sys)
    monkeypatch.setattr("spinorbit._progress.QUIET_SECONDS", 0)
    spinorbit.flux(a=0.9, p=6, e=0.5, x=0.5, mode_tolerance=1e-8)
    assert "spinorbit [" in capsys.readouterr().err
