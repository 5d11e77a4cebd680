"""Sessions from the dates, times and rooms of a sheet's rows."""

from __future__ import annotations

import datetime as dt
import re
import sys
from bisect import bisect_right
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import accumulate, groupby, pairwise

from scheduler_core.messages import Message
from scheduler_core.programme.problem import Person
from scheduler_core.programme.workbook.imports.authors import parse_authors
from scheduler_core.tables import times
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.names import name_key
from scheduler_core.tables.times import end_after
from scheduler_core.tables.values import DASHES, CellError, shorten

USUAL_TALK_MINUTES = 20
# A longer pause between two timed talks starts a new session.
CHANGEOVER_MINUTES = 5
SHORTEST_SESSION_MINUTES = 45
LONGEST_SESSION_MINUTES = 4 * 60
POSTERS = re.compile("poster|ポスター", re.IGNORECASE)


@dataclass
class Meeting:
    """Papers that follow each other in one room. An `end` of 0 is unknown.

    It is `stated` where the file gives the whole session's end, and not each talk's. `starts`
    and `lengths` hold what the file gives or implies for single talks. `block`, `posters` and
    the last of its `boards` are known where the rows name their block.
    """

    date: dt.date
    room: str
    start: int
    end: int
    title: str
    chair: Person
    papers: list[str] = field(default_factory=list)
    stated: bool = True
    starts: dict[str, int] = field(default_factory=dict)
    lengths: dict[str, int] = field(default_factory=dict)
    block: str = ""
    posters: bool = False
    boards: int = 0


def read_meetings(
    book: Book,
    rows: Mapping[str, Record],
    room_name: Callable[[str], str],
    chairs: Container[str] = (),
) -> list[Meeting]:
    """Sessions, whether each row has its session's time or its own. `chairs` are known names."""
    rows = _with_times(rows)
    spellings: dict[str, str] = {}
    meetings: dict[tuple[dt.date, str, int, int], Meeting] = {}
    order = {i: n for n, i in enumerate(sorted(rows, key=lambda i: rows[i]["position"] or 0))}
    for paper in order:
        if (timed := _timed(book, row := rows[paper])) is None:
            continue
        date, start, end = timed
        room = spellings.setdefault(name_key(row["room"]), room_name(row["room"]))
        title, chair = ("" if row[c] in DASHES else row[c] for c in ("session title", "chair"))
        if (meeting := meetings.get(key := (date, room, start, end))) is None:
            person = Person(chair) if chair in chairs else _chair(chair)
            meeting = meetings[key] = Meeting(date, room, start, end, title, person)
        meeting.papers.append(paper)
    # A row with no end belongs to the session that starts with it.
    for key, later in pairwise(sorted(meetings)):
        if key == (*later[:3], 0):
            meetings[later].papers += meetings.pop(key).papers
            meetings[later].papers.sort(key=order.__getitem__)
    found = [own for key in sorted(meetings) for own in _by_title(meetings[key], rows)]
    durations = {paper: row["duration"] or row["minutes"] for paper, row in rows.items()}
    whole = _session_lengths(found, durations)
    for meeting, limit in _with_next_start(found):
        _time_talks(meeting, [durations[paper] for paper in meeting.papers], whole, limit)
    singles = sum(len(meeting.papers) == 1 for meeting in found)
    if 2 * singles > len(found):
        found = [m for _, own in groupby(found, lambda m: (m.date, m.room)) for m in _chain(own)]
    for meeting, limit in _with_next_start(found):
        if not meeting.end:
            meeting.stated = False
            meeting.end = min(limit, meeting.start + USUAL_TALK_MINUTES * len(meeting.papers))
            message = Message("The file gives no end times, so they were estimated. Check them.")
            book.report("warning", message, kind="end times")
    _name_double_bookings(book, found, rows)
    return found


def _by_title(meeting: Meeting, rows: Mapping[str, Record]) -> list[Meeting]:
    """Long items at one time and place, each under its own session's name, are not one session."""
    titles = {rows[i]["session title"]: i for i in meeting.papers}
    long = meeting.end - meeting.start >= SHORTEST_SESSION_MINUTES * len(meeting.papers)
    if not long or not 1 < len(titles) == len(meeting.papers) or not all(titles):
        return [meeting]
    if any(map(POSTERS.search, titles)):
        return [meeting]
    return [replace(meeting, title=t, papers=[i], starts={}, lengths={}) for t, i in titles.items()]


