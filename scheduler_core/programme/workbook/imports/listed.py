"""Sessions from rows that have both a block and their own times, as in the CSV download."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from scheduler_core.programme.problem import Person, Problem
from scheduler_core.programme.workbook.imports.meetings import Meeting
from scheduler_core.tables.book import Record
from scheduler_core.tables.times import DAY


def listed_meetings(rows: Mapping[str, Record]) -> list[Meeting]:
    """Empty unless every placed row has all of these, so that its block can be worked out."""
    placed = {i: row for i, row in rows.items() if row["room"] or row["block"]}
    needed = ("block", "room", "date", "start", "end")
    if any(row[name] in (None, "") for row in placed.values() for name in needed):
        return []
    cells: dict[tuple[str, str], list[str]] = defaultdict(list)
    for i, row in sorted(placed.items(), key=lambda item: item[1]["position"] or 0):
        cells[row["block"], row["room"]].append(i)
    meetings = []
    for (block, room), papers in cells.items():
        first = rows[papers[0]]
        start = first["start"][0]
        # The file's clock starts again at midnight.
        starts = {i: start + (rows[i]["start"][0] - start) % DAY for i in papers}
        lengths = {i: (rows[i]["end"] - starts[i]) % DAY or 1 for i in papers}
        end = max(starts[i] + lengths[i] for i in papers)
        at_once = len(papers) > 1 and len(set(starts.values())) == 1
        boards = any(rows[i]["board"] for i in papers)
        title, chair = first["session title"], Person(first["chair"])
        meetings.append(
            Meeting(
                *(first["date"], room, start, end, title, chair, papers, False, starts, lengths),
                block=block,
                posters=boards or at_once,
                boards=max(rows[i]["board"] or 0 for i in papers),
            )
        )
    return meetings


def without_placement_text(problem: Problem) -> Problem:
    """The sessions now hold their titles, which the next download would otherwise list twice."""
    papers = (
        replace(paper, extra={k: v for k, v in paper.extra.items() if k != "session title"})
        for paper in problem.papers
    )
    return replace(problem, papers=tuple(papers))
