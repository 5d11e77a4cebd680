#!/usr/bin/env python3
"""usage: python3 scripts/test.py [PATH...] [pytest's options]

Install what is needed into .venv, then run the tests. With no PATH they run on
every core, up to four; `-n 0` keeps them in one process. For the other options,
see `.venv/bin/pytest --help`.
"""

import os
import sys

from environment import ROOT, answer_help, hand_over, prepare

# Each process takes a run of neighbouring tests, so that they still share servers and kernels.
PARALLEL = ["--numprocesses=logical", "--maxprocesses=4", "--dist=worksteal"]

if __name__ == "__main__":
    answer_help(__doc__)
    python = prepare("dev", "server")
    os.chdir(ROOT)
    options = sys.argv[1:]
    some = any(option and os.path.exists(option.partition("::")[0]) for option in options)
    hand_over(python, "-m", "pytest", *([] if some else PARALLEL), *options)
