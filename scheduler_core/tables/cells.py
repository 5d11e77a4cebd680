"""Tidying cells, the same way whatever held them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence

from scheduler_core.tables import limits
from scheduler_core.tables.table import Value

# First row, first column, last row, last column, from 0.
Merge = tuple[int, int, int, int]

_BREAK = re.compile("\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_CONTROL = re.compile(
    "\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff"
    "\ud800-\udfff\ufffe\uffff]"
)
_SPACE = re.compile("[\xa0\u2007\u2009\u202f]")
# Only these runs are composed: NFC on a whole name would replace rare kanji with common ones.
_DECOMPOSED = re.compile(".[\u0300-\u036f\u3099\u309a]+")


def clean_text(text: str) -> str:
    """Without control characters or outer space, and with one kind of line break."""
    if not text.isprintable():
        text = _SPACE.sub(" ", _CONTROL.sub("", _BREAK.sub("\n", text)))
    if not text.isascii() and not unicodedata.is_normalized("NFC", text):
        text = _DECOMPOSED.sub(lambda run: unicodedata.normalize("NFC", run[0]), text)
    return text.strip()


def tidy_rows(
    name: str,
    source: Iterable[Sequence[Value]],
    allowance: limits.Allowance,
    merges: Iterable[Merge] = (),
) -> list[list[Value]]:
    """A rectangle without its empty margins at the bottom and right.

    A cell merged over several rows is repeated in each of them.
    """
    rows: list[list[Value]] = []
    width = blank = 0
    for cells in source:
        row = [(clean_text(v) or None) if isinstance(v, str) else v for v in cells]
        while row and row[-1] is None:
            row.pop()
        if not row:
            blank += 1
            continue
        width = max(width, len(row))
        limits.check_extent(name, len(rows) + blank + 1, width)
        rows.extend([] for _ in range(blank))
        rows.append(row)
        blank = 0
    allowance.fill(name, len(rows) * width)
    for row in rows:
        row.extend([None] * (width - len(row)))
    filled: dict[int, int] = {}
    for top, left, bottom, _ in sorted(merges):
        if filled.get(left, -1) < top < len(rows) and 0 <= left < width:
            filled[left] = bottom
            for row in rows[top + 1 : bottom + 1]:
                row[left] = rows[top][left]
    return rows
