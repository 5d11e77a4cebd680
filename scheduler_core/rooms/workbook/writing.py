"""A problem, with any plan, as a workbook that reads back the same."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from scheduler_core.messages import Message
from scheduler_core.rooms.problem import Cluster, Part, Plan, Problem, Settings
from scheduler_core.rooms.problem.facts import Facts
from scheduler_core.rooms.problem.headings import block_time
from scheduler_core.rooms.rules import Schedule, score
from scheduler_core.rooms.workbook import sheets
from scheduler_core.rooms.workbook.tracks import Span, day_headings, tracks_of
from scheduler_core.tables.settings import SETTINGS, option_rows
from scheduler_core.tables.template import template_of
from scheduler_core.tables.writing import HEADER, Writer

Row = dict[str, Any]

_CELL = {"text_wrap": True, "valign": "vcenter", "align": "center", "font_size": 9, "border": 1}


def write_template() -> bytes:
    return template_of(sheets.INPUT_SHEETS, _settings(Settings()))


def write_room_plan(problem: Problem, plan: Plan | None = None) -> bytes:
    """With a plan it has `schedule` and `violations` too."""
    writer, schedule = Writer(), Schedule(Facts(problem), plan or Plan())
    writer.add(sheets.CLUSTERS, cluster_rows(schedule))
    if plan is not None:
        _add_schedule(writer, schedule)
        writer.add_violations(score(schedule))
    links = ({"from": row.source, "to": row.target, **vars(row)} for row in problem.relatedness)
    writer.add(sheets.RELATEDNESS, links)
    writer.add(sheets.ROOMS, ({**vars(own), "closed blocks": own.closed} for own in problem.rooms))
    _add_distances(writer, problem)
    writer.add(SETTINGS, _settings(problem.settings))
    return writer.close()


def cluster_rows(schedule: Schedule) -> Iterator[Row]:
    """One row for each part, and one for any sessions that have no place."""
    for name, cluster in schedule.facts.clusters.items():
        base = {"name": name, "size": cluster.size, "extra": cluster.extra}
        base["unavailable blocks"] = cluster.unavailable
        parts, left = schedule.clusters.get(name, []), cluster.sessions
        # A pin that the plan does not keep takes the part's row, or it would be lost.
        for pin in cluster.pinned:
            if left and not any(part.keeps(pin) for part in parts):
                sessions = min(pin.sessions or left, left)
                place = {"room": pin.room, "first block": pin.first, "sessions": sessions}
                yield base | place | {"pinned": "yes" if pin.first else "room"}
                left -= sessions
        for part in parts:
            # Parts that the cluster has outgrown must not change its number of sessions.
            if (sessions := min(part.sessions, left)) > 0:
                place = {"room": part.room, "first block": part.first, "sessions": sessions}
                yield base | place | {"pinned": _pinned(cluster, part)}
                left -= sessions
        if left:
            yield base | {"sessions": left}


def _pinned(cluster: Cluster, part: Part) -> str:
    return next(("yes" if pin.first else "room" for pin in cluster.pinned if part.keeps(pin)), "")


def _settings(settings: Settings) -> list[Row]:
    return option_rows(sheets.SETTING_ROWS, sheets.OPTIONS, settings)


def _add_distances(writer: Writer, problem: Problem) -> None:
    page, rows = writer.page(sheets.DISTANCES.name), problem.distances
    mentioned = dict.fromkeys(name for row in rows for name in (row.name, *row.to))
    listed = [room.name for room in problem.rooms if room.name in mentioned]
    names = list(dict.fromkeys([*listed, *mentioned]))
    for column, name in enumerate(["room", *names]):
        writer.put(page, 0, column, name, writer.style(**HEADER))
    for number, row in enumerate(rows, 1):
        writer.put(page, number, 0, row.name, writer.style(**HEADER))
        for column, name in enumerate(names, 1):
            writer.put(page, number, column, 0 if name == row.name else row.to.get(name))
    page.set_column(0, 0, 24)
    page.freeze_panes(1, 1)


def _add_schedule(writer: Writer, schedule: Schedule) -> None:
    """The sheet for people to read and print: rooms down, blocks across."""
    page, settings = writer.page(sheets.SCHEDULE.name), schedule.facts.settings
    head = writer.style(**HEADER, align="center", left=1)

    def put(row: int, span: Span, style: Any) -> None:
        if span.length > 1:
            page.merge_range(row, span.first, row, span.first + span.length - 1, "", style)
        writer.put(page, row, span.first, span.text, style)

    for day in day_headings(settings):
        put(0, day, head)
    writer.put(page, 1, 0, str(Message("Room")), head)
    for block in range(1, settings.blocks + 1):
        writer.put(page, 1, block, block_time(settings, block) or block, head)
    for row, track in enumerate(tracks_of(schedule), 2):
        page.set_row(row, 38)
        writer.put(page, row, 0, track.room.name, writer.style(**HEADER))
        for span in track.spans:
            put(row, span, writer.style(**_CELL, border_color="#C4CAD3", bg_color=span.tint))
    page.set_column(0, 0, 22)
    page.set_column(1, settings.blocks, 11)
    page.freeze_panes(2, 1)
    page.repeat_rows(0, 1)
    page.hide_gridlines(2)
