"""One day of a result, arranged for its template."""

from __future__ import annotations

import datetime as dt
from collections import Counter
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from urllib.parse import quote

from django.utils.translation import gettext as _

from confweb.planners.programme.grid.marks import Mark, marks_of, worst
from confweb.planners.programme.results import facts_of, timetable_of
from confweb.planners.programme.wording import session_token, time_span, title_of
from confweb.runs.results import Result
from scheduler_core.programme.problem import Block, FixedItem, Paper
from scheduler_core.programme.problem.people import speaker_of
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.problem.timetable import clock

HUES = 12
CLOSE, LOOSE = 0.7, 0.35


class DayTab(NamedTuple):
    """`faults` counts the errors and warnings of the day, and `level` is the worst."""

    date: dt.date
    faults: int
    level: str
    has_blocks: bool
    pinned: bool


class Overview(NamedTuple):
    days: list[DayTab]
    unplaced: list[tuple[str, str]]
    pinned: list[str]


@dataclass
class Row:
    """A block with its cells, or else a band across all rooms: a fixed item or lunch."""

    start: int
    end: int
    block: Block | None = None
    cells: list[dict[str, Any]] = field(default_factory=list)
    title: str = ""
    place: str = ""
    lunch: bool = False

    @property
    def times(self) -> list[str]:
        return time_span(self).split("–")


def overview(result: Result) -> Overview:
    return result.cached("overview", compute=lambda: _overview(result))


def _overview(result: Result) -> Overview:
    facts, talks, marks = facts_of(result), timetable_of(result).talks, marks_of(result)
    dates = {block.date for block in facts.blocks.values()}
    faults: dict[dt.date, set[Mark]] = {
        date: set() for date in sorted(dates | {item.date for item in facts.problem.fixed_items})
    }
    placed = [(talks[i].session.block, own) for i, own in marks.talks.items() if i in talks]
    for block, own in [*placed, *((cell[0], own) for cell, own in marks.sessions.items())]:
        if block in facts.blocks:
            faults[facts.blocks[block].date].update(m for m in own if m.level != "note")
    pins = {
        (facts.blocks[t.session.block].date, bool(facts.presentations[i].pin))
        for i, t in talks.items()
    }
    pinned = {date for date, _pin in pins if (date, False) not in pins}
    return Overview(
        [DayTab(d, len(own), worst(own), d in dates, d in pinned) for d, own in faults.items()],
        [(i, title_of(paper)) for i, paper in facts.presentations.items() if i not in talks],
        [i for i in talks if facts.presentations[i].pin],
    )


def fit_of(share: float) -> tuple[int, str]:
    """How many of three bars to fill, and the words for it."""
    if share >= CLOSE:
        return 3, _("Closely related")
    return (2, _("Fairly related")) if share >= LOOSE else (1, _("Loosely related"))


def overlaps(one: Any, other: Any) -> bool:
    return one.start < other.end and other.start < one.end


