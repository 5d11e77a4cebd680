"""Days, times and places, as pages write them."""

from __future__ import annotations

import datetime as dt
import json
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from django.utils.dateformat import format as format_date
from django.utils.translation import get_language, gettext_lazy, pgettext
from django.utils.translation import gettext as _

from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.problem.presentations import Presentation
from scheduler_core.programme.problem.timetable import Talk, clock

HUES = 12
USUAL_KINDS = {
    "keynote": gettext_lazy("Keynote"),
    "panel": gettext_lazy("Panel"),
    "tutorial": gettext_lazy("Tutorial"),
    "break": gettext_lazy("Break"),
    "meal": gettext_lazy("Meal"),
}


def day_name(date: dt.date) -> str:
    # Translators: a Django date format for a day such as "Mon 5 Apr".
    return _formatted(date, pgettext("date format", "D j M"), get_language())


@lru_cache(maxsize=256)
def _formatted(date: dt.date, pattern: str, language: str) -> str:
    return format_date(date, pattern)


def time_span(item: Any) -> str:
    """For anything with a `start` and an `end` in minutes."""
    return f"{clock(60 * item.start)}–{clock(60 * item.end)}"


def place_of(facts: Facts, talk: Talk | None) -> str:
    if talk is None:
        return pgettext("paper", "Not placed")
    day = day_name(facts.blocks[talk.session.block].date)
    place = f"{day} {clock(talk.start)}–{clock(talk.end)} · {talk.session.room}"
    return f"{place} · {board_name(talk.board)}" if talk.board else place


def board_name(number: int) -> str:
    return _("Board %(number)s") % {"number": number}


def title_of(own: Presentation) -> str:
    """A paper's second presentation is told from its first by its format."""
    title = own.title or own.paper
    return f"{title} ({own.format})" if own.part else title


def hues_of(topics: Iterable[str]) -> dict[str, int]:
    """Give it all of the event's topics in order, so that no run and no page changes a colour."""
    return {topic: number % HUES for number, topic in enumerate(dict.fromkeys(topics))}


def board_token(cell: Cell, number: int) -> str:
    return f"board:{number}:{json.dumps(cell, ensure_ascii=False)}"


def session_token(cell: Cell) -> str:
    """The page names a session as `session:` and its cell, and a talk as `talk:` and its id."""
    return f"session:{json.dumps(cell, ensure_ascii=False)}"
