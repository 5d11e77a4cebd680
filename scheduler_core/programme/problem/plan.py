"""A programme: which papers run in which session."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

# A block's id and a room's name.
Cell = tuple[str, str]


@dataclass(frozen=True)
class Session:
    """`papers` are presentations' ids in running order, and `chair` is a name.

    A pinned title or chair was set by a person, and planning again keeps it.
    """

    block: str
    room: str
    papers: tuple[str, ...] = ()
    topic: str = ""
    title: str = ""
    chair: str = ""
    title_pinned: bool = False
    chair_pinned: bool = False

    @property
    def cell(self) -> Cell:
        return self.block, self.room


@dataclass(frozen=True)
class Plan:
    """At most one session for each cell.

    `pauses` holds what stays empty before a presentation: slots, boards, or else minutes.
    """

    sessions: tuple[Session, ...] = ()
    pauses: Mapping[str, int] = field(default_factory=dict)
