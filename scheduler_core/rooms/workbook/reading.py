"""Tables to a problem, and any plan that they hold."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from scheduler_core.findings import Location
from scheduler_core.messages import Message
from scheduler_core.planner import Document
from scheduler_core.rooms import problem as model
from scheduler_core.rooms.problem import Cluster, Part, Pin, Plan, Problem, Relation
from scheduler_core.rooms.workbook import sheets
from scheduler_core.rooms.workbook.matrices import Matrix, cells, split_off_matrices
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.layout import fit
from scheduler_core.tables.names import Names, name_key
from scheduler_core.tables.settings import read_options
from scheduler_core.tables.table import Table


def recognises(tables: Sequence[Table]) -> bool:
    """A table named for clusters, or one with their sessions and sizes under any name."""
    for table in (table for table in tables if table.rows):
        layout = fit(table, sheets.CLUSTERS)
        if name_key(table.name) == sheets.CLUSTERS.name:
            return True
        if not layout.missing and ("size" in layout.columns or layout.sheet.is_named(table.name)):
            return True
    return False


def read_room_plan(tables: Sequence[Table]) -> Document[Problem, Plan]:
    """Raises InputError with every fault at once."""
    rest, matrices = split_off_matrices(tables)
    book = Book(rest, sheets.SHEETS)
    settings = model.Settings(**read_options(book, sheets.SETTING_ROWS, sheets.OPTIONS))
    rooms = tuple(
        model.Room(
            **{name: row[name] for name in ("name", "size", "building", "floor", "x", "y")},
            extra=row.extra,
            closed=row["closed blocks"],
        )
        for row in book.records(sheets.ROOMS)
    )
    room_named = Names(room.name for room in rooms)
    groups = defaultdict(list)
    for row in book.records(sheets.CLUSTERS):
        row.values["room"] = room_named(row["room"])
        groups[row["name"]].append(row)
    clusters = tuple(_cluster(book, rows, settings.blocks) for rows in groups.values())
    problem = Problem(
        clusters,
        tuple(_relations(book, matrices, Names(groups))),
        rooms,
        _distances(book, matrices, room_named),
        settings,
    )
    parts = tuple(
        Part(row["name"], row["room"], row["first block"], row["sessions"])
        for rows in groups.values()
        for row in rows
        if row["room"] and row["first block"]
    )
    return Document(problem, Plan(parts) if parts else None, book.finish())


def _cluster(book: Book, rows: list[Record], blocks: int) -> Cluster:
    """A name comes twice only for the parts of a split cluster, which have rooms."""
    first = rows[0]
    if not any(row["room"] for row in rows) or len({row["size"] for row in rows}) > 1:
        book.distinct(rows, "name")
    sessions = sum(row["sessions"] for row in rows)
    pins = []
    for row in rows:
        if row["pinned"] and not row["room"]:
            book.error(Message("A pinned cluster needs a room."), row.at("room"))
        elif row["pinned"]:
            block = row["first block"] if row["pinned"] is True else None
            length = row["sessions"] if len(rows) > 1 and sessions > blocks else 0
            pins.append(Pin(row["room"], block, length))
        elif row["room"] and not row["first block"]:
            message = Message("This room has no effect without a first block or a pin.")
            book.report("warning", message, row.at("room"), "room alone")
    away = tuple(sorted({block for row in rows for block in row["unavailable blocks"]}))
    return Cluster(first["name"], sessions, first["size"], tuple(pins), first.extra, away)


def _relations(book: Book, matrices: list[Matrix], named: Names) -> Iterator[Relation]:
    """Level 0 says that two clusters are unrelated. A cluster is always related to itself."""
    seen: dict[tuple[str, str], Record] = {}
    for row in book.records(sheets.RELATEDNESS):
        pair = named(row["from"]), named(row["to"])
        if (earlier := seen.setdefault(pair, row)) is not row:
            message = Message(
                "This pair is also in %(place)s. Both rows count.", place=earlier.at()
            )
            book.report("warning", message, row.at(), "repeated pair")
        if row["level"] and pair[0] != pair[1]:
            yield Relation(*pair, row["level"], row["weight"])
    for matrix in (matrix for matrix in matrices if matrix.sheet is sheets.RELATEDNESS):
        for source, target, level in cells(book, matrix, sheets.LEVEL):
            if level and named(source) != named(target):
                yield Relation(named(source), named(target), level)


def _distances(book: Book, matrices: list[Matrix], named: Names) -> tuple[model.Distances, ...]:
    rows: dict[str, dict[str, float]] = defaultdict(dict)
    for matrix in (matrix for matrix in matrices if matrix.sheet is sheets.DISTANCES):
        for room, other, distance in cells(book, matrix, sheets.DISTANCE):
            room, other = named(room), named(other)
            if room != other and rows[room].setdefault(other, distance) != distance:
                message = Message(
                    "The way from %(room)s to %(other)s is given twice, differently.",
                    room=room,
                    other=other,
                )
                book.error(message, Location(matrix.table.name, None, other))
    return tuple(model.Distances(name, to) for name, to in rows.items())
