#!/usr/bin/env python3
"""usage: python3 scripts/start.py [--data DIR] [--host H] [--port N] [--no-worker]

Install what is needed into .venv, then start the web application and its worker.

options:
  --data DIR   folder for the database, the uploads and the secret key (.data)
  --host H     address to listen on (127.0.0.1)
  --port N     port, or 0 for any free one (8000)
  --no-worker  leave runs and mail to `confweb worker`

docs/deployment.md lists the other settings.
"""

import os
import sys

from environment import ROOT, answer_help, hand_over, prepare

if __name__ == "__main__":
    answer_help(__doc__)
    scaled_out = any(os.environ.get(f"CONFWEB_{name}_URL") for name in ("DATABASE", "REDIS"))
    python = prepare(*(["server"] if scaled_out else []))
    os.environ.setdefault("CONFWEB_DATA", str(ROOT / ".data"))
    hand_over(python, "-m", "confweb", "serve", *sys.argv[1:])
