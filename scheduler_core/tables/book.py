"""Tables as typed records. Faults are collected, so that all of them are reported at once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from scheduler_core.findings import Finding, InputError, Location, Severity
from scheduler_core.messages import Message
from scheduler_core.tables import limits
from scheduler_core.tables.labels import header_label, label
from scheduler_core.tables.layout import Layout, lay_out
from scheduler_core.tables.repeats import folded
from scheduler_core.tables.schema import Column, Sheet
from scheduler_core.tables.shape import shape_findings, shifted_rows
from scheduler_core.tables.table import Table, Value
from scheduler_core.tables.totals import ends_in_totals
from scheduler_core.tables.values import CellError, shorten, to_line, to_text

Rows = list[tuple[int, list[Value]]]


@dataclass(slots=True)
class Record:
    """One row. `record[name]` is the kind's empty value where the cell or its column is absent."""

    layout: Layout
    row: int
    cells: list[Value]
    values: dict[str, Any]
    extra: dict[str, str]
    # In a lenient book, what is wrong with each cell that could not be read, by column.
    faults: dict[str, Message] = field(default_factory=dict)

    def __getitem__(self, name: str) -> Any:
        if name in self.values:
            return self.values[name]
        return self.layout.sheet.by_name[name].kind.empty

    def cell(self, column: str) -> Value:
        """The cell as it was written."""
        return self.cells[self.layout.columns[column]]

    def at(self, column: str = "") -> Location:
        return self.layout.at(self.row, column)


