"""Printing figures as Markdown tables, and measuring a command as a user runs it."""

from __future__ import annotations

import os
import subprocess
import sys
import time
from typing import NamedTuple


class Usage(NamedTuple):
    seconds: float
    megabytes: int
    output: str


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def row(*cells: object) -> None:
    shown = (f"{cell:,}" if type(cell) is int else str(cell) for cell in cells)
    print(f"| {' | '.join(shown)} |", flush=True)


def confweb(*arguments: object) -> Usage:
    """Run the command line in a process of its own, for its wall time and peak memory."""
    command = [sys.executable, "-m", "confweb", *map(str, arguments)]
    began = time.perf_counter()
    process = subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    )
    output = process.stdout.read() if process.stdout else ""
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        raise subprocess.CalledProcessError(process.returncode, command)
    unit = 1 << (20 if sys.platform == "darwin" else 10)
    return Usage(time.perf_counter() - began, usage.ru_maxrss // unit, output)
