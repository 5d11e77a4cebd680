"""The `confweb` command. Those that read input files need no Django and no database."""

from __future__ import annotations

import atexit
import gc
import io
import os
import sys
from argparse import Namespace
from collections.abc import Sequence

from confweb.cli.arguments import parser
from confweb.cli.printing import tell, tell_findings
from confweb.languages.catalogues import speaking
from scheduler_core import InputError
from scheduler_core.messages import Message

BAD_INPUT = 2
INTERRUPTED = 130
BROKEN_PIPE = 141


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console that cannot show a name must not end the run.
            stream.reconfigure(errors="replace")
    options = parser().parse_args(argv)
    if "inputs" not in options:
        return _run(options)
    if argv is None:
        _collect_rarely()
    with speaking(options.language):
        return _run(options)


def _run(options: Namespace) -> int:
    try:
        status = options.run(options)
        sys.stdout.flush()
    except InputError as error:
        tell_findings(error.findings)
        return BAD_INPUT
    except MemoryError:
        tell(Message("There is not enough memory for this input."))
        return BAD_INPUT
    except KeyboardInterrupt:
        tell(Message("Interrupted."))
        return INTERRUPTED
    except BrokenPipeError:
        # Python flushes once more as it exits, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
    return status


def _collect_rarely() -> None:
    """Garbage collection takes a second over numba's objects, and a short run makes few cycles."""
    gc.set_threshold(100_000, 20, 20)
    atexit.register(gc.freeze)
