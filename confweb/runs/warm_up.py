"""Filling numba's cache from processes of their own.

numba compiles and loads under one lock, so a worker that compiled one planner itself could not
start a run for another. Run as a module, this compiles the planner that is named.
"""

from __future__ import annotations

import hashlib
import os
import signal
import subprocess
import sys
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

import scheduler_core
from scheduler_core.planners import planner_named


@cache
def _receipt(planner: str) -> Path:
    """Exists once this code is compiled. If it is wrong, the first run compiles for itself."""
    build = f"{sys.version} {version('numba')} {os.environ.get('NUMBA_BOUNDSCHECK')}".encode()
    for path in sorted(Path(scheduler_core.__path__[0]).rglob("*.py")):
        if b"search.jit" in (source := path.read_bytes()) or path.name == "jit.py":
            build += bytes(path) + source
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("confweb"))
    return folder / f"{planner}-{hashlib.sha256(build).hexdigest()[:16]}.compiled"


class Compilers:
    def __init__(self) -> None:
        self.processes: dict[str, subprocess.Popen[bytes]] = {}

    def start(self, planners: list[str]) -> None:
        """All at once. The first planner is the most used, so the others get lower priority."""
        for name in planners:
            if not _receipt(name).exists():
                niceness = "0" if name == planners[0] else "5"
                command = [sys.executable, "-m", __name__, name, niceness]
                self.processes[name] = subprocess.Popen(command, stdout=subprocess.DEVNULL)

    def unfinished(self) -> list[str]:
        return [name for name, process in self.processes.items() if process.poll() is None]

    def stop(self) -> None:
        for process in self.processes.values():
            process.kill()
            process.wait()


def _compile(planner: str, niceness: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if hasattr(os, "nice"):
        os.nice(niceness)
    planner_named(planner).compile()
    with suppress(OSError):
        _receipt(planner).parent.mkdir(parents=True, exist_ok=True)
        _receipt(planner).touch()


if __name__ == "__main__":
    _compile(sys.argv[1], int(sys.argv[2]))
