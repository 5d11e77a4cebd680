"""A planner declares its sheets and columns once, for reading, writing, templates and mapping."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

from scheduler_core.messages import Message
from scheduler_core.tables.kinds import LINE, Kind
from scheduler_core.tables.names import unaccented

# Marks an unknown column whose name would otherwise be taken for a known one.
EXTRA_MARK = "extra: "
_PARTS = re.compile(r"[|/()\[\]【】\n]")


@lru_cache(maxsize=4096)
def header_key(text: str) -> str:
    """A header without case, width, spacing, accents, punctuation or a plural ending."""
    text = unaccented(text).casefold().replace("(s)", "")
    key = re.sub(r"[\W_]", "", text.replace("#", "number"))
    return key.removesuffix("s") if len(key) > 2 else key


@dataclass(frozen=True, eq=False)
class Column:
    """`synonyms` are separated by `|`, the likeliest first. `required` cells may not be empty.

    `written` says when a download has the column: always, when it holds something, or never (it
    is only read, from other systems' files). A `kept` column is also kept as an unknown one is.
    `filter` takes a column's distinct values and returns those whose rows are imported by default.
    A column that `places` turns a plain list into a finished plan. One that is `beside` another
    is only recognised with it: without a room, a date is just when the paper was submitted.
    `field` names the record's field, where that is not the column's name.
    """

    name: str
    kind: Kind = LINE
    synonyms: str = ""
    required: bool = False
    written: Literal["always", "used", "never"] = "always"
    kept: bool = False
    filter: Callable[[Collection[str]], Collection[str]] | None = None
    places: bool = False
    beside: str = ""
    help: Message | None = None
    width: int = 14
    field: str = ""

    @property
    def names(self) -> list[str]:
        return [self.name, *filter(None, self.synonyms.split("|"))]


@dataclass(frozen=True, eq=False)
class Sheet:
    """`needs` lists columns that must exist beyond the required ones; `a|b` means either.

    `qualifiers` are words that may stand before or after a header, as in "Paper Title". A sheet
    that is `guessed` is recognised by its columns under any name. One with no columns is for
    people to read, and is ignored on upload. `key` names a column whose values must differ.
    With `signs`, the sheet is only guessed where it has one of these columns.
    """

    name: str
    columns: tuple[Column, ...] = ()
    synonyms: str = ""
    needs: tuple[str, ...] = ()
    qualifiers: str = ""
    guessed: bool = False
    key: str = ""
    signs: tuple[str, ...] = ()

    @cached_property
    def by_name(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}

    @cached_property
    def _by_key(self) -> dict[str, tuple[int, Column]]:
        entries = [(rank, name, c) for c in self.columns for rank, name in enumerate(c.names)]
        entries.sort(key=lambda entry: -entry[0])
        return {header_key(name): (rank, column) for rank, name, column in entries}

    def is_named(self, name: str) -> bool:
        """Also where the name ends a file's name, as in "Spring meeting - papers (1)"."""
        names = {header_key(own) for own in (self.name, *self.synonyms.split("|")) if own}
        last = re.sub(r"\s*\(\d+\)$", "", name).rpartition(" - ")[2]
        return header_key(name) in names or header_key(last) in names

    def match(self, header: str) -> tuple[tuple[int, int], Column] | None:
        """The column that a header means, with a rank that is lower for a closer match."""
        # The exact name comes first, as two columns may differ only by a plural ending.
        if column := self.by_name.get(unicodedata.normalize("NFKC", header).casefold().strip()):
            return (0, 0), column
        if len(header) <= 120 and not header.startswith(EXTRA_MARK):
            for distance, key in self._keys(header):
                if found := self._by_key.get(key):
                    return (distance, found[0]), found[1]
        return None

    def _keys(self, header: str) -> Iterator[tuple[int, str]]:
        parts = [header, *_PARTS.split(unicodedata.normalize("NFKC", header))]
        for number, part in enumerate(parts):
            yield 2 * bool(number), (key := header_key(part))
            for word in filter(None, self.qualifiers.split("|")):
                for rest in dict.fromkeys((key.removeprefix(word), key.removesuffix(word))):
                    yield 2 * bool(number) + 1, header_key(rest)

    def missing(self, present: Collection[str]) -> list[str]:
        needs = [column.name for column in self.columns if column.required] + list(self.needs)
        options = (need.split("|") for need in needs)
        return [names[0] for names in options if not any(name in present for name in names)]

    def escape(self, extra: str) -> str:
        """The header under which an unknown column is written, to be read back as unknown."""
        return EXTRA_MARK + extra if self.match(extra) or extra.startswith(EXTRA_MARK) else extra
