"""What a header means where Format 1 read it otherwise, or not at all.

The answer is given as the tables' choices, so the preview shows it and the organiser can change it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto

from scheduler_core.findings import Finding, Location
from scheduler_core.messages import Message
from scheduler_core.programme.workbook import sheets
from scheduler_core.programme.workbook.imports.guessing import with_guesses
from scheduler_core.programme.workbook.imports.raw_names import with_exact_names
from scheduler_core.programme.workbook.paper_sheets import PAPERS, TRACK_AS_TOPIC
from scheduler_core.tables.layout import Layout, fit, lay_out
from scheduler_core.tables.schema import Sheet
from scheduler_core.tables.settings import SETTINGS
from scheduler_core.tables.table import Table
from scheduler_core.tables.values import CellError, to_line
from scheduler_core.tables.writing import HELP

_NEWER_SHEETS = (sheets.FORMATS, sheets.PEOPLE, sheets.PAIRS, sheets.FURTHER)
_NEWER_COLUMNS = {
    "papers": ("format", "minutes", "group", "track", "link", "award", "number", "board"),
    "blocks": ("rooms", "formats"),
    "rooms": ("boards", "link"),
    "fixed items": ("end date", "kind", "people", "description", "link"),
}
# What Format 1 made of "track" and "minutes".
_SUPERSEDED = (TRACK_AS_TOPIC, "duration")
# In another system's finished programme, a session may mix tracks.
_PLACING = ("block", "date", "start")
_LISTED = [
    *("id", "title", "authors", "speaker", "email", "topics", "keywords", "abstract", "slots"),
    *("after", "before", "unavailable", "time zone"),
]
LISTED_LAST = ("format", "board")
NEWER_SETTINGS = ("attendance", "spread")
# Every download and template has these rows, each with its meaning beside it.
_WRITTEN_SETTINGS = {"shortest lunch", "empty sessions last", "awkward hour penalty", "pauses"}
_OUR_SHEETS = (sheets.BLOCKS, sheets.ROOMS, sheets.FORMATS, SETTINGS)


def _in_format_1(sheet: Sheet) -> Sheet:
    newer = _NEWER_COLUMNS.get(sheet.name, ())
    columns = tuple(
        replace(column, synonyms="|".join(PAPERS.by_name["track"].names))
        if column.name == TRACK_AS_TOPIC
        else column
        for column in sheet.columns
        if column.name not in newer
    )
    return replace(sheet, columns=columns) if newer else sheet


_FORMAT_1 = tuple(_in_format_1(sheet) for sheet in sheets.SHEETS if sheet not in _NEWER_SHEETS)


def is_format_1(layouts: Sequence[Layout | None]) -> bool:
    """Whether Format 1 wrote the workbook, and nobody has given it a sheet of formats since."""
    explained, found = _explained(layouts), filter(None, layouts)
    formats = any(own.sheet is sheets.FORMATS and len(own.columns) > 1 for own in found)
    return explained >= _WRITTEN_SETTINGS and explained.isdisjoint(NEWER_SETTINGS) and not formats


def _explained(layouts: Sequence[Layout | None]) -> set[str]:
    """The settings that have their meaning beside them, as in a download or a template."""
    return {
        to_line(row[own.columns["setting"]])
        for own in layouts
        if own and own.sheet is SETTINGS and {"setting", "meaning"} <= own.columns.keys()
        for _, row in own.body
        if row[own.columns["meaning"]]
    }


def with_meanings(tables: Sequence[Table]) -> list[Table]:
    """Choices that the organiser has made stay as they are."""
    now, before = lay_out(tables, sheets.SHEETS), lay_out(tables, _FORMAT_1)
    origin = _origin(now)
    # A template has the same settings, but also a sheet of help, and is filled from elsewhere.
    downloaded = _explained(now) >= _WRITTEN_SETTINGS and all(t.name != HELP.name for t in tables)
    settled = []
    for table, new, old in zip(tables, now, before, strict=True):
        if new and new.sheet in _NEWER_SHEETS and _is_namesake(new, old, origin):
            table = _as_sheet(table, old if old and not old.missing else None)
            new = lay_out([table], sheets.SHEETS)[0]
        if new and old and new.sheet.name == old.sheet.name:
            table = _with_columns(table, new, old, origin)
        if new and new.sheet is PAPERS and (downloaded or _is_listing(new)):
            table = with_exact_names(table, new)
        settled.append(table)
    if any(own and own.sheet is PAPERS and not own.missing for own in now) and not is_export(now):
        return settled
    return with_guesses(settled, lay_out(settled, sheets.SHEETS))


class _Origin(Enum):
    FORMAT_1 = auto()
    # Our layout, with a sheet or a setting that Format 1 lacked.
    NEWER = auto()
    # Our layout, made by hand at any time; or some of its sheets without the papers.
    BY_HAND = auto()
    # Another system's export, or a plain list.
    FOREIGN = auto()


def _origin(layouts: Sequence[Layout | None]) -> _Origin:
    found = [own for own in layouts if own and not own.missing]
    named = {own.sheet for own in found if own.sheet.is_named(own.table.name)}
    if is_format_1(layouts):
        return _Origin.FORMAT_1
    if PAPERS not in {own.sheet for own in found}:
        return _Origin.BY_HAND
    if PAPERS not in named or named.isdisjoint(_OUR_SHEETS):
        return _Origin.FOREIGN
    newer = sheets.FORMATS in named or not _explained(layouts).isdisjoint(NEWER_SETTINGS)
    return _Origin.NEWER if newer else _Origin.BY_HAND


def is_export(layouts: Sequence[Layout | None]) -> bool:
    """Whether the papers are another system's export or a plain list, and not ours."""
    listing = any(own and own.sheet is PAPERS and _is_listing(own) for own in layouts)
    return _origin(layouts) is _Origin.FOREIGN and not listing


