"""Offices type a period as four columns: first day, AM/PM, last day, AM/PM. These become one."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from scheduler_core.tables.layout import HEADER_SEARCH_ROWS
from scheduler_core.tables.table import Table, Value
from scheduler_core.tables.values import DASHES, to_line
from scheduler_core.workshops.workbook.sheets import BLACKOUTS, CHOICES, WORKSHOPS

_ROLES = {
    "half": re.compile(r"ampm|午前午後|時間帯|halfday"),
    "start": re.compile(r"初日|開始日?|firstday|(?:starts?|begins?)(?:date)?|from"),
    "end": re.compile(r"最終日|終了日?|lastday|(?<!att)(?<!week)ends?(?:date)?|until|^to|to$"),
}
_LABEL_NOISE = re.compile(r"^の|の$|(?:第[12]|前半|後半)?期間[12]?|(?<=希望)[12]$")


@dataclass
class _Span:
    """The columns of one period: for each of its one or two ends, the date and any AM/PM."""

    label: str
    ends: list[list[int]] = field(default_factory=list)


def fold_periods(tables: Sequence[Table]) -> list[Table]:
    """The columns stay where they are: the first takes the period, and the others are emptied."""
    return [_fold(table) for table in tables]


def _fold(table: Table) -> Table:
    for number, header in enumerate(table.rows[:HEADER_SEARCH_ROWS]):
        above = table.rows[number - 1] if number else [None] * len(header)
        spans, two_rows = _spans(header, above)
        if not spans:
            continue
        rows = [list(row) for row in table.rows]
        if two_rows:
            rows[number] = [own or upper for own, upper in zip(header, above, strict=True)]
            rows[number - 1] = [None] * len(header)
        for label in dict.fromkeys(span.label for span in spans):
            own = [span for span in spans if span.label == label]
            columns = [index for span in own for end in span.ends for index in end]
            for position, row in enumerate(rows[number:], number):
                text = "; ".join(filter(None, (_text(row, span) for span in own)))
                repeated = table.rows[position] == header
                for index in columns:
                    row[index] = None
                row[columns[0]] = label if repeated else text or None
        return replace(table, rows=rows)
    return table


def _spans(header: Sequence[Value], above: Sequence[Value]) -> tuple[list[_Span], bool]:
    """Also whether the choices are named in the row above, each over its columns."""
    spans: list[_Span] = []
    open_span, upper, two_rows = None, "", False
    for index, cell in enumerate(header):
        role, label = _read_header(cell)
        if above[index] is not None:
            upper = name if (name := _read_header(above[index])[1]).startswith("choice") else ""
        if role == "start" or (not role and label.startswith("choice")):
            two_rows |= bool(upper and not label.startswith("choice"))
            label = label if label.startswith("choice") else upper or label
            spans.append(open_span := _Span(label, [[index]]))
        elif open_span and role == "end" and len(open_span.ends) == 1:
            open_span.ends.append([index])
        elif open_span and role == "half" and len(open_span.ends[-1]) == 1:
            open_span.ends[-1].append(index)
        else:
            open_span = None
    whole = [span for span in spans if span.label and sum(map(len, span.ends)) > 1]
    return whole, two_rows


def _read_header(cell: Value) -> tuple[str, str]:
    """The part of a period that a header names, and the column that the period belongs in."""
    if not isinstance(cell, str) or len(cell) > 60:
        return "", ""
    key = re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", cell).casefold())
    role = next((role for role, pattern in _ROLES.items() if pattern.search(key)), "")
    rest = _LABEL_NOISE.sub("", _ROLES[role].sub("", key) if role else key)
    if (found := WORKSHOPS.match(rest)) and found[1] in CHOICES:
        return role, found[1].name
    is_period = rest in ("", "禁止", "period", "blackout")
    return role, BLACKOUTS.columns[0].name if is_period else ""


def _text(row: Sequence[Value], span: _Span) -> str:
    ends = [["" if row[i] in DASHES else to_line(row[i]) for i in end] for end in span.ends]
    # An AM or PM with no date beside it is left over from the blank form.
    if not any(end[0] for end in ends):
        return ""
    ends[-1][0] = ends[-1][0] or ends[0][0]
    return "..".join(" ".join(filter(None, end)) for end in ends)
