"""The row of totals that people keep below a table."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import Any

TOTAL = re.compile(r"(?:(?:sub|grand )?totals?|[合総小]計|計$)\s*[:：]?", re.IGNORECASE)


def ends_in_totals(rows: Sequence[Sequence[Any]]) -> bool:
    """A room may be called Total, so its figures must also be the sums or the count of the rest."""
    filled = [(i, cell) for i, cell in enumerate(rows[-1]) if cell is not None] if rows else []
    if len(rows) < 3 or len(filled) < 2 or not TOTAL.fullmatch(str(filled[0][1]).strip()):
        return False
    above = rows[:-1]
    return all(
        (figure := _number(cell)) is not None
        and (figure == len(above) or math.isclose(figure, sum(_number(r[i]) or 0 for r in above)))
        for i, cell in filled[1:]
    )


def _number(cell: Any) -> float | None:
    try:
        return float(str(cell).replace(",", ""))
    except ValueError:
        return None