class DayLayout:
    def __init__(self, result: Result, date: dt.date) -> None:
        self.facts, self.timetable = facts_of(result), timetable_of(result)
        self.marks = marks_of(result)
        self.blocks = [block for block in self.facts.blocks.values() if block.date == date]
        self.fixed = [item for item in self.facts.problem.fixed_items if item.date == date]
        self.hues = {topic: number % HUES for number, topic in enumerate(self.facts.topics)}
        # Reversing a route for each of a thousand talks would take longer than all the rest.
        self.url = result.url("programme:grid", day=date)
        used = self.facts.open_cells | self.timetable.sittings.keys()
        self.rooms = [
            room
            for room in self.facts.rooms.values()
            if any(
                (block.id, room.name) in used or self._item_in(block, room.name)
                for block in self.blocks
            )
        ]

    def rows(self) -> list[Row]:
        rows = [
            Row(block.start, block.end, block, [self._cell(block, r.name) for r in self.rooms])
            for block in self.blocks
        ]
        bands = [item for item in self.fixed if not self._stands_in_cell(item)]
        rows += [Row(i.start, i.end, title=i.title, place=i.place or i.room) for i in bands]
        gaps = {block: gap for (block, _), gap in self.facts.cells.gaps.items()}
        for before, gap in gaps.items():
            one, other = self.facts.blocks[before], self.facts.blocks[gap.next_block]
            pause = Row(one.end, other.start, lunch=True)
            if gap.lunch and one in self.blocks and not any(overlaps(pause, i) for i in bands):
                midday = pause.start <= 14 * 60 and pause.end >= 12 * 60
                pause.title = _("Lunch") if midday else _("Break")
                rows.append(pause)
        return sorted(rows, key=lambda row: row.start)

    def _item_in(self, block: Block, room: str) -> list[FixedItem]:
        return [item for item in self.fixed if item.room == room and overlaps(item, block)]

    def _stands_in_cell(self, item: FixedItem) -> bool:
        return item.room in self.facts.rooms and any(overlaps(item, b) for b in self.blocks)

    def _cell(self, block: Block, room: str) -> dict[str, Any]:
        cell = (block.id, room)
        return {
            "room": room,
            "token": session_token(cell),
            "place": f"{clock(60 * block.start)} · {room}",
            "url": self.url,
            "open": cell in self.facts.open_cells,
            "fixed": [(item.title, time_span(item)) for item in self._item_in(block, room)],
            "session": self._session(block, cell) if cell in self.timetable.sittings else None,
        }

    def _session(self, block: Block, cell: Cell) -> dict[str, Any]:
        sitting, fit = self.timetable.sittings[cell], self.marks.fits.get(cell)
        session, own = sitting.session, self.marks.sessions.get(cell, [])
        everything = [*own, *(m for i in sitting.papers for m in self.marks.talks.get(i, ()))]
        level = worst(everything)
        on_time = (sitting.start, sitting.end) == (60 * block.start, 60 * block.end)
        outlier = fit.outlier if fit else ""
        return {
            "title": session.title or session.topic or _("Untitled session"),
            "topic": session.topic if session.title not in ("", session.topic) else "",
            "hue": self.hues.get(session.topic, "none"),
            "chair": session.chair,
            "time": "" if on_time else f"{clock(sitting.start)}–{clock(sitting.end)}",
            "url": f"{self.url}&block={quote(block.id)}&room={quote(session.room)}",
            "level": "" if level == "note" else level,
            **_shown(own),
            "fit": fit and fit_of(fit.share),
            "talks": [
                self._talk(self.facts.presentations[i], block, i == outlier) for i in sitting.papers
            ],
        }

    def _talk(self, paper: Paper, block: Block, outlier: bool) -> dict[str, Any]:
        speaker, own = speaker_of(paper), self.marks.talks.get(paper.id, [])
        talk = self.timetable.talks[paper.id]
        return {
            "id": paper.id,
            "title": paper.title or paper.id,
            "speaker": speaker.name if speaker else "",
            "time": talk.board or clock(talk.start),
            "url": f"{self.url}&talk={quote(paper.id)}",
            "outlier": outlier,
            "level": worst(own),
            **_shown(own),
        }


def _shown(marks: list[Mark]) -> dict[str, Any]:
    """Each rule's first mark with its count. Minor ones share a line, to save space."""
    if not marks:
        return {}
    counts = Counter((mark.rule.id, mark.accepted) for mark in marks)
    first = {(mark.rule.id, mark.accepted): mark for mark in reversed(marks)}
    distinct = [(first[rule], count) for rule, count in counts.items()]
    return {
        "marks": [
            (str(mark.rule.title), mark.level, mark.key, mark.accepted, count)
            for mark, count in distinct
            if mark.level != "note" or mark.accepted
        ],
        "minor": [
            str(m.rule.title) for m, _count in distinct if m.level == "note" and not m.accepted
        ],
    }
