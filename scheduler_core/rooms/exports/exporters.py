"""The kinds of file that a room plan can be written as, by suffix."""

from __future__ import annotations

from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.planner import Document, Exporter
from scheduler_core.rooms.problem import Plan, Problem
from scheduler_core.rooms.problem.facts import Facts
from scheduler_core.rooms.problem.headings import block_time, when
from scheduler_core.rooms.rules import Schedule
from scheduler_core.rooms.workbook.sheets import CLUSTERS
from scheduler_core.rooms.workbook.tracks import day_headings, tracks_of
from scheduler_core.rooms.workbook.writing import cluster_rows, write_room_plan
from scheduler_core.tables.csv_writing import write_sheet

RoomPlan = Document[Problem, Plan]

_BLOCKS_A_PAGE = 20


def workbook(document: RoomPlan) -> bytes:
    return write_room_plan(document.problem, document.plan)


def listing(document: RoomPlan) -> bytes:
    rows = cluster_rows(Schedule(Facts(document.problem), document.plan or Plan()))
    return write_sheet(CLUSTERS, rows)


def printout(document: RoomPlan) -> bytes:
    """The master track schedule, in whole days to a page, then an index of the clusters."""
    from scheduler_core.documents.printout import Cell, Grid, Page, write_printout

    if document.plan is None:
        raise InputError(Message("Nothing is placed in the input, so there is nothing to print."))
    schedule, settings = Schedule(Facts(document.problem), document.plan), document.problem.settings
    tracks = [track for track in tracks_of(schedule) if track.room.name in schedule.rooms]
    day = settings.blocks_per_day
    each, pages = _BLOCKS_A_PAGE // day * day or _BLOCKS_A_PAGE, []
    days = {span.first: span.text for span in day_headings(settings)}
    for begin in range(1, settings.blocks + 1, each):
        end = min(begin + each, settings.blocks + 1)
        header = [
            Cell(block_time(settings, n) or str(n), days.get(n, ""), bold=True)
            for n in range(begin, end)
        ]
        rows = [
            [Cell(track.room.name, track.room.building, bold=True)]
            + [
                Cell(span.text, fill=span.tint, centred=True, columns=shown)
                for span in track.spans
                if (shown := min(end, span.first + span.length) - max(begin, span.first)) > 0
            ]
            for track in tracks
        ]
        grid = Grid([2] + [1] * len(header), [Message("Room"), *header], rows)
        pages.append(Page(Message("Master track schedule"), [grid]))
    index = [
        [
            part.cluster,
            part.room,
            when(settings, part)
            or (f"{part.first}–{part.last}" if part.sessions > 1 else str(part.first)),
        ]
        for part in sorted(schedule.parts, key=lambda part: part.cluster.casefold())
    ]
    titles = [Message("Cluster"), Message("Room"), Message("Blocks")]
    pages.append(Page(Message("Clusters"), [Grid([3, 2, 2], titles, index)]))
    return write_printout(settings.name or Message("Room plan"), pages, landscape=True, size=7)


EXPORTERS: dict[str, Exporter] = {".xlsx": workbook, ".csv": listing, ".pdf": printout}
