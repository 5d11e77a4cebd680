"""Choices for the lists of papers that other systems and committees write.

They are given as the tables' own choices, so the preview shows them and they can be changed there.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from scheduler_core.findings import Finding, Location, listed
from scheduler_core.messages import Message
from scheduler_core.programme.workbook.imports import looks, vocabulary
from scheduler_core.programme.workbook.imports.columns import Columns
from scheduler_core.programme.workbook.paper_sheets import PAPERS
from scheduler_core.tables.garbling import ungarbled
from scheduler_core.tables.layout import HEADER_SEARCH_ROWS, Layout, fit
from scheduler_core.tables.names import name_key
from scheduler_core.tables.table import Table
from scheduler_core.tables.values import to_line

_PEOPLE = {"authors", "speaker", "family name"}
_TEXTS = ("title", "authors", "speaker", "given name", "family name", "affiliation", "chair")


def with_guesses(tables: Sequence[Table], layouts: Sequence[Layout | None]) -> list[Table]:
    """Where no table has a header for titles, those that nothing else claims are tried too."""
    lost = not any(own and own.sheet is PAPERS and not own.missing for own in layouts)
    guessed = {}
    for number, (table, layout) in enumerate(zip(tables, layouts, strict=True)):
        ours = bool(layout and layout.sheet is PAPERS)
        # Our own sheet of papers has nothing to guess, even if it has lost its titles.
        if layout and "pinned" in layout.columns and layout.missing:
            continue
        if ours or (lost and not layout and table.rows and table.choices.sheet is None):
            columns = Columns(_with_header(table))
            telling = ours or not _PEOPLE.isdisjoint(columns.found)
            if "title" in columns.found and telling:
                guessed[number] = columns
    settled = list(tables)
    for number, columns in guessed.items():
        settled[number] = _chosen(columns)
    for copy, original in _copies(guessed).items():
        if tables[copy].choices.sheet is None:
            settled[copy] = _left_out(tables[copy], tables[original])
    return settled


def _with_header(table: Table) -> Layout:
    layout = fit(table, PAPERS)
    if table.choices.header_row is not None or len(layout.columns) > 1:
        return layout
    filled = (n for n, row in enumerate(table.rows, 1) if row.count(None) < len(row))
    counts = {
        n: sum(isinstance(cell, str) and vocabulary.has_hint(cell) for cell in table.rows[n - 1])
        for n in islice(filled, HEADER_SEARCH_ROWS)
    }
    best = max(counts, key=counts.__getitem__, default=0)
    first = table.rows[layout.header_row - 1]
    if counts.get(best, 0) > 1 and not _is_data(table.rows[best - 1], layout):
        number = best
    elif "title" not in layout.columns and _is_data(first, layout):
        number = 0
    else:
        return layout
    return fit(replace(table, choices=replace(table.choices, header_row=number)), PAPERS)


def _is_data(row: looks.Cells, layout: Layout) -> bool:
    """A header has short words, where a paper has a number, a date, names or a long title."""
    cells = [cell for cell in row if cell is not None]
    texts = list(map(to_line, cells))
    if not layout.body or any(map(vocabulary.is_header, texts)):
        return False
    if 2 * sum(map(vocabulary.has_hint, texts)) > len(texts):
        return False
    figures = any(text.isdigit() or len(text.split()) > 4 or len(text) > 40 for text in texts)
    return figures or bool(looks.clocks(cells) or looks.people(cells))


def _chosen(columns: Columns) -> Table:
    layout = columns.layout
    table = layout.table
    now = {index: name for name, index in columns.found.items()}
    changed = dict.fromkeys(set(layout.columns.values()) - now.keys(), "")
    changed |= {index: name for index, name in now.items() if layout.columns.get(name) != index}
    choices = replace(table.choices, sheet=PAPERS.name, header_row=layout.header_row)
    findings = list(table.findings)
    if columns.by_values:
        message = Message(
            "These columns were recognised by their values alone: %(columns)s. Check how they are "
            "read.",
            columns=listed(f"“{layout.label(index)}”" for index in sorted(columns.by_values)),
        )
        findings.append(Finding("guessed", "note", message, location=Location(table.name)))
    if mended := _ungarbled(layout, [columns.found[n] for n in _TEXTS if n in columns.found]):
        message = Message(
            "Letters that an earlier save had garbled were restored in these rows: %(rows)s.",
            rows=listed(map(str, dict.fromkeys(row for row, _ in mended))),
        )
        findings.append(Finding("encoding", "note", message, location=Location(table.name)))
    choices = replace(
        choices, columns={**choices.columns, **changed}, cells={**mended, **choices.cells}
    )
    return replace(table, choices=choices, findings=tuple(findings))


def _ungarbled(layout: Layout, indexes: Sequence[int]) -> dict[tuple[int, int], str]:
    cells = ((number, i, row[i]) for number, row in layout.body for i in indexes)
    return {
        (number, i): text
        for number, i, cell in cells
        if isinstance(cell, str) and (text := ungarbled(cell)) != cell
    }


def _copies(guessed: dict[int, Columns]) -> dict[int, int]:
    """Each table whose papers all stand in another, with that other."""
    papers = {}
    for number, own in guessed.items() if len(guessed) > 1 else ():
        places = [own.found[name] for name in ("id", "title") if name in own.found]
        rows = (row for _, row in own.layout.body if row[own.found["title"]])
        papers[number] = {tuple(name_key(to_line(row[i])) for i in places) for row in rows}
    copies: dict[int, int] = {}
    ranked = sorted(papers, key=lambda number: -len(papers[number]))
    for place, number in enumerate(ranked):
        for other in (other for other in ranked[:place] if other not in copies):
            if papers[number] and papers[number] <= papers[other]:
                copies.setdefault(number, other)
    return copies


def _left_out(table: Table, original: Table) -> Table:
    message = Message("This sheet repeats “%(name)s”, and is left out.", name=original.name)
    finding = Finding("repeated sheet", "warning", message, location=Location(table.name))
    choices = replace(table.choices, sheet="")
    return replace(table, choices=choices, findings=(*table.findings, finding))
