"""The preview's form, read into corrections. Only what differs from the page is stored."""

from __future__ import annotations

from copy import deepcopy
from typing import Any

from django.http import QueryDict

from confweb.uploads.corrections import Corrections
from confweb.uploads.importing import Import
from scheduler_core.tables.cells import clean_text
from scheduler_core.tables.decoding import ENCODINGS
from scheduler_core.tables.layout import Layout
from scheduler_core.tables.values import to_text

# A column with more distinct values than this is not something to filter by.
MOST_FILTER_VALUES = 200


def read_corrections(work: Import, form: QueryDict) -> Corrections:
    if "reset" in form:
        return Corrections()
    corrections = deepcopy(work.corrections)
    for name in {"drop_missing", "file_wins"} & set(form.getlist("offered")):
        setattr(corrections, name, name in form)
    if "use_plan" in form.getlist("offered") and ("use_plan" in form) != work.uses_plan:
        corrections.use_plan = "use_plan" in form
    for question, shown in work.questions:
        answer = form.get(f"answer-{question.key}", shown)
        if answer != shown and question.accepts(answer):
            corrections.answers[question.key] = answer
    for number, layout in enumerate(work.layouts):
        table, prefix = work.tables[number], f"{number}-"
        encoding = form.get(prefix + "encoding", "")
        if table.encoding and encoding in ENCODINGS and encoding != table.encoding:
            corrections.encodings[table.file] = encoding
        elif (reading := form.get(prefix + "reading", "")) in dict(table.rivals):
            corrections.encodings[table.file] = reading
        own = corrections.tables.pop(str(number), {})
        shown = layout.sheet.name if layout else ""
        sheet = form.get(prefix + "sheet", shown)
        header = _number(form.get(prefix + "header", ""), len(table.rows))
        if sheet != shown and sheet in ("", *(known.name for known in work.format.sheets)):
            own = {"sheet": sheet}
        elif layout and header is not None and header != layout.header_row:
            own = {"sheet": shown, "header_row": header}
        elif layout:
            _read_columns(layout, own, form, prefix)
            _read_filters(layout, own, form, prefix)
            _read_cells(layout, own, form, prefix)
        if own:
            corrections.tables[str(number)] = own
    return corrections


def _number(text: str, most: int) -> int | None:
    valid = text.isascii() and text.isdigit() and len(text) < 9 and int(text) <= most
    return int(text) if valid else None


def _read_columns(layout: Layout, own: dict[str, Any], form: QueryDict, prefix: str) -> None:
    meanings = {index: name for name, index in layout.columns.items()}
    for index in range(len(layout.headers)):
        shown = meanings.get(index, "")
        name = form.get(f"{prefix}column-{index}", shown)
        if name != shown and (not name or name in layout.sheet.by_name):
            # Only one column can have each meaning, so the previous one loses it.
            others = {i: "" if n == name else n for i, n in own.get("columns", {}).items()}
            own.update(sheet=layout.sheet.name, columns=others | {str(index): name})
    for name in layout.columns:
        shown = layout.table.choices.styles.get(name, "")
        style = form.get(f"{prefix}style-{name}", shown)
        if style != shown and (not style or style in layout.sheet.by_name[name].kind.styles):
            own.setdefault("styles", {})[name] = style


def _read_filters(layout: Layout, own: dict[str, Any], form: QueryDict, prefix: str) -> None:
    for column, counts, keep in layout.filters():
        if column.name in form.getlist(prefix + "filters"):
            ticked = set(form.getlist(f"{prefix}keep-{column.name}")) & counts.keys()
            if ticked != keep & counts.keys():
                own.setdefault("keep", {})[column.name] = sorted(ticked)


def _read_cells(layout: Layout, own: dict[str, Any], form: QueryDict, prefix: str) -> None:
    rows = dict(layout.body)
    for key, texts in form.lists():
        if key.startswith(prefix + "cell-"):
            row_text, _, index_text = key.removeprefix(prefix + "cell-").partition(":")
            row = _number(row_text, len(layout.table.rows))
            index = _number(index_text, len(layout.headers) - 1)
            if row is None or row not in rows or index is None:
                continue
            # A cell may stand on the page twice: among the problems and among the rows.
            for text in {clean_text(text) for text in texts} - {to_text(rows[row][index])}:
                own.setdefault("cells", {})[f"{row}:{index}"] = text
    skips = (_number(text, len(layout.table.rows)) for text in form.getlist(prefix + "skip"))
    if skipped := {row for row in skips if row}:
        own["skipped_rows"] = sorted({*own.get("skipped_rows", ()), *skipped})
