"""Dates in the reader's language."""

from __future__ import annotations

import datetime as dt

from scheduler_core.messages import active_language

# CLDR patterns: long, then short.
_PATTERNS = {"en": ("EEEE d MMMM y", "EEE d MMM"), "ja": ("y年M月d日（E）", "M月d日（E）")}


def long_date(date: dt.date) -> str:
    """Monday 5 April 2027, or 2027年4月5日（月）."""
    return _format(date, 0)


def short_date(date: dt.date) -> str:
    """Mon 5 Apr, or 4月5日（月）."""
    return _format(date, 1)


def _format(date: dt.date, length: int) -> str:
    from babel.dates import format_date

    language = active_language() if active_language() in _PATTERNS else "en"
    return format_date(date, _PATTERNS[language][length], locale=language)
