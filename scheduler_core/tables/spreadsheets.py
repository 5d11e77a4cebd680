"""xlsx, xls and ods, through calamine.

Calamine lays a sheet out as a full rectangle, so its extent is measured first, from the stream.
"""

from __future__ import annotations

import io
import posixpath
import re
from collections.abc import Iterator
from zipfile import ZipFile

from defusedxml import DTDForbidden, ElementTree
from python_calamine import CalamineWorkbook, SheetTypeEnum

from scheduler_core.tables import limits
from scheduler_core.tables.cells import tidy_rows
from scheduler_core.tables.table import File, Table

_CELL = rb'<(?:\w+:)?c\s[^>]*?\br=["\']([A-Za-z]+)(\d+)["\']'
_FILLED = re.compile(_CELL + rb"[^>]*(?<!/)>(?!</)")
_ERROR = re.compile(_CELL + rb'[^>]*\bt="e"')
_UNCOMPUTED = re.compile(
    _CELL + rb'(?![^>]*t="str")[^>]*><f[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
Broken = dict[str, frozenset[tuple[int, int]]]


def read_spreadsheet(
    file: File, allowance: limits.Allowance, archive: ZipFile | None = None
) -> list[Table]:
    broken: Broken = {}
    if archive and "content.xml" in archive.namelist():
        _measure_ods(file.name, archive)
    elif archive:
        broken = _measure_xlsx(file.name, archive)
    book = CalamineWorkbook.from_filelike(io.BytesIO(file.content))
    tables = []
    for entry in book.sheets_metadata:
        if entry.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(entry.name)
        last_row, last_column = sheet.end or (0, 0)
        limits.check_extent(entry.name, last_row + 1, last_column + 1)
        merges = [(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
        rows = tidy_rows(entry.name, sheet.to_python(skip_empty_area=False), allowance, merges)
        tables.append(
            Table(entry.name, rows, file.name, broken=broken.get(entry.name, frozenset()))
        )
    return tables


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + letter - ord("A") + 1
    return number


def _pieces(archive: ZipFile, part: str) -> Iterator[bytes]:
    """The part in pieces that overlap, so that every cell's start is whole in one of them."""
    with archive.open(part) as stream:
        tail = b""
        while piece := stream.read(4 * limits.MEGABYTE):
            if b"<!DOCTYPE" in (joined := tail + piece):
                raise DTDForbidden(part, None, None)
            yield joined
            tail = piece[-10_000:]


def _measure_xlsx(name: str, archive: ZipFile) -> Broken:
    """Check each sheet's extent, and find the formulas that have no value."""
    by_part = {}
    for part in archive.namelist():
        if not part.endswith(".xml"):
            continue
        rows = columns = 0
        found: list[tuple[bytes, bytes]] = []
        for piece in _pieces(archive, part):
            if cells := _FILLED.findall(piece):
                rows = max(rows, max(int(row) for _, row in cells))
                columns = max(columns, *map(_column_number, {column for column, _ in cells}))
                limits.check_extent(name, rows, columns)
            found += _ERROR.findall(piece) if b't="e"' in piece else ()
            found += _UNCOMPUTED.findall(piece) if b"<f" in piece else ()
        if found:
            cells_at = ((int(row) - 1, _column_number(column) - 1) for column, row in found)
            by_part[posixpath.basename(part)] = frozenset(cells_at)
    if not by_part:
        return {}
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    parts = {link.get("Id"): posixpath.basename(link.get("Target", "")) for link in links}
    return {
        sheet.get("name"): by_part.get(parts.get(link, ""), frozenset())
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for key, link in sheet.items()
        if key.endswith("}id")
    }


def _measure_ods(name: str, archive: ZipFile) -> None:
    """A few bytes of ods can repeat a cell a billion times. All sheets are loaded at once."""
    row = column = width = height = 0
    filled = False
    allowance = limits.Allowance()
    with archive.open("content.xml") as stream:
        for _, element in ElementTree.iterparse(stream, forbid_dtd=True):
            if element.tag in (_ODS + "table-cell", _ODS + "covered-table-cell"):
                column += int(element.get(_ODS + "number-columns-repeated", 1))
                if len(element) or any(key.endswith("value-type") for key in element.attrib):
                    width, filled = max(width, column), True
            elif element.tag == _ODS + "table-row":
                row += int(element.get(_ODS + "number-rows-repeated", 1))
                height = row if filled else height
                limits.check_extent(name, height, width)
                column, filled = 0, False
                element.clear()
            elif element.tag == _ODS + "table":
                allowance.fill(name, height * width)
                row = width = height = 0
