"""Time zones as people write them."""

from __future__ import annotations

import datetime as dt
import re
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from scheduler_core.tables.names import name_key

_OFFSET = re.compile(r"(?:gmt|utc)?([+-])(1[0-4]|0?\d)(?::?([0-5]\d))?")


@cache
def _zone_names() -> dict[str, str]:
    return {name_key(name.replace("_", "")): name for name in available_timezones()}


@cache
def find_zone(text: str) -> dt.tzinfo | None:
    """The zone for an IANA name or an offset such as GMT+2 or UTC+5:30; None if unknown."""
    key = name_key(text).replace("−", "-").replace("_", "")
    if match := _OFFSET.fullmatch(key):
        offset = dt.timedelta(hours=int(match[2]), minutes=int(match[3] or 0))
        return dt.timezone(-offset if match[1] == "-" else offset)
    name = _zone_names().get(key)
    return ZoneInfo(name) if name else None