def _is_namesake(new: Layout, old: Layout | None, origin: _Origin) -> bool:
    """Whether the table only shares its name with a newer sheet."""
    if new.table.choices.sheet is not None:
        return False
    read_before = bool(old and not old.missing)
    if origin is _Origin.FOREIGN:
        return read_before or bool(new.missing) or any(_fault(new, name) for name in new.columns)
    return origin is _Origin.FORMAT_1 or (read_before and origin is _Origin.BY_HAND)


def _as_sheet(table: Table, old: Layout | None) -> Table:
    table = replace(table, choices=replace(table.choices, sheet=old.sheet.name if old else ""))
    if old:
        return table
    message = Message("This sheet was not recognised, and is left out.")
    finding = Finding("unused sheet", "warning", message, location=Location(table.name))
    return replace(table, findings=(*table.findings, finding))


def _with_columns(table: Table, new: Layout, old: Layout, origin: _Origin) -> Table:
    if origin is _Origin.FOREIGN and _is_listing(new):
        table = _with_last_columns(table, new)
        new = fit(table, new.sheet)
    chosen, was = table.choices.columns, {index: name for name, index in old.columns.items()}
    # A header such as "Number" may have had a meaning already, which it keeps.
    columns = {i: name for i, name in was.items() if name not in (*new.columns, *_SUPERSEDED)}
    findings = []
    for name in _NEWER_COLUMNS.get(new.sheet.name, ()):
        if (index := new.columns.get(name)) is None or index in chosen:
            continue
        reason = _why_text(new, name, origin)
        foreign = origin is _Origin.FOREIGN and _means_less(new, name)
        # An export's "Format" may be A4 or PDF, so its formats are looked for by their values.
        foreign |= origin is _Origin.FOREIGN and name == "format" and "block" not in new.columns
        if reason or foreign or was.get(index) not in (None, *_SUPERSEDED):
            columns[index] = was.get(index, "")
        if reason and index not in was:
            findings.append(Finding("kept as text", "note", reason, location=new.at(None, name)))
    keep = dict(table.choices.keep)
    if TRACK_AS_TOPIC in columns.values() and "track" in keep:
        keep.setdefault(TRACK_AS_TOPIC, keep.pop("track"))
    choices = replace(table.choices, columns=columns | dict(chosen), keep=keep)
    return replace(table, choices=choices, findings=(*table.findings, *findings))


def _means_less(layout: Layout, name: str) -> bool:
    """In another system's file, a board is any label, and a placed paper's track only a topic."""
    return name == "board" or (name == "track" and not layout.columns.keys().isdisjoint(_PLACING))


def _with_last_columns(table: Table, layout: Layout) -> Table:
    """A CSV download's own last columns win over a kept one such as "Format"."""
    headers = [(index, header) for index, header in enumerate(layout.headers) if header]
    last = dict(headers[-len(LISTED_LAST) :])
    if tuple(last.values()) != LISTED_LAST:
        return table
    columns = last | dict(table.choices.columns)
    return replace(table, choices=replace(table.choices, columns=columns))


def _why_text(layout: Layout, name: str, origin: _Origin) -> Message | None:
    """Why a newer column is not used, if it is not."""
    if origin is _Origin.FORMAT_1:
        return Message(
            "An earlier version wrote this workbook, so this column is only kept as text. "
            "To use it, choose its meaning in the preview, or copy it into a new download."
        )
    if origin is _Origin.FOREIGN and _is_listing(layout):
        return Message(
            "In a CSV download, this column is only kept as text. To use it, choose its meaning "
            "in the preview."
        )
    if origin is not _Origin.NEWER and (fault := _fault(layout, name)):
        return Message("This column is only kept as text. %(fault)s", fault=fault)
    return None


def _is_listing(layout: Layout) -> bool:
    """Whether this is our CSV download, and not the `papers` sheet saved as CSV."""
    return layout.headers[: len(_LISTED)] == _LISTED and "pinned" not in layout.columns


def _fault(layout: Layout, name: str) -> Message | None:
    """What is wrong with the column's first cell that is not of its kind."""
    column = layout.sheet.by_name[name]
    try:
        style = layout.style(column)
        for cell in dict.fromkeys(row[layout.columns[name]] for _, row in layout.body):
            if cell is not None:
                column.kind.parse(cell, style)
    except CellError as error:
        return error.message
    return None


def listed_header(extra: str) -> str:
    """An unknown column's header in the CSV file. Programs rely on those that Format 1 gave."""
    return _FORMAT_1[0].escape(extra)
