"""How a block's hours suit a speaker in another time zone."""

from __future__ import annotations

import datetime as dt

from scheduler_core.programme.problem import Block, Settings
from scheduler_core.tables.zones import find_zone


def bad_hour_penalty(settings: Settings, zone: str, block: Block) -> int:
    """0 where the hours are good, or where either zone is unknown."""
    here, there = find_zone(settings.time_zone), find_zone(zone)
    if here is None or there is None:
        return 0
    midnight = dt.datetime.combine(block.date, dt.time(), here)
    times = (
        (midnight + dt.timedelta(minutes=m)).astimezone(there) for m in (block.start, block.end)
    )
    start, end = (60 * time.hour + time.minute for time in times)
    wakes, sleeps = settings.waking_hours
    if start < wakes or not wakes <= end <= sleeps:
        return settings.night_penalty
    good_from, good_to = settings.good_hours
    return settings.awkward_penalty if start < good_from or end > good_to else 0