class Book:
    """Tables read against a planner's sheets, of which the first must be present.

    While it is `lenient`, an odd row or cell of that first sheet is set aside with a warning.
    """

    def __init__(self, tables: Sequence[Table], sheets: Sequence[Sheet]) -> None:
        self.lenient = False
        self._main = main = sheets[0]
        self.findings = [finding for table in tables for finding in table.findings]
        # The records that a filter left out, unparsed.
        self.left_out: dict[Layout, Rows] = {}
        found = lay_out(tables, sheets)
        self.layouts = [layout for layout in found if layout]
        for table, layout in zip(tables, found, strict=True):
            if table.rows and not layout and table.choices.sheet is None:
                message = Message("This sheet was not recognised, and is left out.")
                self.report("warning", message, Location(table.name), "unused sheet")
        if not self.has(sheets[0]):
            self.error(
                Message(
                    "There is no sheet of %(sheet)s. It needs a header row with: %(columns)s.",
                    sheet=label(main),
                    columns=tuple(header_label(main.by_name[n], main) for n in main.missing(())),
                )
            )

    def has(self, sheet: Sheet, column: str = "") -> bool:
        own = (layout for layout in self.layouts if layout.sheet is sheet)
        return any(not column or column in layout.columns for layout in own)

    def report(
        self, severity: Severity, message: Message, at: Location | None = None, kind: str = "cell"
    ) -> None:
        self.findings.append(Finding(kind, severity, message, location=at))

    def error(self, message: Message, at: Location | None = None) -> None:
        self.report("error", message, at)

    def set_aside(self, message: Message, at: Location) -> None:
        """A row that cannot be used."""
        if not self.lenient:
            return self.error(message, at)
        advice = Message("The row is left out.")
        return self.findings.append(Finding("set aside", "warning", message, advice, location=at))

    def keep_faults_as_text(self, record: Record) -> None:
        for name, message in record.faults.items():
            at, advice = record.at(name), Message("The cell is only kept as text.")
            record.extra[at.column] = to_text(record.cell(name))
            self.findings.append(Finding("cell", "warning", message, advice, location=at))

    def finish(self) -> tuple[Finding, ...]:
        """The warnings and notes. Raises InputError with every error, if there is one."""
        if errors := [finding for finding in self.findings if finding.severity == "error"]:
            places = {error: error.location or Location() for error in errors}
            ordered = sorted(places, key=lambda e: (places[e].sheet, places[e].row or 0))
            raise InputError(*folded(ordered))
        return tuple(folded(self.findings))

    def records(self, sheet: Sheet) -> list[Record]:
        """The rows of every table that is this sheet, less those that lack a required value."""
        layouts = [layout for layout in self.layouts if layout.sheet is sheet]
        records = [record for layout in layouts for record in self._read(layout)]
        return self.distinct(records, sheet.key) if sheet.key else records

    def distinct(self, records: Iterable[Record], column: str) -> list[Record]:
        first: dict[str, Record] = {}
        for record in records:
            if (other := first.setdefault(record[column], record)) is not record:
                message = Message(
                    "“%(value)s” is used twice; it is also in %(place)s.",
                    value=record[column],
                    place=other.at(),
                )
                self.error(message, record.at(column))
        return list(first.values())

    def _read(self, layout: Layout) -> Iterator[Record]:
        if layout.missing:
            for name in layout.missing if layout.body or not layout.columns else ():
                message = Message(
                    "No column is headed “%(name)s”. The headers found are: %(headers)s.",
                    name=header_label(layout.sheet.by_name[name], layout.sheet),
                    headers=tuple(shorten(header) for header in layout.headers[:12] if header),
                )
                self.error(message, layout.at(layout.header_row))
            return
        lenient = self.lenient and layout.sheet is self._main
        self.findings += shape_findings(layout, lenient)
        rows = self._unshifted(layout, self._filtered(layout), lenient)
        self._check_size(layout, rows)
        columns = [
            (column, index, self._style(layout, column))
            for name, index in layout.columns.items()
            if (column := layout.sheet.by_name[name])
        ]
        required = [column.name for column in layout.sheet.columns if column.required]
        for number, row in rows:
            values, faults = {}, {}
            for column, index, style in columns:
                if (cell := row[index]) is not None and style is not None:
                    try:
                        values[column.name] = column.kind.parse(cell, style)
                    except CellError as error:
                        faults[column.name] = error.message
                # A dash is read as nothing.
                if column.required and values.get(column.name, cell) is None:
                    self.error(Message("This cell must be filled."), layout.at(number, column.name))
            for name in () if lenient else faults:
                self.error(faults[name], layout.at(number, name))
            if all(values.get(name) is not None for name in required):
                kept = layout.extras.items()
                extra = {name: to_text(row[i]) for i, name in kept if row[i] is not None}
                yield Record(layout, number, row, values, extra, faults if lenient else {})

    def _style(self, layout: Layout, column: Column) -> str | None:
        """The column's style, or None where the organiser has to choose it."""
        try:
            return layout.style(column)
        except CellError as error:
            self.report("error", error.message, layout.at(None, column.name), "style")
            return None

    def _filtered(self, layout: Layout) -> Rows:
        rows = layout.body
        if ends_in_totals([row for _, row in rows]):
            message = Message("This row holds totals, so it is left out.")
            self.report("note", message, layout.at(rows[-1][0]), "remark")
            rows = rows[:-1]
        for column, _, keep in layout.filters():
            index = layout.columns[column.name]
            dropped = [item for item in rows if to_line(item[1][index]) not in keep]
            if dropped:
                rows = [item for item in rows if to_line(item[1][index]) in keep]
                self.left_out.setdefault(layout, []).extend(dropped)
                counts = Counter(to_line(row[index]) for _, row in dropped).most_common()
                message = Message(
                    "Rows left out: %(count)s (%(values)s).",
                    count=len(dropped),
                    values=tuple(
                        Message("%(value)s: %(count)s", value=value or Message("empty"), count=n)
                        for value, n in counts[:12]
                    ),
                )
                self.report("note", message, layout.at(None, column.name), "left out")
        return rows

    def _check_size(self, layout: Layout, rows: Rows) -> None:
        """Stops at once, before time is spent on parsing. One record may take several rows."""
        name, key = layout.table.name, layout.columns.get("id", layout.columns.get("title"))
        count = 0 if key is None else len({row[key] for _, row in rows} - {None})
        if count > limits.RECORDS:
            message = Message(
                "This sheet has %(count)s entries; the limit is %(limit)s.",
                count=f"{count:,}",
                limit=f"{limits.RECORDS:,}",
            )
            self.error(message, Location(name))
            self.finish()
        for number, row in rows:
            for index, cell in enumerate(row):
                if isinstance(cell, str) and len(cell) > limits.CELL_CHARACTERS:
                    message = Message(
                        "This cell is longer than the limit of %(limit)s characters.",
                        limit=limits.CELL_CHARACTERS,
                    )
                    self.error(message, Location(name, number, layout.label(index)))
                    self.finish()

    def _unshifted(self, layout: Layout, rows: Rows, lenient: bool) -> Rows:
        """Where most rows are too long, it is the header that is wrong."""
        shifted = shifted_rows(layout)
        few = lenient and 2 * len(shifted) <= len(layout.body)
        message = Message(
            "This row has more cells than the header. Put quotation marks around text "
            "that contains the separator."
        )
        for number in sorted(shifted):
            (self.set_aside if few else self.error)(message, Location(layout.table.name, number))
        return [item for item in rows if item[0] not in shifted] if few else rows
