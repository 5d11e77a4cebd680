"""The master track schedule, with a cluster or a violation beside it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from confweb.events.access import EventRequest
from confweb.planners.rooms import models
from confweb.planners.rooms.results import place_of, schedule_of, schedule_url
from confweb.planners.rooms.views.editing import key_of
from confweb.runs.results import Result
from confweb.runs.views.results import plan_view
from scheduler_core.rooms import editing
from scheduler_core.rooms.problem import Part
from scheduler_core.rooms.problem.headings import block_time, when
from scheduler_core.rooms.rules import Schedule
from scheduler_core.rooms.workbook.tracks import day_headings, tracks_of
from scheduler_core.tables.names import name_key
from scheduler_core.tables.writing import TINTS

MOST_LISTED = 40


def _rows(result: Result, marks: dict[str, str]) -> Iterator[dict[str, Any]]:
    schedule = schedule_of(result)
    faults = {
        (name, *place): violation.rule.title
        for violation in result.report.violations
        if violation.rule.hard
        for name in violation.items
        for place in violation.places
    }
    tracks = tracks_of(schedule)
    lanes = Counter(track.room.name for track in tracks)
    for room, lane, spans in tracks:
        cells = [
            {
                "span": span,
                "key": span.part and key_of(schedule, span.part),
                "tint": "" if span.family is None else span.family % len(TINTS),
                "size": span.part and schedule.facts.clusters[span.text].size,
                "pinned": span.part and editing.pin_of(schedule, span.part),
                "fault": faults.get((span.text, room.name)),
                "closed": span.first in room.closed,
                "mark": marks.get(span.text, ""),
            }
            for span in spans
        ]
        size = models.Size(room.size).label
        yield {"room": room, "size": size, "lanes": 0 if lane else lanes[room.name], "cells": cells}


def _relatives(schedule: Schedule, name: str) -> dict[str, float | None]:
    """The farthest first. None where either of the two has no room."""
    rows = (row for row in schedule.facts.related if name in (row.source, row.target))
    others = dict.fromkeys(own for row in rows for own in (row.source, row.target) if own != name)
    ways = {
        other: max(
            (
                schedule.facts.distance(here.room, there.room)
                for here in schedule.clusters.get(name, ())
                for there in schedule.clusters.get(other, ())
            ),
            default=None,
        )
        for other in others
    }
    return dict(sorted(ways.items(), key=lambda item: -(item[1] or 0)))


def _place(schedule: Schedule, part: Part) -> str:
    if not part.room:
        return place_of([])
    return " · ".join(filter(None, (place_of([part]), when(schedule.facts.settings, part))))


def _cluster(result: Result, name: str, relatives: dict[str, float | None]) -> dict[str, Any]:
    schedule = schedule_of(result)
    parts = filter(None, (*schedule.clusters.get(name, ()), editing.waiting(schedule, name)))
    return {
        "cluster": (cluster := schedule.facts.clusters[name]),
        "size": models.Size(cluster.size).label,
        "parts": [
            (p, key_of(schedule, p), _place(schedule, p), editing.pin_of(schedule, p))
            for p in parts
        ],
        "faults": [v for v in result.report.violations if v.rule.hard and name in v.items],
        "relatives": [
            (other, schedule_url(result, other), place_of(schedule.clusters.get(other, ())), far)
            for other, far in list(relatives.items())[:MOST_LISTED]
        ],
    }


@plan_view("rooms")
def schedule(request: EventRequest, result: Result, context: dict[str, Any]) -> HttpResponse:
    own, marks = schedule_of(result), {}
    context["plan"] = own
    if violation := context.get("violation"):
        marks = dict.fromkeys(violation.items, "chosen")
    elif (name := request.GET.get("cluster", "")) in own.facts.clusters:
        relatives = _relatives(own, name)
        marks = dict.fromkeys(relatives, "related") | {name: "chosen"}
        context["chosen"] = _cluster(result, name, relatives)
    elif query := request.GET.get("q", "").strip():
        marks = {name: "chosen" for name in own.facts.clusters if name_key(query) in name_key(name)}
        hits = [
            {
                "title": hit,
                "url": schedule_url(result, hit),
                "place": place_of(own.clusters.get(hit, ())),
            }
            for hit in list(marks)[:MOST_LISTED]
        ]
        context |= {"query": query, "hits": hits, "found": len(marks)}
    waiting = filter(None, (editing.waiting(own, name) for name in own.facts.clusters))
    context |= {
        "rows": list(_rows(result, marks)),
        "marked": bool(marks),
        "days": day_headings(own.facts.settings),
        "blocks": [(n, block_time(own.facts.settings, n)) for n in range(1, own.facts.blocks + 1)],
        "tray": [(part.cluster, key_of(own, part)) for part in waiting],
    }
    return render(request, "rooms/schedule.html", context)
