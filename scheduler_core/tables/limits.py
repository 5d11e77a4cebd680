"""How large an input may be. Each check runs before the memory is spent."""

from __future__ import annotations

from scheduler_core.findings import InputError
from scheduler_core.messages import Message

MEGABYTE = 1 << 20
FILE_BYTES = 50 * MEGABYTE
UNPACKED_BYTES = 500 * MEGABYTE
FILES = 200
RECORDS = 50_000
COLUMNS = 500
ROWS = 1 << 20
CELLS = 26_000_000
# The most that a spreadsheet's cell holds; a longer text could not be downloaded again.
CELL_CHARACTERS = 32_767
ID_CHARACTERS = 200


def check_file(name: str, size: int) -> None:
    if size > FILE_BYTES:
        raise InputError(
            Message(
                "“%(name)s” is larger than the limit of %(limit)s MB for one file.",
                name=name,
                limit=FILE_BYTES // MEGABYTE,
            )
        )


def check_extent(name: str, rows: int, columns: int) -> None:
    if columns > COLUMNS:
        raise InputError(
            Message(
                "“%(name)s” uses %(count)s columns; the limit is %(limit)s.",
                name=name,
                count=columns,
                limit=COLUMNS,
            )
        )
    if rows > ROWS or rows * columns > CELLS:
        raise InputError(
            Message(
                "“%(name)s” reaches to row %(rows)s and column %(columns)s, which is too large. "
                "Delete any stray cells far below the table.",
                name=name,
                rows=rows,
                columns=columns,
            )
        )


class Allowance:
    """What one upload may still unpack, over all of its files and the archives inside them."""

    def __init__(self) -> None:
        self._bytes, self._files, self._cells = UNPACKED_BYTES, FILES, CELLS

    def unpack(self, name: str, size: int) -> None:
        self._bytes -= size
        if self._bytes < 0:
            raise InputError(
                Message(
                    "“%(name)s” unpacks to more than the limit of %(limit)s MB.",
                    name=name,
                    limit=UNPACKED_BYTES // MEGABYTE,
                )
            )

    def open_file(self) -> None:
        self._files -= 1
        if self._files < 0:
            raise InputError(Message("An upload may hold at most %(limit)s files.", limit=FILES))

    def fill(self, name: str, cells: int) -> None:
        self._cells -= cells
        if self._cells < 0:
            raise InputError(
                Message(
                    "With “%(name)s”, the upload has more than the limit of %(limit)s cells.",
                    name=name,
                    limit=f"{CELLS:,}",
                )
            )
