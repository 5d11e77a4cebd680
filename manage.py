#!/usr/bin/env python3
"""Django's commands, on the data folder of this checkout."""

import os
import sys
from pathlib import Path

if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "confweb.settings")
    os.environ.setdefault("CONFWEB_DATA", str(Path(__file__).resolve().parent / ".data"))
    from django.core.management import execute_from_command_line

    execute_from_command_line(sys.argv)
