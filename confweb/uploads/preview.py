"""How the files were read, as the preview shows it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby, islice
from typing import Any

from confweb.uploads.correction_form import MOST_FILTER_VALUES
from confweb.uploads.importing import Import
from scheduler_core.findings import Finding
from scheduler_core.tables.decoding import ENCODINGS
from scheduler_core.tables.labels import label
from scheduler_core.tables.layout import Layout
from scheduler_core.tables.schema import Column
from scheduler_core.tables.table import column_letters
from scheduler_core.tables.values import CellError, shorten, to_text

Context = dict[str, Any]
# Beyond this, problems are listed without a box to correct each one.
MOST_CORRECTIONS = 100
MOST_FINDINGS = 2000
# These kinds of finding ask for a look at how a sheet is read, which is otherwise folded away.
_ABOUT_COLUMNS = ("guessed", "header", "no authors", "titles", "unused sheet")


def findings(work: Import) -> Iterator[Context]:
    """Each finding, with the cell that it is about where that can be corrected."""
    places = {
        found.table.name: (n, found, dict(found.body))
        for n, found in enumerate(work.layouts)
        if found
    }
    order = {"error": 0, "warning": 1, "note": 2}
    ranked: list[Finding] = sorted(work.findings, key=lambda finding: order[finding.severity])
    for count, finding in enumerate(ranked[:MOST_FINDINGS]):
        shown: Context = {"finding": finding}
        at = finding.location
        if at and at.sheet in places and finding.severity != "note" and count < MOST_CORRECTIONS:
            number, layout, rows = places[at.sheet]
            labels = [layout.label(index) for index in range(len(layout.headers))]
            shown["table"] = number
            if at.row is not None and at.row in rows:
                shown["row"] = at.row
                if at.column in labels:
                    index = labels.index(at.column)
                    shown |= {
                        "field": f"{number}-cell-{at.row}:{index}",
                        "text": to_text(rows[at.row][index]),
                    }
        yield shown


def readings(work: Import) -> Iterator[Context]:
    """For each file whose encoding is in doubt, an excerpt in each that fits."""
    for number, table in enumerate(work.tables):
        if table.rivals:
            rivals = [(name, ENCODINGS[name], excerpt) for name, excerpt in table.rivals]
            yield {"number": number, "file": table.file, "rivals": rivals}


def questions(work: Import) -> Iterator[Context]:
    """A card for each heading, with a row of fields for each subject."""
    numbered = [(n, question, answer) for n, (question, answer) in enumerate(work.questions)]
    for heading in dict.fromkeys(question.heading for _, question, _ in numbered):
        own = [item for item in numbered if item[1].heading == heading]
        yield {
            "heading": heading,
            "open": any(q.pressing or q.key in work.corrections.answers for _, q, _ in own),
            "rows": [(s, list(row)) for s, row in groupby(own, lambda item: item[1].subject)],
        }


def tables(work: Import) -> Iterator[Context]:
    sheets = [(sheet.name, label(sheet)) for sheet in work.format.sheets if sheet.columns]
    doubts = [f for f in work.findings if f.severity == "error" or f.kind in _ABOUT_COLUMNS]
    main = {own.table.name for own in work.layouts if own and own.sheet is work.format.sheets[0]}
    troubled = {name for f in doubts for name in ([f.location.sheet] if f.location else main)}
    for number, layout in enumerate(work.layouts):
        table = work.tables[number]
        if not table.rows or (layout and not layout.sheet.columns):
            continue
        shown: Context = {"number": number, "table": table, "layout": layout, "sheets": sheets}
        shown["open"] = table.name in troubled or str(number) in work.corrections.tables
        if table.encoding:
            shown["encodings"] = {table.encoding: table.encoding.upper(), **ENCODINGS}
        if layout:
            shown |= {
                "sheet": label(layout.sheet),
                "meanings": [(column.name, label(column)) for column in layout.sheet.columns],
                "columns": list(_columns(layout)),
                "filters": [
                    {
                        "name": column.name,
                        "header": layout.at(None, column.name).column,
                        "values": [(value, n, value in keep) for value, n in counts.most_common()],
                    }
                    for column, counts, keep in layout.filters()
                    if len(counts) <= MOST_FILTER_VALUES
                    and (len(counts) > 1 or counts.keys() - keep)
                ],
            }
        yield shown


def _columns(layout: Layout) -> Iterator[Context]:
    meanings = {index: name for name, index in layout.columns.items()}
    for index, header in enumerate(layout.headers):
        cells = (row[index] for _, row in layout.body if row[index] is not None)
        samples = list(dict.fromkeys(map(shorten, islice(cells, 2))))
        shown = {
            "index": index,
            "letters": column_letters(index),
            "header": header,
            "samples": samples,
        }
        if name := meanings.get(index):
            column = layout.sheet.by_name[name]
            shown |= {"meaning": name, "style": layout.table.choices.styles.get(name, "")}
            shown["styles"] = column.kind.styles if samples else {}
            with suppress(CellError):
                shown["detected"] = column.kind.styles.get(layout.detected_style(column))
        if samples or header:
            yield shown


def split_rows(work: Import) -> list[tuple[int, Layout, Column, int, list[Any]]]:
    """The main sheet's rows, where a column such as the authors is split into parts."""
    rows = []
    for number, layout in enumerate(work.layouts):
        if layout and layout.sheet is work.format.sheets[0]:
            columns = [c for c in layout.sheet.columns if c.kind.parts and c.name in layout.columns]
            for column in columns[:1]:
                rows += [(number, layout, column, row, cells) for row, cells in layout.kept()]
    return rows


def split_row(number: int, layout: Layout, column: Column, row: int, cells: list[Any]) -> Context:
    index = layout.columns[column.name]
    shown: Context = {
        "row": row,
        "field": f"{number}-cell-{row}:{index}",
        "text": to_text(cells[index]),
    }
    shown["title"] = to_text(cells[layout.columns["title"]]) if "title" in layout.columns else ""
    if cells[index] is not None and column.kind.parts:
        try:
            shown["parts"] = column.kind.parts(
                column.kind.parse(cells[index], layout.style(column))
            )
        except CellError as error:
            shown["error"] = error.message
    return shown