def _name_double_bookings(book: Book, meetings: list[Meeting], rows: Mapping[str, Record]) -> None:
    for _, in_room in groupby(meetings, lambda meeting: (meeting.date, meeting.room)):
        longest, *later = in_room
        for meeting in later:
            if meeting.start < longest.end:
                row = rows[meeting.papers[0]]
                message = Message(
                    "“%(room)s” is booked twice on %(date)s at %(start)s: for “%(one)s” and for "
                    "“%(other)s”.",
                    room=meeting.room,
                    date=meeting.date.isoformat(),
                    start=times.from_clock(meeting.start),
                    one=shorten(rows[longest.papers[-1]]["title"]),
                    other=shorten(row["title"]),
                )
                book.report("warning", message, row.at("start"), "double booking")
            longest = max(longest, meeting, key=lambda own: own.end)


def _with_next_start(meetings: list[Meeting]) -> Iterator[tuple[Meeting, int]]:
    """Each with the start of the next in its room that day."""
    for _, in_room in groupby(meetings, lambda meeting: (meeting.date, meeting.room)):
        own = list(in_room)
        starts = [*(meeting.start for meeting in own), sys.maxsize]
        yield from ((meeting, starts[bisect_right(starts, meeting.start)]) for meeting in own)


def _chair(cell: str) -> Person:
    """A session has one chair, so a cell with several names stays as it is written."""
    try:
        people = parse_authors(cell).people
    except CellError:
        people = ()
    return people[0] if len(people) == 1 and people[0].affiliation else Person(cell)


def _session_lengths(meetings: list[Meeting], durations: Mapping[str, int]) -> set[int]:
    """The durations that are a whole session's, since talks of that length would not fit in one."""
    lengths = set()
    for meeting, next_start in _with_next_start(meetings):
        limit = min(next_start, meeting.start + LONGEST_SESSION_MINUTES)
        length, *others = {durations[paper] for paper in meeting.papers}
        last_start = meeting.start + length * (len(meeting.papers) - 1)
        if not others and length >= SHORTEST_SESSION_MINUTES and last_start >= limit:
            lengths.add(length)
    return lengths


def _time_talks(meeting: Meeting, minutes: list[int], whole: set[int], next_start: int) -> None:
    """Talks that share a start follow each other, and their durations give any missing end."""
    meeting.starts[meeting.papers[0]] = meeting.start
    if not (longest := max(minutes)):
        if meeting.end and len(meeting.papers) == 1:
            meeting.lengths[meeting.papers[0]] = meeting.end - meeting.start
        return
    *starts, end = accumulate((length or longest for length in minutes), initial=meeting.start)
    overruns = end > 24 * 60 or starts[-1] >= next_start
    if whole.issuperset(minutes) or overruns or POSTERS.search(meeting.title):
        meeting.end = meeting.end or meeting.start + longest
        return
    if not meeting.end:
        meeting.end, meeting.stated = end, False
    if end <= meeting.end:
        meeting.starts = dict(zip(meeting.papers, starts, strict=True))
        meeting.lengths = {i: own for i, own in zip(meeting.papers, minutes, strict=True) if own}


def _with_times(rows: Mapping[str, Record]) -> dict[str, Record]:
    """The rows that are placed by the clock, in the sheets that have any with all it takes."""
    free = {paper: row for paper, row in rows.items() if not row["block"]}
    layouts = {row.layout for row in free.values() if row["date"] and row["start"] and row["room"]}
    return {paper: row for paper, row in free.items() if row.layout in layouts}


def _timed(book: Book, row: Record) -> tuple[dt.date, int, int] | None:
    cells = {name: row[name] for name in ("date", "start", "room")}
    if not all(cells.values()):
        if any(cells.values()):
            message = Message("This paper is not placed, as it lacks a date, a time or a room.")
            empty = next(name for name, value in cells.items() if not value)
            book.report("warning", message, row.at(empty), "unplaced")
        return None
    date, (start, end) = row["date"], row["start"]
    try:
        if row["end"] is not None:
            end = end_after(start, row["end"])
    except CellError as error:
        row.faults = {"end": error.message}
        if book.lenient and "end" in row.layout.columns:
            book.keep_faults_as_text(row)
        else:
            book.error(error.message, row.at("end"))
    return date, start, end or 0


def _chain(talks: Iterable[Meeting]) -> list[Meeting]:
    """Join one room's timed talks into sessions."""
    chained: list[Meeting] = []
    previous = step = busy = 0
    for talk in talks:
        last = chained[-1] if chained else None
        reach = last.end or previous + (step or 2 * USUAL_TALK_MINUTES) if last else 0
        if last and last.title == talk.title and busy <= talk.start <= reach + CHANGEOVER_MINUTES:
            step = talk.start - previous
            last.end = talk.end or talk.start + step
            last.papers += talk.papers
            last.starts |= talk.starts
            last.lengths |= talk.lengths
        else:
            chained.append(replace(talk, stated=False))
            step = 0
        previous, busy = talk.start, talk.end
    return chained
