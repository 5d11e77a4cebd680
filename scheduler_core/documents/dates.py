"""Dates in the reader's language."""

from __future__ import annotations

import datetime as dt
from zoneinfo import ZoneInfo

from scheduler_core.messages import active_language
from scheduler_core.tables.zones import find_zone

# CLDR patterns: long, then short.
_PATTERNS = {"en": ("EEEE d MMMM y", "EEE d MMM"), "ja": ("y年M月d日（E）", "M月d日（E）")}


def long_date(date: dt.date) -> str:
    """Monday 5 April 2027, or 2027年4月5日（月）."""
    return _format(date, 0)


def short_date(date: dt.date) -> str:
    """Mon 5 Apr, or 4月5日（月）."""
    return _format(date, 1)


def zone_name(zone: str) -> str:
    """As the organiser wrote it. Japanese readers expect a name such as 日本時間."""
    from babel.dates import get_timezone_name

    found = find_zone(zone) if zone and active_language() == "ja" else None
    if isinstance(found, ZoneInfo) and not found.key.startswith(("Etc/", "UTC")):
        return get_timezone_name(found, locale="ja")
    return zone


def _format(date: dt.date, length: int) -> str:
    from babel.dates import format_date

    language = active_language() if active_language() in _PATTERNS else "en"
    return format_date(date, _PATTERNS[language][length], locale=language)
