"""Clusters cut into parts, and rooms cut into stretches around what is pinned or closed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from scheduler_core.rooms.problem import Cluster, Part, Pin
from scheduler_core.rooms.problem.facts import Facts


@dataclass
class Piece:
    """A part that has no place yet. `former` is where it was in the plan to start from."""

    cluster: Cluster
    length: int
    pin: Pin | None = None
    former: Part | None = None


class Stretch(NamedTuple):
    room: str
    begins: int
    capacity: int


def pieces_of(facts: Facts, cluster: Cluster, former: Sequence[Part] = ()) -> list[Piece]:
    """The fewest parts. They keep their pinned lengths, and else their former ones, if possible."""
    count = facts.rooms_needed(cluster)
    pins = [pin for pin in cluster.pinned if pin.room in facts.rooms][:count]
    pieces = [Piece(cluster, pin.sessions, pin) for pin in pins]
    spare = sorted(former, key=lambda part: -part.sessions)
    for piece, pin in zip(pieces, pins, strict=True):
        piece.former = next((part for part in spare if part.room == pin.room), None)
        spare = [part for part in spare if part is not piece.former]
    pieces += [Piece(cluster, 0) for _ in range(count - len(pins))]
    for piece, part in zip(reversed([p for p in pieces if not p.former]), spare, strict=False):
        piece.former, piece.length = part, piece.length or part.sessions
    # A pin that names no length leaves room for the blocks after its first.
    left = cluster.sessions
    for number, piece in enumerate(pieces, 1):
        later = count - number
        most = facts.blocks + 1 - ((piece.pin and piece.pin.first) or 1)
        wanted = min(piece.length or most, facts.blocks, left - later)
        piece.length = max(wanted, left - later * facts.blocks, 1)
        left -= piece.length
    return pieces


def matching(pieces: Sequence[Piece], parts: Sequence[Part]) -> list[Part]:
    """One of the parts for each piece: if possible, that in its pinned or its former room."""
    spare, found = list(parts), {}
    for number, piece in enumerate(pieces):
        home = piece.pin or piece.former
        if part := next((part for part in spare if home and part.room == home.room), None):
            found[number] = part
            spare.remove(part)
    return [found.get(number) or spare.pop() for number in range(len(pieces))]


def stretches_of(facts: Facts, pieces: Sequence[Piece]) -> tuple[list[Stretch], dict[int, Stretch]]:
    """The open stretches, and by number the pieces that fill one of their own.

    A pin that cannot be kept is dropped here; the data check and the rules report it.
    """
    free = {room: facts.open_blocks(room) for room in facts.rooms}
    fixed = {}
    for number, piece in enumerate(pieces):
        if (pin := piece.pin) and pin.first:
            span = slice(pin.first - 1, pin.first - 1 + piece.length)
            if sum(free[pin.room][span]) == piece.length:
                free[pin.room][span] = [False] * piece.length
                fixed[number] = Stretch(pin.room, pin.first, piece.length)
    space = Counter({room: sum(blocks) for room, blocks in free.items()})
    for number, piece in enumerate(pieces):
        if piece.pin and number not in fixed:
            if space[piece.pin.room] < piece.length:
                piece.pin = None
            else:
                space[piece.pin.room] -= piece.length
    stretches = [stretch for room, blocks in free.items() for stretch in _runs(room, blocks)]
    return stretches or [Stretch(next(iter(free)), 1, 0)], fixed


def _runs(room: str, free: list[bool]) -> Iterator[Stretch]:
    length = 0
    for block, is_free in enumerate([*free, False], 1):
        if length and not is_free:
            yield Stretch(room, block - length, length)
        length = length + 1 if is_free else 0
