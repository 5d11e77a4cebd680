"""Moves of sessions, of streams' runs along a room, and of whole blocks."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.sessions import accepts
from scheduler_core.programme.engine.draft import touch_stream
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.moves.claims import (
    best_free_cell,
    claim,
    claim_run,
    lift,
    swap_cells,
)
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import kernel
from scheduler_core.search.rng import below, chance

# A stream with more usual sessions than this is moved in parts, never lifted whole.
_MOST_LIFTED = 20
_DRAWS = 8


@kernel
def _run_around(s: State, cell: int) -> tuple[int, int]:
    """The first cell and the length of the stretch of the room that has this cell's stream."""
    stream, rooms = s.kept.stream, s.model.rooms
    first = last = cell
    while first >= rooms and stream[first - rooms] == stream[cell]:
        first -= rooms
    while last + rooms < len(stream) and stream[last + rooms] == stream[cell]:
        last += rooms
    return first, (last - first) // rooms + 1


@kernel
def _can_lift(s: State, stream: int) -> bool:
    return stream != NONE and s.demand[stream] <= _MOST_LIFTED * s.model.block_usual[0]


@kernel
def _other_cell(s: State, cell: int) -> int:
    """In a sparse grid, it tries a few times for one that takes the session."""
    other = _drawn_cell(s, cell)
    for _ in range(_DRAWS if s.model.is_sparse else 0):
        if accepts(s, s.kept.stream[cell], other):
            break
        other = _drawn_cell(s, cell)
    return other


@kernel
def _drawn_cell(s: State, cell: int) -> int:
    """Anywhere, or in the same room or block, or next to one of the stream's sessions."""
    m, draw = s.model, below(s.rng, 8)
    if draw < 2:
        return m.block_of[cell] * m.rooms + below(s.rng, m.rooms)
    if draw < 4:
        return below(s.rng, m.blocks) * m.rooms + m.room_of[cell]
    first = m.member_start[s.kept.stream[cell]]
    members = m.member_start[s.kept.stream[cell] + 1] - first
    if draw < 6 and members:
        start, length = _run_around(s, s.kept.cell[m.member[first + below(s.rng, members)]])
        beside = start - m.rooms if chance(s.rng, 0.5) else start + length * m.rooms
        if 0 <= beside < len(s.kept.stream):
            return beside
    return below(s.rng, len(s.kept.stream))


@kernel
def swap_sessions(s: State, cell: int) -> bool:
    other = _other_cell(s, cell)
    swap_cells(s, cell, other)
    return other != cell


@kernel
def swap_rooms(s: State, cell: int) -> bool:
    """Swap two rooms over a stretch of blocks, most often one that cuts no stream's run."""
    m, stream = s.model, s.kept.stream
    shift = below(s.rng, m.rooms) - m.room_of[cell]
    first, length = _run_around(s, cell)
    last = first + (length - 1) * m.rooms
    if chance(s.rng, 0.3):
        end = below(s.rng, m.blocks) * m.rooms + m.room_of[cell]
        first, last = (end, last) if end < first else (first, end)
    if chance(s.rng, 0.7):
        while first >= m.rooms and _is_cut(s, first - m.rooms, shift):
            first -= m.rooms
        while last + m.rooms < len(stream) and _is_cut(s, last, shift):
            last += m.rooms
    for a in range(first, last + 1, m.rooms):
        swap_cells(s, a, a + shift)
    return shift != 0


@kernel
def _is_cut(s: State, cell: int, shift: int) -> bool:
    """Whether a stream runs on from this block to the next, in either of two rooms."""
    stream, after = s.kept.stream, cell + s.model.rooms
    here, there = stream[cell], stream[cell + shift]
    return (here != NONE and here == stream[after]) or (
        there != NONE and there == stream[after + shift]
    )


@kernel
def swap_runs(s: State, cell: int) -> bool:
    """Swap a stream's run, or that and the next, with an equally long stretch elsewhere."""
    m = s.model
    first, length = _run_around(s, cell)
    if m.block_of[first] + length < m.blocks and chance(s.rng, 0.25):
        length += _run_around(s, first + length * m.rooms)[1]
    target = below(s.rng, (m.blocks - length + 1) * m.rooms)
    if chance(s.rng, 0.5):
        target = _run_around(s, target)[0]
    for k in range(length):
        # Where the two stretches overlap, this order shifts the run whole.
        step = (k if target < first else length - 1 - k) * m.rooms
        swap_cells(s, first + step, target + step)
    return target != first


@kernel
def _reverse(s: State, first: int, last: int) -> None:
    while first < last:
        swap_cells(s, first, last)
        first += s.model.rooms
        last -= s.model.rooms


@kernel
def slide(s: State, cell: int) -> bool:
    """Move a stream's run, or one session, along its room; what it passes closes up."""
    rooms = s.model.rooms
    first, length = _run_around(s, cell) if chance(s.rng, 0.8) else (cell, 1)
    last = first + (length - 1) * rooms
    target = below(s.rng, s.model.blocks) * rooms + s.model.room_of[cell]
    if first <= target <= last:
        return False
    if s.kept.stream[target] != NONE and chance(s.rng, 0.8):
        start, length = _run_around(s, target)
        target = start if target < first else start + (length - 1) * rooms
    low, middle, high = (target, first, last) if target < first else (first, last + rooms, target)
    _reverse(s, low, middle - rooms)
    _reverse(s, middle, high)
    _reverse(s, low, high)
    return True


@kernel
def swap_blocks(s: State, cell: int) -> bool:
    """Swap two blocks, or reverse the blocks between them, in all rooms or in a few."""
    m = s.model
    one, other = m.block_of[cell], below(s.rng, m.blocks)
    first, last = min(one, other) * m.rooms, max(one, other) * m.rooms
    share = 1.0 if m.rooms <= 24 and chance(s.rng, 0.5) else 1.5 / m.rooms
    between = chance(s.rng, 0.3)
    for room in range(m.rooms):
        if room == m.room_of[cell] or chance(s.rng, share):
            if between:
                _reverse(s, first + room, last + room)
            else:
                swap_cells(s, first + room, last + room)
    return one != other


@kernel
def resize(s: State, cell: int) -> bool:
    """Give the stream one more session, take this one away, or only pack its papers afresh."""
    stream, draw = s.kept.stream[cell], below(s.rng, 4)
    touch_stream(s, stream)
    if draw == 0:
        claim(s, cell, NONE)
    elif draw < 3:
        other = best_free_cell(s, stream) if draw == 1 else _other_cell(s, cell)
        if other == NONE or not accepts(s, stream, other):
            return False
        claim(s, other, stream)
        if chance(s.rng, 0.5):
            claim(s, cell, NONE)
    return True


@kernel
def lift_streams(s: State, cell: int) -> bool:
    """Lift this stream and up to three others, to be laid down afresh."""
    for _ in range(1 + below(s.rng, 4)):
        if _can_lift(s, s.draft.stream[cell]):
            lift(s, s.draft.stream[cell])
        cell = _other_cell(s, cell) if s.kept.count[cell] else below(s.rng, len(s.kept.stream))
    return s.touched_count > 0


@kernel
def displace(s: State, cell: int) -> bool:
    """Lay the stream down somewhere else, and lift the streams that were there."""
    stream = s.kept.stream[cell]
    if not _can_lift(s, stream):
        return False
    target = _other_cell(s, cell)
    lift(s, stream)
    claim_run(s, stream, target)
    for k in range(1, s.streams_touched_count):
        if _can_lift(s, s.streams_touched[k]) and chance(s.rng, 0.7):
            lift(s, s.streams_touched[k])
    return True
