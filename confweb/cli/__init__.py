"""The `confweb` command. Only `serve` needs Django or a database."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Sequence

from confweb.cli.arguments import parser
from confweb.cli.printing import tell, tell_findings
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
