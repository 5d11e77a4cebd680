#!/usr/bin/env python3
"""Install what is needed, then run pytest with the given options."""

import os
import sys

from environment import ROOT, hand_over, prepare

if __name__ == "__main__":
    python = prepare("dev", "server")
    os.chdir(ROOT)
    hand_over(python, "-m", "pytest", *sys.argv[1:])
