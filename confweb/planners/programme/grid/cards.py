"""What the grid says of a session, a talk and a fixed item, as plain data for the templates."""

from __future__ import annotations

import datetime as dt
from collections import Counter
from typing import Any
from urllib.parse import quote

from django.utils.translation import gettext as _

from confweb.planners.programme.grid.layout import Entry
from confweb.planners.programme.grid.marks import Mark, Marks, worst
from confweb.planners.programme.results import facts_of, timetable_of
from confweb.planners.programme.wording import (
    USUAL_KINDS,
    board_token,
    day_name,
    hues_of,
    session_token,
    time_span,
)
from confweb.runs.results import Result
from scheduler_core.programme.problem import FixedItem
from scheduler_core.programme.problem.areas import topics_in_order
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.problem.timetable import Sitting, clock
from scheduler_core.tables.times import DAY

CLOSE, LOOSE = 0.7, 0.35
PAUSES = ("break", "meal")
MOST_PEOPLE, MOST_EMPTY_BOARDS = 4, 100
Card = dict[str, Any]


def fit_of(share: float) -> tuple[int, str]:
    """How many of three bars to fill, and the words for it."""
    if share >= CLOSE:
        return 3, _("Closely related")
    return (2, _("Fairly related")) if share >= LOOSE else (1, _("Loosely related"))


class Cards:
    """Without `talks`, a session's card has only its heading."""

    def __init__(self, result: Result, date: dt.date, marks: Marks, talks: bool) -> None:
        self.facts, self.timetable = facts_of(result), timetable_of(result)
        self.marks, self.talks = marks, talks
        self.hues = hues_of(topics_in_order(self.facts.problem))
        # Reversing a route for each of a thousand talks would take longer than all the rest.
        self.url = result.url("programme:grid", day=date)

    def card(self, entry: Entry, timed: bool, wide: bool) -> Card:
        """A `timed` card gives its times, and a `wide` one its room, as the table does not."""
        if entry.cell:
            return self._cell(entry.cell, timed, wide)
        if entry.item:
            return self._item(entry.item, timed, wide or not entry.room)
        midday = entry.span.start <= 14 * 60 and entry.span.end >= 12 * 60
        return {"title": _("Lunch") if midday else _("Break"), "pause": True}

    def _item(self, item: FixedItem, timed: bool, wide: bool) -> Card:
        time, names = time_span(item) if timed else "", [person.name for person in item.people]
        if item.end > DAY:
            last = item.date + dt.timedelta((item.end - 1) // DAY)
            start, end = clock(60 * item.start), clock(60 * item.end)
            time = f"{day_name(item.date)} {start} – {day_name(last)} {end}"
        pause = item.kind.casefold() in PAUSES
        kind = str(USUAL_KINDS.get(item.kind.casefold(), item.kind))
        return {
            "title": item.title,
            "pause": pause,
            "kind": "" if pause or kind.casefold() in item.title.casefold() else kind,
            "time": time,
            "place": " · ".join(filter(None, (item.room if wide else "", item.place))),
            "people": ", ".join(names[:MOST_PEOPLE]) + " …" * (len(names) > MOST_PEOPLE),
            "everyone": ", ".join(names),
        }

    def _cell(self, cell: Cell, timed: bool, wide: bool) -> Card:
        block, sitting = self.facts.blocks[cell[0]], self.timetable.sittings.get(cell)
        time = time_span(block) if timed else ""
        if sitting and (sitting.start > 60 * block.start or sitting.end > 60 * block.end):
            time = f"{clock(sitting.start)}–{clock(sitting.end)}"
        return {
            "block": block.id,
            "room": cell[1],
            "token": session_token(cell),
            "label": f"{clock(60 * block.start)} · {cell[1]}",
            "time": time,
            "place": cell[1] if wide else "",
            "open": cell in self.facts.open_cells,
            "session": sitting and self.session(sitting),
        }

    def session(self, sitting: Sitting) -> Card:
        session, cell = sitting.session, sitting.session.cell
        own, fit = self.marks.sessions.get(cell, []), self.marks.fits.get(cell)
        everything = {*own, *(m for i in sitting.papers for m in self.marks.talks.get(i, ()))}
        grave = [mark for mark in everything if mark.level != "note"]
        posters = self.facts.blocks[session.block].posters
        untitled = _("Poster session") if posters else _("Untitled session")
        card = {
            "title": session.title or session.topic or untitled,
            "topic": session.topic if session.title not in ("", session.topic) else "",
            "hue": self.hues.get(session.topic, "none"),
            "day_url": self.url,
            "url": f"{self.url}&block={quote(session.block)}&room={quote(session.room)}",
            "level": worst(grave),
            "faults": len(grave),
            "posters": posters,
            "count": len(sitting.papers),
        }
        if not self.talks:
            return card
        spare = 0 if posters else (self.facts.lengths.size(cell).usual - sitting.load) // 60
        outlier = fit.outlier if fit and not posters else ""
        talks = [self._talk(i, i == outlier) for i in sitting.papers]
        return card | {
            **_shown(own),
            "chair": session.chair,
            "spare": max(0, spare),
            "fit": fit and not posters and fit_of(fit.share),
            "talks": self._with_empty_boards(sitting, talks) if posters else talks,
        }

    def _talk(self, i: str, outlier: bool) -> Card:
        people, talk = self.facts.people, self.timetable.talks[i]
        own = self.marks.talks.get(i, [])
        return {
            "id": i,
            "title": self.facts.presentations[i].title or i,
            "speaker": people.names.get(people.speaker[i], ""),
            "time": talk.board or clock(talk.start),
            "url": f"{self.url}&talk={quote(i)}",
            "outlier": outlier,
            "level": worst(own),
            **_shown(own),
        }

    def _with_empty_boards(self, sitting: Sitting, posters: list[Card]) -> list[Card]:
        cell = sitting.session.cell
        counted = self.facts.rooms[cell[1]].boards or self.facts.blocks[cell[0]].slots
        boards = self.facts.lengths.size(cell).most if counted else 0
        last = min(max(boards, sitting.load), sitting.load + MOST_EMPTY_BOARDS)
        cards = {n: {"time": n, "empty": board_token(cell, n)} for n in range(1, last + 1)}
        for poster in posters:
            for more in range(1, self.facts.presentations[poster["id"]].slots):
                del cards[poster["time"] + more]
            cards[poster["time"]] = poster
        return list(cards.values())


def _shown(marks: list[Mark]) -> Card:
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
