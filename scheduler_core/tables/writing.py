"""Records to a workbook. Text is always written as text, never as a formula or a link."""

from __future__ import annotations

import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from scheduler_core.messages import Message
from scheduler_core.rules import Report
from scheduler_core.tables.cells import clean_text
from scheduler_core.tables.kinds import ID, LINE, RAW
from scheduler_core.tables.schema import Column, Sheet
from scheduler_core.tables.table import Value
from scheduler_core.tables.values import to_text

HELP = Sheet("help", synonyms="readme|instructions|説明|使い方")
VIOLATIONS = Sheet("violations", synonyms="違反")
HEADER = {"bold": True, "bg_color": "#E4E9F0", "bottom": 1, "valign": "vcenter"}
TINTS = ("#DCEBFA", "#E2F3DF", "#FDF0D5", "#F6E0EC", "#E6E2F7", "#D9F2F0", "#FBE3DA", "#EEF0D0")
# Without the text format, Excel turns a typed 007 into 7, and 1-2 into a date.
_AS_TEXT = {"num_format": "@"}


def row_of(record: object) -> dict[str, Any]:
    """For a record whose fields are named as its columns are."""
    return {name.replace("_", " "): value for name, value in vars(record).items()}


class Writer:
    """A workbook in memory. A `template` has every column, with hints and lists to pick from."""

    def __init__(self, template: bool = False) -> None:
        self.template = template
        self._buffer = io.BytesIO()
        self._book = Workbook(self._buffer, {"in_memory": True})
        self._formats: dict[tuple[tuple[str, Any], ...], Any] = {}

    def style(self, **properties: Any) -> Any:
        key = tuple(sorted(properties.items()))
        if key not in self._formats:
            self._formats[key] = self._book.add_format(properties)
        return self._formats[key]

    def page(self, name: str) -> Worksheet:
        """An empty sheet that prints on A4 landscape, to fill with `put`."""
        page = self._book.add_worksheet(name)
        page.set_landscape()
        page.set_paper(9)
        page.fit_to_pages(1, 0)
        return page

    def put(self, page: Worksheet, row: int, column: int, value: Value, style: Any = None) -> None:
        if isinstance(value, int | float) and not isinstance(value, bool):
            page.write_number(row, column, value, style)
        elif (text := clean_text(to_text(value))).startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take such a text for its own markup.
            page.write_rich_string(row, column, text[0], text[1], text[2:], *filter(None, [style]))
        elif text:
            page.write_string(row, column, text, style)
        elif style:
            page.write_blank(row, column, None, style)

    def add(self, sheet: Sheet, rows: Iterable[Mapping[str, Any]]) -> None:
        """Each row maps column names to values, and "extra" to its unknown columns."""
        rows = list(rows)
        columns = [column for column in sheet.columns if self._is_written(column, rows)]
        extras = list(dict.fromkeys(name for row in rows for name in row.get("extra", ())))
        page = self.page(sheet.name)
        headers = [column.name for column in columns] + [sheet.escape(name) for name in extras]
        for index, header in enumerate(headers):
            self.put(page, 0, index, header, self.style(**HEADER))
        for index, column in enumerate(columns):
            self._format_column(page, index, column)
        if extras:
            page.set_column(len(columns), len(headers) - 1, 18)
        for number, row in enumerate(rows, 1):
            for index, column in enumerate(columns):
                if (value := row.get(column.name)) is not None and value != ():
                    self.put(page, number, index, column.kind.write(value))
            for index, name in enumerate(extras, len(columns)):
                self.put(page, number, index, row.get("extra", {}).get(name))
        page.freeze_panes(1, 0)
        page.repeat_rows(0)
        if rows:
            page.autofilter(0, 0, len(rows), len(headers) - 1)

    def _is_written(self, column: Column, rows: Sequence[Mapping[str, Any]]) -> bool:
        if column.written != "used":
            return column.written == "always"
        empty = (None, column.kind.empty)
        return self.template or any(row.get(column.name) not in empty for row in rows)

    def _format_column(self, page: Worksheet, index: int, column: Column) -> None:
        style = self.style(**_AS_TEXT) if column.kind in (ID, LINE) else None
        page.set_column(index, index, max(column.width, len(column.name) + 4), style)
        if self.template and (column.kind.options or column.help):
            rule: dict[str, Any] = {"validate": "any", "show_error": False}
            if column.kind.options:
                rule |= {"validate": "list", "source": list(column.kind.options)}
            if column.help:
                rule["input_message"] = str(column.help)[:255]
            page.data_validation(1, index, 9999, index, rule)

    def add_help(self, sheets: Iterable[Sheet]) -> None:
        columns = (Column("sheet", width=16), Column("column"), Column("meaning", width=110))
        rows = (
            {"sheet": sheet.name, "column": column.name, "meaning": str(column.help)}
            for sheet in sheets
            for column in sheet.columns
            if column.help and column.written != "never"
        )
        self.add(Sheet(HELP.name, columns), rows)

    def add_violations(self, report: Report) -> None:
        columns = (
            Column("kind", width=12),
            Column("problem", width=48),
            Column("details", width=90),
            Column("cost", RAW, width=10),
            Column("items", width=20),
            Column("where", width=28),
            Column("rule"),
        )
        rows = (
            {
                "kind": str(Message("must fix") if violation.rule.hard else Message("wish")),
                "problem": str(violation.rule.title),
                "details": str(violation.message),
                "cost": violation.cost,
                "items": "; ".join(violation.items),
                "where": "; ".join(" ".join(place) for place in violation.places),
                "rule": violation.rule.id,
            }
            for violation in sorted(report.violations, key=lambda v: (not v.rule.hard, -v.cost))
        )
        self.add(Sheet(VIOLATIONS.name, columns), rows)

    def close(self) -> bytes:
        self._book.close()
        return self._buffer.getvalue()
