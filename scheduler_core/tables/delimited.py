"""CSV, TSV and other delimited text."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import PurePosixPath

from scheduler_core.findings import Finding, InputError, Location
from scheduler_core.messages import Message
from scheduler_core.tables import limits
from scheduler_core.tables.cells import tidy_rows
from scheduler_core.tables.csv_writing import unguarded
from scheduler_core.tables.decoding import ENCODINGS, Decoded
from scheduler_core.tables.table import Table

_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n?|\n)', re.IGNORECASE)
# Copied from a chat or a README. The first line stays, empty, so that rows keep their numbers.
_FENCED = re.compile(r"```\w*([\r\n].*)[\r\n]```", re.DOTALL)
_LONG_LINE = re.compile(r"(?<![^\r\n])[^\r\n]{30000,}")
_QUOTED = re.compile(r'"(?:[^"]|"")*+("?)')
csv.field_size_limit(limits.FILE_BYTES)


def read_delimited(file: str, decoded: Decoded, allowance: limits.Allowance) -> Table:
    name = PurePosixPath(file).stem
    text = decoded.text.replace("\0", "").rstrip()
    if fenced := _FENCED.fullmatch(text):
        text = fenced[1]
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max("\t,;|", key=lambda candidate: _regularity(text[:200_000], candidate))
    # A line of a million separators would fill the memory before its row could be measured.
    for line in _LONG_LINE.finditer(text):
        if (fields := line[0].count(separator)) > limits.CELL_CHARACTERS:
            limits.check_extent(file, 1, fields + 1)
    lengths: list[int] = []
    rows = tidy_rows(file, _rows(name, text, separator, lengths), allowance)
    findings = []
    if decoded.rivals:
        message = Message(
            "“%(name)s” was read as %(encoding)s, but other encodings fit too: %(readings)s.",
            name=file,
            encoding=ENCODINGS[decoded.encoding],
            readings=tuple(f"{excerpt} ({own})" for own, excerpt in decoded.rivals),
        )
        advice = Message("Choose one in the preview, or with --encoding on the command line.")
        findings.append(Finding("encoding", "warning", message, advice))
    elif decoded.guessed:
        message = Message(
            "“%(name)s” was read as %(encoding)s. Check that names look right.",
            name=file,
            encoding=ENCODINGS.get(decoded.encoding, decoded.encoding),
        )
        findings.append(Finding("encoding", "note", message))
    table = Table(name, rows, file, decoded.encoding, tuple(lengths), findings=tuple(findings))
    return replace(table, rivals=decoded.rivals)


def _reader(text: str, separator: str, strict: bool = False) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=separator != "\t", strict=strict)


def _regularity(sample: str, separator: str) -> float:
    """How well the separator gives a header of short cells with equally wide rows below it."""
    rows = list(islice((row for row in _reader(sample, separator) if any(row)), 60))
    widths = Counter(len(row) for row in rows if len(row) > 1)
    if not widths:
        return 0.5 if separator == "," else 0
    width, count = widths.most_common(1)[0]
    first = next(number for number, row in enumerate(rows) if len(row) > 1)
    return count + 1 / (first + 2) + min(width, 50) / 1000


def _rows(name: str, text: str, separator: str, lengths: list[int]) -> Iterator[list[str]]:
    try:
        for _ in _reader(text, separator, strict=True):
            pass
        sound = True
    except csv.Error:
        sound = False
    for number, row in enumerate(_reader(text, separator) if sound else _loose(text, separator), 1):
        if row is None:
            message = Message("A quotation mark opens here and is never closed.")
            raise InputError(Finding("quote", "error", message, location=Location(name, number)))
        if number > 2 * limits.ROWS:
            limits.check_extent(name, number, 1)
        lengths.append(len(row))
        yield [unguarded(cell) for cell in row]


def _loose(text: str, separator: str) -> Iterator[list[str] | None]:
    """Rows of a file with stray quotation marks, which stay text. None where one swallows rows."""
    plain = re.compile(f"[^{re.escape(separator)}\r\n]*")
    end = re.compile(f" *({re.escape(separator)}|\r\n?|\n|\\Z)")
    row: list[str] = []
    at = 0
    while at < len(text):
        quoted = _QUOTED.match(text, at)
        if quoted and quoted[1] and (after := end.match(text, quoted.end())):
            row.append(quoted[0][1:-1].replace('""', '"'))
        elif quoted and (not quoted[1] or "\n" in quoted[0] or separator in quoted[0]):
            yield None
            return
        else:
            field = plain.match(text, at)
            assert field
            row.append(field[0])
            after = end.match(text, field.end())
        assert after
        at = after.end()
        if after[1] != separator or at == len(text):
            yield row
            row = []
