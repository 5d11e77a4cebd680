"""How a block's hours suit a speaker in another time zone."""

from __future__ import annotations

import datetime as dt

from scheduler_core.programme.problem import Block, Settings
from scheduler_core.tables.times import DAY
from scheduler_core.tables.zones import find_zone


def bad_hour_penalty(settings: Settings, zone: str, block: Block) -> int:
    """0 where the hours are good, or where either zone is unknown."""
    here, there = find_zone(settings.time_zone), find_zone(zone)
    if here is None or there is None:
        return 0
    midnight = dt.datetime.combine(block.date, dt.time(), here)
    local = (midnight + dt.timedelta(minutes=block.start)).astimezone(there)
    wakes, sleeps = settings.waking_hours
    # The speaker's day begins on waking, and may run past midnight.
    start = wakes + (60 * local.hour + local.minute - wakes) % DAY
    end = start + block.end - block.start
    if end > sleeps and sleeps - wakes < DAY:
        return settings.night_penalty
    good_from, good_to = settings.good_hours
    return settings.awkward_penalty if start < good_from or end > good_to else 0
