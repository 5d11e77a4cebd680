"""A day of the grid as HTML. It is the same for every member, and so is cached whole."""

from __future__ import annotations

import datetime as dt

from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language

from confweb.programme.grid.layout import DayLayout, overview
from confweb.programme.wording import day_name, page_url
from confweb.runs.results import Result

# More rooms than this do not fit across a sheet of paper.
PRINTABLE_ROOMS = 7


def draw_day(result: Result, date: dt.date) -> SafeString:
    def draw() -> str:
        layout = DayLayout(result, date)
        context = {
            "day": day_name(date),
            "rooms": layout.rooms,
            "rows": layout.rows(),
            "many": len(layout.rooms) > PRINTABLE_ROOMS,
            "grid_url": page_url("grid", result.event.pk, result, day=date),
        }
        return str(render_to_string("programme/day.html", context))

    return mark_safe(result.cached("day", date, result.name, get_language(), compute=draw))


def draw_all(result: Result) -> None:
    for day in overview(result).days:
        draw_day(result, day.date)
