"""Which way a text runs."""

from __future__ import annotations

import re
import unicodedata

RIGHT_TO_LEFT_SCRIPTS = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")


def runs_right_to_left(text: str) -> bool:
    """By its first letter, as with HTML's dir="auto"."""
    if not RIGHT_TO_LEFT_SCRIPTS.search(text):
        return False
    classes = map(unicodedata.bidirectional, text)
    return next((own for own in classes if own in ("L", "R", "AL")), "L") != "L"
