"""XML Spreadsheet 2003, which CMT exports under the name .xls."""

from __future__ import annotations

import datetime as dt
import io
from xml.etree.ElementTree import Element

from defusedxml import ElementTree

from scheduler_core.tables import limits
from scheduler_core.tables.cells import Merge, clean_text, tidy_rows
from scheduler_core.tables.table import Table, Value

NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"
_SS = f"{{{NAMESPACE}}}"


def read_xml2003(file: str, text: str, allowance: limits.Allowance) -> list[Table]:
    tables = []
    rows: dict[int, list[Value]] = {}
    merges: list[Merge] = []
    number = 0
    for _, element in ElementTree.iterparse(io.StringIO(clean_text(text)), forbid_dtd=True):
        if element.tag == _SS + "Row":
            number = int(element.get(_SS + "Index", number + 1))
            if row := _row(file, element, number, merges):
                rows[number] = row
            number += int(element.get(_SS + "Span", 0))
            element.clear()
        elif element.tag == _SS + "Worksheet":
            name = element.get(_SS + "Name", file)
            grid = (rows.get(n, ()) for n in range(1, max(rows, default=0) + 1))
            tables.append(Table(name, tidy_rows(name, grid, allowance, merges), file))
            rows, merges, number = {}, [], 0
            element.clear()
    return tables


def _row(file: str, element: Element, number: int, merges: list[Merge]) -> list[Value]:
    row: list[Value] = []
    column = 0
    for cell in element.iterfind(_SS + "Cell"):
        column = int(cell.get(_SS + "Index", column + 1))
        if (data := cell.find(_SS + "Data")) is not None and (value := _value(data)) != "":
            limits.check_extent(file, number, column)
            row += [*[None] * (column - 1 - len(row)), value]
            if down := int(cell.get(_SS + "MergeDown", 0)):
                merges.append((number - 1, column - 1, number - 1 + down, column - 1))
        column += int(cell.get(_SS + "MergeAcross", 0))
    return row


def _value(data: Element) -> Value:
    text, kind = "".join(data.itertext()), data.get(_SS + "Type")
    if text and kind == "Number":
        return float(text)
    if text and kind == "Boolean":
        return text == "1"
    if text and kind == "DateTime":
        moment = dt.datetime.fromisoformat(text)
        return moment.time() if moment.year < 1900 else moment
    return text
