"""What the grid's page shows of all days, whichever one is open."""

from __future__ import annotations

import datetime as dt
from collections import Counter
from typing import NamedTuple

from confweb.planners.programme.grid.marks import Mark, marks_of, worst
from confweb.planners.programme.results import facts_of, timetable_of
from confweb.planners.programme.wording import title_of
from confweb.runs.results import Result
from scheduler_core.programme.problem.plan import Cell

# So many rooms, with so many talks in a day each, fit on a laptop's screen with their talks.
FEW_ROOMS, FEW_TALKS = 4, 8


class DayTab(NamedTuple):
    """`faults` counts the errors and warnings of the day, and `level` is the worst."""

    date: dt.date
    faults: int
    level: str
    has_blocks: bool
    pinned: bool


class Overview(NamedTuple):
    """`small` says that every day fits on one screen with its talks."""

    days: list[DayTab]
    unplaced: list[tuple[str, str]]
    pinned: list[str]
    pinned_sessions: list[Cell]
    small: bool


def overview(result: Result) -> Overview:
    return result.cached("overview", compute=lambda: _overview(result))


def _overview(result: Result) -> Overview:
    facts, timetable, marks = facts_of(result), timetable_of(result), marks_of(result)
    talks, shown = timetable.talks, facts.presentations
    dates = {block.date for block in facts.blocks.values()}
    faults: dict[dt.date, set[Mark]] = {
        date: set() for date in sorted(dates | {item.date for item in facts.problem.fixed_items})
    }
    placed = [(talks[i].session.block, own) for i, own in marks.talks.items() if i in talks]
    for block, own in [*placed, *((cell[0], own) for cell, own in marks.sessions.items())]:
        if block in facts.blocks:
            faults[facts.blocks[block].date].update(m for m in own if m.level != "note")
    held = {c: all(shown[i].pin for i in s.papers) for c, s in timetable.sittings.items()}
    pins = {(facts.blocks[block].date, pin) for (block, _), pin in held.items()}
    pinned = {date for date, _pin in pins if (date, False) not in pins}
    load: Counter[tuple[dt.date, str]] = Counter()
    for (block, room), sitting in timetable.sittings.items():
        load[facts.blocks[block].date, room] += len(sitting.papers)
    return Overview(
        [DayTab(d, len(own), worst(own), d in dates, d in pinned) for d, own in faults.items()],
        [(i, title_of(own)) for i, own in shown.items() if i not in talks],
        [i for i in talks if shown[i].pin],
        [cell for cell, pin in held.items() if pin],
        len(facts.rooms) <= FEW_ROOMS and max(load.values(), default=0) <= FEW_TALKS,
    )
