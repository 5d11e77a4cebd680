"""How much a presentation takes and a session holds.

A load is in seconds in a block of talks, and in boards in a block of posters. A slot is only a
way to give a length: the block's time over its `slots`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from statistics import median_low
from typing import NamedTuple

from scheduler_core.programme.problem import POSTER, Block, Room
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.problem.presentations import Presentation

# How long a slot is in a block that has none.
USUAL_TALK_MINUTES = 20


class Size(NamedTuple):
    """A session's usual load and its largest. Under half of `full`, it is thin."""

    usual: int
    most: int
    full: int


def slot_seconds(block: Block) -> int:
    if not block.slots:
        return 60 * USUAL_TALK_MINUTES
    return max(1, (block.end - block.start) * 60 // block.slots)


def step_of(block: Block) -> int:
    """The load in which pauses and overruns are counted: a board, a slot, or else a minute."""
    return 1 if block.posters else slot_seconds(block) if block.slots else 60


def steps(block: Block, load: int) -> int:
    return -(-load // step_of(block))


def load_of(own: Presentation, block: Block) -> int:
    return own.slots if block.posters else 60 * own.minutes or own.slots * slot_seconds(block)


class Lengths:
    """Exact sizes by cell, and rough ones that do not depend on the block, for packing.

    Rough sizes are slots where all lengths are given so, and otherwise minutes. A board counts as
    one usual talk. They are exact unless slots of different lengths mix with minutes.
    """

    def __init__(
        self,
        presentations: Mapping[str, Presentation],
        blocks: Mapping[str, Block],
        rooms: Mapping[str, Room],
    ) -> None:
        self._presentations, self._blocks, self._rooms = presentations, blocks, rooms
        self._of_talks = {i: _talk_size(block) for i, block in blocks.items() if not block.posters}

    def size(self, cell: Cell) -> Size:
        if size := self._of_talks.get(cell[0]):
            return size
        block, boards = self._blocks[cell[0]], self._rooms[cell[1]].boards
        if not block.slots:
            return Size(boards or self._all_posters, boards or self._all_posters, 0)
        usual, most = (min(n, boards or n) for n in (block.slots, block.capacity))
        return Size(usual, most, usual)

    @cached_property
    def _all_posters(self) -> int:
        own = self._presentations.values()
        return max(1, sum(one.slots for one in own if one.kind in (POSTER, "")))

    @cached_property
    def in_minutes(self) -> bool:
        slotless = any(not self._blocks[block].slots for block in self._of_talks)
        return slotless or any(own.minutes for own in self._presentations.values())

    @cached_property
    def rough_slot(self) -> int:
        """The rough size of one slot or board."""
        if not self.in_minutes:
            return 1
        seconds = [slot_seconds(self._blocks[block]) for block in self._of_talks]
        return max(1, median_low(seconds) // 60) if seconds else USUAL_TALK_MINUTES

    def rough(self, ids: Iterable[str]) -> int:
        chosen = map(self._presentations.__getitem__, ids)
        return sum(own.minutes or own.slots * self.rough_slot for own in chosen)

    def rough_size(self, cell: Cell) -> Size:
        block, size = self._blocks[cell[0]], self.size(cell)
        if block.posters:
            return Size(*(boards * self.rough_slot for boards in size))
        if self.in_minutes:
            return Size(*(seconds // 60 for seconds in size))
        return Size(block.slots, block.capacity, block.slots)


def _talk_size(block: Block) -> Size:
    seconds = 60 * (block.end - block.start)
    if not block.slots:
        return Size(seconds, seconds, seconds)
    slot = slot_seconds(block)
    full = block.slots * slot
    # The seconds that rounding leaves over serve talks in minutes, but never make another slot.
    usual = max(full, min(seconds, full + slot - 1))
    return Size(usual, usual + (block.capacity - block.slots) * slot, full)
