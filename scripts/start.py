#!/usr/bin/env python3
"""Install what is needed, then run `confweb serve` with the given options."""

import os
import sys

from environment import ROOT, hand_over, prepare

if __name__ == "__main__":
    scaled_out = any(os.environ.get(f"CONFWEB_{name}_URL") for name in ("DATABASE", "REDIS"))
    python = prepare(*(["server"] if scaled_out else []))
    os.environ.setdefault("CONFWEB_DATA", str(ROOT / ".data"))
    hand_over(python, "-m", "confweb", "serve", *sys.argv[1:])
