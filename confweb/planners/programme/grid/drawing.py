"""A day of the grid as HTML. It is the same for every member, and so is cached whole."""

from __future__ import annotations

import datetime as dt
import json
from functools import lru_cache

from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language

from confweb.planners.programme.grid.layout import DayLayout, overview
from confweb.planners.programme.wording import day_name
from confweb.runs.results import Result

# More rooms than this do not fit across a sheet of paper.
PRINTABLE_ROOMS = 7


@lru_cache(maxsize=2048)
def _draw_cell(cell: str, language: str) -> SafeString:
    """An edit changes few cells, and drawing all of them again would be most of its time."""
    return render_to_string("programme/cell.html", {"cell": json.loads(cell)})


def draw_day(result: Result, date: dt.date) -> SafeString:
    def draw() -> str:
        layout = DayLayout(result, date)
        context = {
            "day": day_name(date),
            "rooms": layout.rooms,
            "rows": [
                (row, [_draw_cell(json.dumps(cell), get_language()) for cell in row.cells])
                for row in layout.rows()
            ],
            "many": len(layout.rooms) > PRINTABLE_ROOMS,
        }
        return str(render_to_string("programme/day.html", context))

    return mark_safe(result.cached("day", date, result.name, get_language(), compute=draw))


def draw_all(result: Result) -> None:
    for day in overview(result).days:
        draw_day(result, day.date)
