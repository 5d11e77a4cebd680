"""The organiser's corrections in a preview, as they are stored with the upload."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from scheduler_core.tables.table import Choices


@dataclass
class Corrections:
    """`tables` is by the table's number in the upload, and `encodings` by file name.

    `use_plan` is None until the organiser decides. `answers` are to the reader's questions.
    """

    tables: dict[str, dict[str, Any]] = field(default_factory=dict)
    encodings: dict[str, str] = field(default_factory=dict)
    drop_missing: bool = True
    file_wins: bool = False
    use_plan: bool | None = None
    answers: dict[str, str] = field(default_factory=dict)

    def for_table(self, number: int) -> Choices:
        own = self.tables.get(str(number), {})
        cells = ((key.partition(":"), text) for key, text in own.get("cells", {}).items())
        return Choices(
            sheet=own.get("sheet"),
            header_row=own.get("header_row"),
            columns={int(index): name for index, name in own.get("columns", {}).items()},
            styles=own.get("styles", {}),
            keep={name: frozenset(values) for name, values in own.get("keep", {}).items()},
            cells={(int(row), int(index)): text for (row, _, index), text in cells},
            skipped_rows=frozenset(own.get("skipped_rows", ())),
        )
