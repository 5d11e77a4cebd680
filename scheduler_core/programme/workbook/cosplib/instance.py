"""A CoSPLib instance as a problem."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from scheduler_core.findings import Finding, InputError
from scheduler_core.messages import Message
from scheduler_core.programme.problem import (
    Block,
    Paper,
    Person,
    Problem,
    Room,
    Settings,
    SimilarTopics,
    Topic,
    Wish,
)
from scheduler_core.programme.workbook.cosplib.sheet import Sheet
from scheduler_core.programme.workbook.cosplib.weights import RULE_NAMES, our_weights
from scheduler_core.tables.names import name_key
from scheduler_core.tables.table import Table

_PENALTY_SHEETS = ("tracks_sessions|penalty", "tracks_rooms|penalty", "sessions_rooms|penalty")
_LIST_SHEETS = ("parameters", "submissions", "tracks", "sessions", "rooms")
SHEETS = (*_LIST_SHEETS, "similar tracks", *_PENALTY_SHEETS)
_MOST_SLOTS = 10_000
_FIRST_PENALTY_COLUMN = 7


def recognises(tables: Sequence[Table]) -> bool:
    """True also where a sheet is missing, so that the reader can say which."""
    names = {table.name.strip().casefold() for table in tables}
    return {"parameters", "submissions"} <= names or bool(names.intersection(_PENALTY_SHEETS))


def read_instance(tables: Sequence[Table]) -> Problem:
    """Raises InputError with every fault at once."""
    faults: list[Finding] = []
    sheets = {table.name.strip().casefold(): Sheet(table, faults) for table in reversed(tables)}
    if missing := tuple(name for name in SHEETS if name not in sheets):
        raise InputError(
            Message("This CoSPLib workbook lacks these sheets: %(names)s.", names=missing)
        )
    names = _Names()
    tracks = sheets["tracks"].named_rows()
    blocks = {block.id: block for block in _blocks(sheets["sessions"])}
    rooms = sheets["rooms"].named_rows()
    papers = {paper.id: paper for paper in _papers(sheets["submissions"], tracks, names)}
    problem = Problem(
        papers=tuple(papers.values()),
        topics=tuple(
            Topic(name, names.split(sheets["tracks"].text(row, 1))) for name, row in tracks.items()
        ),
        blocks=tuple(blocks.values()),
        rooms=tuple(map(Room, rooms)),
        similar_topics=tuple(
            SimilarTopics(topic, other, strength)
            for topic, other, strength in sheets["similar tracks"].penalties(tracks, tracks)
            if topic != other
        ),
        wishes=tuple(_wishes(sheets, papers, tracks, blocks, rooms)),
        settings=_settings(sheets["parameters"]),
    )
    if faults:
        raise InputError(*dict.fromkeys(faults))
    return problem


class _Names:
    """CoSPLib compares names letter by letter. Spellings that we would fold get a number."""

    def __init__(self) -> None:
        self._ours: dict[str, str] = {}
        self._taken = {""}

    def split(self, cell: str) -> tuple[str, ...]:
        return tuple(self._name(theirs) for theirs in dict.fromkeys(cell.split(", ")) if theirs)

    def _name(self, theirs: str) -> str:
        if theirs not in self._ours:
            ours, number = theirs.strip(), 1
            while name_key(ours) in self._taken:
                number += 1
                ours = f"{theirs.strip()} #{number}".strip()
            self._taken.add(name_key(ours))
            self._ours[theirs] = ours
        return self._ours[theirs]


def _blocks(sheet: Sheet) -> Iterator[Block]:
    for name, row in sheet.named_rows().items():
        slots, date = sheet.number(row, 1, 1, _MOST_SLOTS), sheet.date(row, 2)
        start, end = sheet.minutes(row, 3), sheet.minutes(row, 4)
        yield Block(name, date, start, end if end > start else end + 24 * 60, slots)


def _papers(sheet: Sheet, tracks: Collection[str], names: _Names) -> Iterator[Paper]:
    for reference, row in sheet.named_rows().items():
        if (track := sheet.text(row, 1)) not in tracks:
            message = Message("The track “%(name)s” is not on the sheet “tracks”.", name=track)
            sheet.fault(row, 1, message)
        yield Paper(
            id=reference,
            title=reference,
            topics=(track,),
            slots=sheet.number(row, 2, 1, _MOST_SLOTS),
            order=sheet.number(row, 3),
            time_zone=sheet.zone(row, 4),
            authors=tuple(map(Person, names.split(sheet.text(row, 5)))),
            attendees=names.split(sheet.text(row, 6)),
        )


def _wishes(
    sheets: dict[str, Sheet],
    papers: Collection[str],
    tracks: Collection[str],
    blocks: Collection[str],
    rooms: Collection[str],
) -> Iterator[Wish]:
    for topic, block, penalty in sheets["tracks_sessions|penalty"].penalties(tracks, blocks):
        yield Wish(penalty, topic=topic, block=block)
    for topic, room, penalty in sheets["tracks_rooms|penalty"].penalties(tracks, rooms):
        yield Wish(penalty, topic=topic, room=room)
    for block, room, penalty in sheets["sessions_rooms|penalty"].penalties(blocks, rooms):
        yield Wish(penalty, block=block, room=room)
    submissions = sheets["submissions"]
    for paper, block, penalty in submissions.penalties(papers, blocks, _FIRST_PENALTY_COLUMN):
        yield Wish(penalty, paper=paper, block=block)
    for paper, room, penalty in submissions.penalties(papers, rooms, _FIRST_PENALTY_COLUMN):
        yield Wish(penalty, paper=paper, room=room)


def _settings(sheet: Sheet) -> Settings:
    return Settings(
        time_zone=sheet.zone(1, 1),
        good_hours=(sheet.minutes(3, 1), sheet.minutes(4, 1)),
        waking_hours=(sheet.minutes(6, 1), sheet.minutes(7, 1)),
        awkward_penalty=sheet.number(8, 1),
        night_penalty=sheet.number(10, 1),
        pauses=True,
        weights=our_weights([sheet.number(row, 4) for row in range(1, len(RULE_NAMES) + 1)]),
    )
