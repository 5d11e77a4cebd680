"""What a header means where Format 1 read it otherwise, or not at all.

The answer is given as the tables' choices, so the preview shows it and the organiser can change it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from scheduler_core.findings import Finding, Location
from scheduler_core.messages import Message
from scheduler_core.programme.workbook import sheets
from scheduler_core.programme.workbook.paper_sheets import AUTHOR_ROWS, PAPERS, TRACK_AS_TOPIC
from scheduler_core.tables.layout import Layout, lay_out
from scheduler_core.tables.schema import Sheet
from scheduler_core.tables.settings import SETTINGS
from scheduler_core.tables.table import Table
from scheduler_core.tables.values import CellError, to_line

_NEWER_SHEETS = (sheets.FORMATS, sheets.PEOPLE, sheets.PAIRS, sheets.FURTHER)
_NEWER_COLUMNS = {
    "papers": ("format", "minutes", "group", "track", "link", "award", "number", "board"),
    "blocks": ("rooms", "formats"),
    "rooms": ("boards", "link"),
    "fixed items": ("end date", "kind", "people", "description", "link"),
}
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
    found = [layout for layout in layouts if layout and not layout.missing]
    explained = {
        to_line(row[own.columns["setting"]])
        for own in found
        if own.sheet is SETTINGS and "meaning" in own.columns
        for _, row in own.body
        if row[own.columns["meaning"]]
    }
    formats = any(own.sheet is sheets.FORMATS and "kind" in own.columns for own in found)
    return explained >= _WRITTEN_SETTINGS and explained.isdisjoint(NEWER_SETTINGS) and not formats


def with_meanings(tables: Sequence[Table]) -> list[Table]:
    """Choices that the organiser has made stay as they are."""
    now, before = lay_out(tables, sheets.SHEETS), lay_out(tables, _FORMAT_1)
    named = {own.sheet for own in now if own and own.sheet.is_named(own.table.name)}
    ours = PAPERS in named and not named.isdisjoint(_OUR_SHEETS)
    format_1 = is_format_1(now)
    settled = []
    for table, new, old in zip(tables, now, before, strict=True):
        if new and new.sheet in _NEWER_SHEETS and table.choices.sheet is None:
            of_papers = old and (not ours or old.sheet is AUTHOR_ROWS)
            if format_1 or of_papers or (not ours and (new.missing or _unreadable(new))):
                table = _as_sheet(table, old)
                new = lay_out([table], sheets.SHEETS)[0] if old else None
        if new and old and new.sheet.name == old.sheet.name:
            table = _with_columns(table, new, old, ours, format_1)
        settled.append(table)
    return settled


def _as_sheet(table: Table, old: Layout | None) -> Table:
    table = replace(table, choices=replace(table.choices, sheet=old.sheet.name if old else ""))
    if old:
        return table
    message = Message("This sheet was not recognised, and is left out.")
    finding = Finding("unused sheet", "warning", message, location=Location(table.name))
    return replace(table, findings=(*table.findings, finding))


def _with_columns(table: Table, new: Layout, old: Layout, ours: bool, format_1: bool) -> Table:
    newer = _NEWER_COLUMNS.get(new.sheet.name, ())
    was = {index: name for name, index in old.columns.items()}
    unreadable = () if ours else _unreadable(new, newer)
    columns, findings = {}, []
    for name, index in new.columns.items():
        if name not in newer or index in table.choices.columns:
            continue
        stands_in = name == "track" and not ours
        # A header such as "Description" may have had a meaning already, which it keeps.
        taken = was.get(index) not in (None, TRACK_AS_TOPIC, "duration")
        if format_1 or stands_in or taken or name in unreadable:
            columns[index] = was.get(index, "")
        if format_1 and index not in was:
            message = Message(
                "An earlier version wrote this workbook, so this column is only kept as text. "
                "To use it, choose its meaning in the preview, or copy it into a new download."
            )
            findings.append(Finding("format 1", "note", message, location=new.at(None, name)))
    keep = dict(table.choices.keep)
    if TRACK_AS_TOPIC in columns.values() and "track" in keep:
        keep.setdefault(TRACK_AS_TOPIC, keep.pop("track"))
    choices = replace(table.choices, columns=columns | dict(table.choices.columns), keep=keep)
    return replace(table, choices=choices, findings=(*table.findings, *findings))


def _unreadable(layout: Layout, names: Sequence[str] = ()) -> set[str]:
    """The columns, of these or else of all, in which some cell is not of the column's kind."""
    found = set()
    for name, index in layout.columns.items():
        if name in names or layout.sheet in _NEWER_SHEETS:
            try:
                for cell in {row[index] for _, row in layout.body} - {None}:
                    layout.sheet.by_name[name].kind.parse(cell, "")
            except CellError:
                found.add(name)
    return found
