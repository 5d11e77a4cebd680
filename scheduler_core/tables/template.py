"""The empty workbook that a planner offers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from scheduler_core.tables.schema import Sheet
from scheduler_core.tables.settings import SETTINGS
from scheduler_core.tables.writing import Writer


def template_of(sheets: Sequence[Sheet], settings: Sequence[Mapping[str, Any]]) -> bytes:
    """Every sheet with its headers, the default settings, and a sheet that explains them."""
    writer = Writer(template=True)
    for sheet in sheets:
        writer.add(sheet, settings if sheet is SETTINGS else ())
    writer.add_help(sheets)
    return writer.close()
