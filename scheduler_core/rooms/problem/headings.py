"""What days and blocks are called."""

from __future__ import annotations

import datetime as dt

from scheduler_core.documents.dates import short_date
from scheduler_core.messages import Message
from scheduler_core.rooms.problem import Part, Settings


def day_name(settings: Settings, block: int) -> str:
    day = (block - 1) // settings.blocks_per_day
    if day < len(settings.dates):
        return short_date(dt.date.fromisoformat(settings.dates[day]))
    return str(Message("Day %(n)s", n=day + 1))


def block_time(settings: Settings, block: int) -> str:
    times, place = settings.times, (block - 1) % settings.blocks_per_day
    return times[place].replace("-", "–") if place < len(times) else ""


def when(settings: Settings, part: Part) -> str:
    """Such as "Mon 5 Apr 09:00–12:30". Empty where neither dates nor times are given."""
    if not (settings.dates or settings.times):
        return ""
    first, last = day_name(settings, part.first), day_name(settings, part.last)
    start = block_time(settings, part.first).partition("–")[0]
    end = block_time(settings, part.last).partition("–")[2]
    ends = f"{first} {start}".strip(), f"{last * (last != first)} {end}".strip()
    return "–".join(filter(None, ends))
