"""Cells that list blocks, or their dates or times."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from itertools import groupby

from scheduler_core.messages import Message
from scheduler_core.rooms.problem import MOST_BLOCKS
from scheduler_core.tables import values
from scheduler_core.tables.kinds import DATE, SPAN, Kind
from scheduler_core.tables.table import Value

_RANGE = re.compile(r"(\d{1,3})(?:\s*(?:\.\.|[-–~〜])\s*(\d{1,3}))?")


def _blocks(value: Value, _style: str) -> tuple[int, ...]:
    blocks: set[int] = set()
    text = unicodedata.normalize("NFKC", values.to_text(value))
    for part in filter(None, map(str.strip, re.split("[;,、\n]", text))):
        found = _RANGE.fullmatch(part)
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not 1 <= first <= last <= MOST_BLOCKS:
            raise values.CellError(
                Message(
                    "“%(value)s” is not a list of blocks such as 1..4; 9.",
                    value=values.shorten(value),
                )
            )
        blocks.update(range(first, last + 1))
    return tuple(sorted(blocks))


def _ranges(blocks: Iterable[int]) -> str:
    """With two dots, as a spreadsheet would turn 1-4 into a date."""
    runs = ([b for _, b in run] for _, run in groupby(enumerate(blocks), lambda p: p[1] - p[0]))
    return "; ".join(f"{run[0]}..{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def _each(kind: Kind) -> Kind:
    """A list of that kind's values, each as the text that it is written as."""

    def parse(value: Value, _style: str) -> tuple[str, ...]:
        parts = values.to_list(value, commas=True) if isinstance(value, str) else [value]
        return tuple(str(kind.write(kind.parse(part, ""))) for part in parts)

    return Kind(parse, values.from_list, ())


BLOCKS, DATES, TIMES = Kind(_blocks, _ranges, ()), _each(DATE), _each(SPAN)
