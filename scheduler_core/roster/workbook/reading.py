"""Tables to a problem, with any roster that they hold."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from zlib import crc32

from scheduler_core.messages import Message
from scheduler_core.planner import Document
from scheduler_core.roster.problem import (
    Assignment,
    Cover,
    Job,
    Period,
    Person,
    Plan,
    Problem,
    Settings,
    Wish,
)
from scheduler_core.roster.workbook import sheets
from scheduler_core.roster.workbook.periods import end_of
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.layout import lay_out
from scheduler_core.tables.names import Names, name_key
from scheduler_core.tables.schema import Sheet
from scheduler_core.tables.settings import read_options
from scheduler_core.tables.table import Table
from scheduler_core.tables.values import CellError

_FIXED_ITEMS = Sheet("fixed items", synonyms="plenaries|全体行事|固定行事")


def recognises(tables: Sequence[Table]) -> bool:
    """A programme's workbook may well have a sheet of staff, so that alone does not tell."""
    names = [table.name for table in tables if table.rows]
    staff, jobs = (any(map(sheet.is_named, names)) for sheet in (sheets.STAFF, sheets.JOBS))
    ours = all(any(sheet.is_named(name) for sheet in sheets.SHEETS) for name in names)
    if (staff and jobs) or ((staff or jobs) and ours):
        return True
    # A programme's fixed items have a kind and people too.
    others = [table for table in tables if not _FIXED_ITEMS.is_named(table.name)]
    found = (layout for layout in lay_out(others, sheets.SHEETS) if layout)
    return any(it.sheet is sheets.JOBS and {"kind", "needed"} <= set(it.columns) for it in found)


def read_roster(tables: Sequence[Table]) -> Document[Problem, Plan]:
    book = Book(tables, sheets.SHEETS)
    settings = Settings(**read_options(book, sheets.KNOWN_SETTINGS, sheets.OPTIONS))
    problem = Problem(tuple(_staff(book)), tuple(_jobs(book)), settings=settings)
    known = _References(book, problem)
    placed = known.pairs(sheets.ROSTER)
    pins = [pair for pair, record in placed.items() if record["pinned"]]
    problem = replace(
        problem,
        wishes=tuple(dict.fromkeys(map(known.wish, book.records(sheets.WISHES)))),
        cover=tuple(_cover(book)),
        pins=tuple(dict.fromkeys([*pins, *known.pairs(sheets.PINS)])),
    )
    plan = Plan(tuple(placed)) if book.has(sheets.ROSTER) else None
    return Document(problem, plan, book.finish())


def read_assignments(problem: Problem, tables: Sequence[Table]) -> Document[Problem, Plan]:
    """A roster for `problem`, from a result or from a lone sheet of jobs and people."""
    book = Book(tables, (sheets.ROSTER, *(s for s in sheets.SHEETS if s is not sheets.ROSTER)))
    placed = _References(book, problem).pairs(sheets.ROSTER)
    return Document(problem, Plan(tuple(placed)), book.finish())


def _staff(book: Book) -> Iterator[Person]:
    records, columns = book.records(sheets.STAFF), sheets.STAFF.columns
    for record in records:
        record.values["id"] = record["id"] or record["name"]
        if not record["id"]:
            book.error(Message("This person needs a name or an id."), record.at("name"))
    for record in book.distinct((record for record in records if record["id"]), "id"):
        fields = {column.name.replace(" ", "_"): record[column.name] for column in columns}
        yield Person(**fields, extra=record.extra)


def _jobs(book: Book) -> Iterator[Job]:
    records = book.records(sheets.JOBS)
    taken = {record["id"] for record in records}
    kinds: dict[str, str] = {}
    for record in records:
        if not record["id"]:
            record.values["id"] = _made_up_id(record, taken)
            taken.add(record["id"])
    for record in book.distinct(records, "id"):
        if period := _period(book, record):
            yield Job(
                record["id"],
                kinds.setdefault(name_key(record["kind"]).rstrip(".。"), record["kind"]),
                *period,
                needed=1 if record["needed"] is None else record["needed"],
                place=record["place"],
                requires=record["requires"],
                rest_day=record["rest day"],
                extra=record.extra,
            )


def _made_up_id(record: Record, taken: set[str]) -> str:
    """From what the job is, not from its row, or a row added later would shift the whole roster."""
    what = [str(record[column]) for column in ("kind", "place", "date", "start")]
    ids = (f"J{crc32(repr((what, turn)).encode()) >> 8:06X}" for turn in count())
    return next(key for key in ids if key not in taken)


def _cover(book: Book) -> Iterator[Cover]:
    for record in book.records(sheets.COVER):
        if period := _period(book, record):
            yield Cover(record["tag"], *period, record["at least"])


def _period(book: Book, record: Record) -> Period | None:
    start, end = record["start"], record["end"]
    if isinstance(start, int):
        if record["date"] is None:
            message = Message("This time needs a date, here or in a column headed “date”.")
            book.error(message, record.at("start"))
            return None
        midnight = dt.datetime.combine(record["date"], dt.time())
        if isinstance(end, int) and end > start:
            end = midnight + dt.timedelta(minutes=end)
        start = midnight + dt.timedelta(minutes=start)
    try:
        return Period(start, end_of(start, end))
    except CellError as error:
        book.error(error.message, record.at("end"))
        return None


def aliases_of(staff: Iterable[Person]) -> dict[str, list[str]]:
    """The ids of those who go by each name or address."""
    aliases: dict[str, list[str]] = {}
    for person in staff:
        for alias in {name_key(person.name), name_key(person.email)} - {""}:
            aliases.setdefault(alias, []).append(person.id)
    return aliases


class _References:
    """Cells that name a job or a person. A person may also go by name or by address."""

    def __init__(self, book: Book, problem: Problem) -> None:
        self.book = book
        self.job = Names(job.id for job in problem.jobs)
        self.kind = Names(job.kind for job in problem.jobs)
        self.id = Names(person.id for person in problem.staff)
        self.aliases = aliases_of(problem.staff)

    def person(self, record: Record, column: str) -> str:
        name = record[column]
        if name in self.id:
            return self.id(name)
        if len(bearers := self.aliases.get(name_key(name), [name])) > 1:
            message = Message("Several people go by “%(name)s”. Give the id.", name=name)
            self.book.error(message, record.at(column))
        return bearers[0]

    def wish(self, record: Record) -> Wish:
        job = self.job(record["job"]) if record["job"] in self.job else self.kind(record["job"])
        return Wish(job, self.person(record, "person"), record["strength"])

    def pairs(self, sheet: Sheet) -> dict[Assignment, Record]:
        """A row may outlive its job or its person; it is then left out, with a warning."""
        found: dict[Assignment, Record] = {}
        for record, column in self._filled(self.book.records(sheet)):
            pair = Assignment(self.job(record["job"]), self.person(record, column))
            if pair.job not in self.job or pair.person not in self.id:
                column = column if pair.job in self.job else "job"
                message = Message(
                    "There is no “%(name)s”, so this row is left out.", name=record[column]
                )
                self.book.report("warning", message, record.at(column), "unknown assignment")
            elif found.setdefault(pair, record) is not record:
                message = Message("This person is already on this job, so the row is left out.")
                self.book.report("warning", message, record.at(column), "repeated assignment")
        return found

    @staticmethod
    def _filled(records: Iterable[Record]) -> Iterator[tuple[Record, str]]:
        for record in records:
            column = "person" if "person" in record.layout.columns else "name"
            if record.values.get(column):
                yield record, column
