"""A large programme's grid before it has been scored, which takes several times as long."""

from __future__ import annotations

from django.contrib.messages import get_messages
from django.http import HttpResponse
from django.shortcuts import render

from confweb.events.access import EventRequest
from confweb.planners.programme.grid.drawing import draw_unjudged
from confweb.planners.programme.results import facts_of
from confweb.planners.programme.wording import day_name
from confweb.runs.results import Result

# With fewer papers, the whole page is ready about as soon.
MANY_PAPERS = 1_500


def unjudged_grid(request: EventRequest, result: Result, talks: bool) -> HttpResponse | None:
    """The browser shows it while it asks for the whole page. None where that is not worth it."""
    plain = request.GET.keys() <= {"day", "of"} and not len(get_messages(request))
    if not plain or result.judged or len(result.problem.papers) < MANY_PAPERS:
        return None
    dates = sorted({block.date for block in facts_of(result).blocks.values()})
    days = {str(date): date for date in dates}
    if (shown := request.GET.get("day") or next(iter(days), "")) not in days:
        return None
    url = result.url("programme:grid", day=shown, judged="")
    context = {
        "result": result,
        "days": [(key, day_name(date)) for key, date in days.items()],
        "shown": shown,
        "table": draw_unjudged(result, days[shown], talks),
        "judged_url": url,
    }
    response = render(request, "programme/unjudged.html", context)
    response["Refresh"] = f"0; url={url}"
    return response
