"""A column of durations: minutes where the grid is still open, and slots for one of slots."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from scheduler_core.messages import Message
from scheduler_core.programme.problem import POSTER, Paper, Problem
from scheduler_core.programme.problem.presentations import all_presentations
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.schema import header_key
from scheduler_core.tables.times import DAY
from scheduler_core.tables.values import to_id


def _durations(rows: Mapping[str, Record]) -> dict[str, int]:
    own = ((i, row) for i, row in rows.items() if "slots" not in row.layout.columns)
    return {i: row["duration"] for i, row in own if row["duration"]}


def _slot(rows: Mapping[str, Record]) -> int:
    """The shortest length that is at all common, or 0 where all are the same."""
    counts = Counter(_durations(rows).values())
    common = (length for length, n in counts.items() if 5 * n >= max(counts.values()))
    return min(common) if len(counts) > 1 else 0


def with_slots(papers: list[Paper], rows: Mapping[str, Record]) -> list[Paper]:
    if not (unit := _slot(rows)):
        return papers
    minutes = _durations(rows)
    return [
        replace(p, slots=-(-minutes[p.id] // unit)) if p.id in minutes and not p.formats else p
        for p in papers
    ]


def note_slot(book: Book, problem: Problem, rows: Mapping[str, Record]) -> None:
    """Only where the slots count, which they do not beside minutes."""
    if (unit := _slot(rows)) and not any(p.minutes for p in all_presentations(problem).values()):
        message = Message("One slot is taken to last %(minutes)s minutes.", minutes=unit)
        book.report("note", message, kind="duration")


def stated_minutes(problem: Problem, rows: Mapping[str, Record]) -> dict[str, int]:
    """By talk. Under "Length", bare figures such as 4 and 8 count pages."""
    minutes = {i: length for i, length in _durations(rows).items() if length <= DAY}
    for i, length in minutes.items():
        bare = length % 5 and to_id(rows[i].cell("duration")).isdigit()
        if bare and "length" in header_key(rows[i].at("duration").column):
            return {}
    shown = all_presentations(problem) if minutes else {}
    return {i: n for i, n in minutes.items() if shown[i].kind != POSTER and not rows[i]["minutes"]}
