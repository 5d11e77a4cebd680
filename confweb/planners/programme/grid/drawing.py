"""A day of the grid as HTML. It is the same for every member, and so is cached whole."""

from __future__ import annotations

import datetime as dt
import json
from functools import lru_cache

from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from confweb.planners.programme.grid.cards import Cards
from confweb.planners.programme.grid.layout import Box, DayLayout, Row
from confweb.planners.programme.grid.marks import Marks, marks_of
from confweb.planners.programme.grid.overview import overview
from confweb.planners.programme.results import facts_of, timetable_of
from confweb.planners.programme.wording import day_name, time_span
from confweb.runs.results import Result

# More rooms than this do not fit across a sheet of paper, with their talks and without.
PRINTABLE_ROOMS = {True: 7, False: 12}


@lru_cache(maxsize=4096)
def _draw_box(box: str, language: str) -> SafeString:
    """An edit changes few cells, and drawing all of them again would be most of its time."""
    return render_to_string("programme/cell.html", json.loads(box))


def _draw_row(cards: Cards, row: Row) -> SafeString:
    def draw(box: Box) -> str:
        if not box.entries:
            return '<td class="unused"></td>'
        own = [cards.card(entry, entry.span != row.span, row.band) for entry in box.entries]
        room = "" if row.band else box.entries[0].room or _("Elsewhere")
        used = any(card.get("session") or card.get("title") for card in own)
        data = {"cards": own, "rows": box.rows, "columns": box.columns, "room": room, "used": used}
        return _draw_box(json.dumps(data), get_language())

    return mark_safe("".join(map(draw, row.boxes)))


def _draw(result: Result, date: dt.date, marks: Marks, talks: bool) -> str:
    facts, cards = facts_of(result), Cards(result, date, marks, talks)
    layout = DayLayout(facts, timetable_of(result), date)
    rows = layout.rows()
    context = {
        "day": day_name(date),
        "rooms": [facts.rooms.get(name) for name in layout.rooms],
        "rows": [(row, time_span(row.span).split("–"), _draw_row(cards, row)) for row in rows],
        "minutes": sum(row.minutes for row in rows) if layout.scaled else 0,
        "talks": talks,
        "many": len(layout.rooms) > PRINTABLE_ROOMS[talks],
    }
    return str(render_to_string("programme/day.html", context))


def draw_day(result: Result, date: dt.date, talks: bool) -> SafeString:
    key = "day", date, talks, result.name, get_language()
    html = result.cached(*key, compute=lambda: _draw(result, date, marks_of(result), talks))
    return mark_safe(html)


def draw_unjudged(result: Result, date: dt.date, talks: bool) -> SafeString:
    return mark_safe(_draw(result, date, Marks([], {}, {}, {}), talks))


def draw_all(result: Result) -> None:
    """Each day as the grid first opens it."""
    summary = overview(result)
    for day in summary.days:
        draw_day(result, day.date, summary.small)
