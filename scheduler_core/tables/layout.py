"""Which table is which sheet, where its header is, and what each column means."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from scheduler_core.findings import Location
from scheduler_core.tables.schema import EXTRA_MARK, Column, Sheet
from scheduler_core.tables.table import Table, Value, column_letters
from scheduler_core.tables.values import to_line

HEADER_SEARCH_ROWS = 30


@dataclass(frozen=True, eq=False)
class Layout:
    """`header_row` counts from 1, or is 0 for none. `columns` has each found one's index."""

    table: Table
    sheet: Sheet
    header_row: int
    columns: dict[str, int]
    _styles: dict[str, str] = field(default_factory=dict)

    @cached_property
    def headers(self) -> list[str]:
        return [to_line(cell) for cell in self._header]

    @property
    def _header(self) -> list[Value]:
        rows = self.table.rows
        return rows[self.header_row - 1] if self.header_row else [None] * len(rows[0])

    @property
    def missing(self) -> list[str]:
        return self.sheet.missing(self.columns)

    def at(self, row: int | None = None, column: str = "") -> Location:
        """The place of a column of the schema, under the header that the file gives it."""
        index = self.columns.get(column)
        return Location(self.table.name, row, column if index is None else self.label(index))

    def label(self, index: int) -> str:
        return self.headers[index] or column_letters(index)

    @cached_property
    def extras(self) -> dict[int, str]:
        """A distinct name for each column that is kept as it is."""
        known = {i for name, i in self.columns.items() if not self.sheet.by_name[name].kept}
        names: dict[int, str] = {}
        for index, header in enumerate(self.headers):
            if index not in known:
                name = header.removeprefix(EXTRA_MARK) or f"column {column_letters(index)}"
                while name in names.values():
                    name += f" ({column_letters(index)})"
                names[index] = name
        return names

    @cached_property
    def body(self) -> list[tuple[int, list[Value]]]:
        """The numbered rows below the header, corrected, without blanks and repeated headers."""
        choices, header = self.table.choices, self._header
        rows = dict(islice(enumerate(self.table.rows, 1), self.header_row, None))
        for (number, index), text in choices.cells.items():
            if number in rows and index < len(header):
                rows[number] = [*rows[number][:index], text or None, *rows[number][index + 1 :]]
        repeatable = len(header) - header.count(None) > 1
        return [
            (number, row)
            for number, row in rows.items()
            if row.count(None) < len(row)
            and not (repeatable and row == header)
            and number not in choices.skipped_rows
        ]

    def kept(self) -> list[tuple[int, list[Value]]]:
        """The rows of the body that pass every filter."""
        tests = [(self.columns[column.name], keep) for column, _, keep in self.filters()]
        return [item for item in self.body if all(to_line(item[1][i]) in keep for i, keep in tests)]

    def style(self, column: Column) -> str:
        """How the column is written. Raises CellError where the organiser has to choose."""
        chosen = self.table.choices.styles.get(column.name, "")
        return chosen if chosen in column.kind.styles else self.detected_style(column)

    def detected_style(self, column: Column) -> str:
        if column.kind.settle and column.name not in self._styles:
            cells = (row[self.columns[column.name]] for _, row in self.kept())
            self._styles[column.name] = column.kind.settle([c for c in cells if c is not None])
        return self._styles.get(column.name, "")

    def filters(self) -> Iterator[tuple[Column, Counter[str], frozenset[str]]]:
        """Each column to filter by, with the count of each value and the values that pass."""
        for name, index in self.columns.items():
            if (column := self.sheet.by_name[name]).filter:
                counts = Counter(to_line(row[index]) for _, row in self.body)
                chosen = self.table.choices.keep.get(name)
                yield column, counts, frozenset(column.filter(counts) if chosen is None else chosen)


def lay_out(tables: Sequence[Table], sheets: Sequence[Sheet]) -> list[Layout | None]:
    """A layout for each table, or None where it is not used. The first sheet is the main one."""
    main = sheets[0]
    layouts = [_recognise(table, sheets) for table in tables]
    mains = [layout for layout in layouts if layout and layout.sheet is main]

    def is_certain(table: Table) -> bool:
        return main.is_named(table.name) or table.choices.sheet == main.name

    if any(is_certain(layout.table) for layout in mains):
        # Sheets of notes or drafts may have titles too, but are not part of the main sheet.
        return [
            None if found and found.sheet is main and not is_certain(found.table) else found
            for found in layouts
        ]
    if not mains:
        for number, (table, found) in enumerate(zip(tables, layouts, strict=True)):
            free = not found or found.missing or (found.sheet.guessed and not found.sheet.key)
            if table.rows and table.choices.sheet is None and free:
                layout = fit(table, main)
                if not layout.missing or sum(bool(other.rows) for other in tables) == 1:
                    layouts[number] = layout if not (found and layout.missing) else found
    return layouts


def _recognise(table: Table, sheets: Sequence[Sheet]) -> Layout | None:
    if not table.rows:
        return None
    if table.choices.sheet is not None:
        return next((fit(table, s) for s in sheets if s.name == table.choices.sheet), None)
    named = [fit(table, sheet) for sheet in sheets if sheet.is_named(table.name)]
    candidates = [layout for layout in named if not layout.missing]
    if not candidates and not any(layout.sheet.name == table.name for layout in named):
        fits = (fit(table, sheet) for sheet in sheets if sheet.guessed)
        candidates = [layout for layout in fits if not layout.missing and _has_sign(layout)]
    # A tie goes to the later, more special sheet.
    return max(reversed(candidates or named), key=lambda found: len(found.columns), default=None)


def _has_sign(layout: Layout) -> bool:
    return not layout.sheet.signs or not layout.columns.keys().isdisjoint(layout.sheet.signs)


def fit(table: Table, sheet: Sheet) -> Layout:
    """The header is the early row that names the most columns."""
    chosen = table.choices.header_row
    filled = (n for n, row in enumerate(table.rows, 1) if row.count(None) < len(row))
    numbers = [chosen] if chosen and 0 < chosen <= len(table.rows) else []
    numbers = numbers or list(islice(filled, HEADER_SEARCH_ROWS)) or [1]
    options = [(number, _columns(table.rows[number - 1], sheet)) for number in numbers]
    number, columns = max(options, key=lambda option: len(option[1]))
    if len(columns) < 2 and sheet.missing(columns):
        number = max(numbers[:5], key=lambda n: -table.rows[n - 1].count(None))
        columns = dict(options)[number]
    if chosen == 0:
        number, columns = 0, {}
    corrected = {i: name for i, name in table.choices.columns.items() if i < len(table.rows[0])}
    columns = {name: index for name, index in columns.items() if index not in corrected}
    columns |= {name: index for index, name in corrected.items() if name in sheet.by_name}
    return Layout(table, sheet, number, dict(sorted(columns.items(), key=lambda item: item[1])))


def _columns(header: Sequence[Value], sheet: Sheet) -> dict[str, int]:
    """Where several headers mean one column, the closest wins, and then the first."""
    matches = [
        (found[0], index, found[1].name)
        for index, cell in enumerate(header)
        if isinstance(cell, str) and (found := sheet.match(cell))
    ]
    columns = {name: index for _, index, name in sorted(matches, reverse=True)}
    return {n: i for n, i in columns.items() if (sheet.by_name[n].beside or n) in columns}
