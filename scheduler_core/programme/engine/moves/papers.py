"""Moves of one paper, or of the chain of requests that it is in."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.sessions import rank_of
from scheduler_core.programme.engine.draft import set_topic, touch
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.moves.runs import chain_end, chain_start, exchange, run_slots
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import kernel
from scheduler_core.search.rng import below, chance


@kernel
def listed_topic(s: State, paper: int) -> int:
    """One of the topics that the paper lists, at random."""
    first, last = s.model.rank_start[paper], s.model.rank_start[paper + 1]
    return (
        s.model.topics if first == last else s.model.rank_topic[first + below(s.rng, last - first)]
    )


@kernel
def _companion(s: State, paper: int) -> int:
    """A paper whose session this one might join."""
    m = s.model
    near = m.near_start[paper + 1] - m.near_start[paper]
    if near and chance(s.rng, 0.7):
        # Neighbours are listed nearest first.
        return m.near_paper[m.near_start[paper] + below(s.rng, 1 + below(s.rng, near))]
    topic = listed_topic(s, paper)
    if topic == m.topics:
        return below(s.rng, m.papers)
    first = m.member_start[topic]
    return m.member[first + below(s.rng, m.member_start[topic + 1] - first)]


@kernel
def _trade_at(s: State, a: int, first: int, last: int, b: int, index: int) -> bool:
    """Put a run of `a` at an index of `b`, and send back what has to make room."""
    m, kept = s.model, s.kept
    room = m.usual[m.block_of[b]] if chance(s.rng, 0.9) else m.capacity[m.block_of[b]] + 1
    excess = kept.filled[b] + run_slots(s, a, first, last) - room
    since = until = chain_start(s, b, index)
    if excess <= 0 and chance(s.rng, 0.5):
        excess = 1
    while excess > 0 and until < kept.count[b]:
        end = chain_end(s, b, until)
        excess -= run_slots(s, b, until, end)
        until = end
    # A long talk that comes back may need more room than the run left.
    excess = kept.filled[a] + run_slots(s, b, since, until) - run_slots(s, a, first, last)
    excess -= max(kept.filled[a], m.usual[m.block_of[a]])
    while excess > 0 and last < kept.count[a]:
        end = chain_end(s, a, last)
        excess -= run_slots(s, a, last, end)
        last = end
    if kept.topic[a] != kept.topic[b]:
        for i in range(since, until):
            if rank_of(s, kept.papers[b, i], kept.topic[a]) == NONE:
                until = since
                break
    return exchange(s, a, first, last, b, since, until)


@kernel
def trade(s: State, paper: int) -> bool:
    """Move the paper to another session that it may join, or swap it with papers there."""
    kept = s.kept
    a, b = kept.cell[paper], kept.cell[_companion(s, paper)]
    if a == b or (kept.topic[a] != kept.topic[b] and rank_of(s, paper, kept.topic[b]) == NONE):
        return False
    first, last = chain_start(s, a, kept.index[paper]), chain_end(s, a, kept.index[paper])
    if last < kept.count[a] and chance(s.rng, 0.1):
        last = chain_end(s, a, last)
    places = kept.count[b] + (kept.filled[b] < s.model.usual[s.model.block_of[b]])
    return _trade_at(s, a, first, last, b, below(s.rng, places))


@kernel
def reorder(s: State, paper: int) -> bool:
    """Move or swap the paper within its session, or change the pause before it."""
    cell = s.kept.cell[paper]
    spare = s.model.usual[s.kept.block[paper]] - s.kept.filled[cell]
    if s.model.has_pauses and spare > 0 and chance(s.rng, 0.3):
        touch(s, cell)
        s.rows_written = 1
        s.draft.pause[paper] = 0 if s.kept.pause[paper] else 1 + below(s.rng, spare)
        return True
    first, last = chain_start(s, cell, s.kept.index[paper]), chain_end(s, cell, s.kept.index[paper])
    since = until = chain_start(s, cell, below(s.rng, s.kept.count[cell] + 1))
    if since < s.kept.count[cell] and chance(s.rng, 0.5):
        until = chain_end(s, cell, since)
    return since != first and until != last and exchange(s, cell, first, last, cell, since, until)


@kernel
def rejoin(s: State, paper: int) -> bool:
    """Bring the paper to one that it asked to be next to, or back to where it was before."""
    m, kept = s.model, s.kept
    a = kept.cell[paper]
    first, last = chain_start(s, a, kept.index[paper]), chain_end(s, a, kept.index[paper])
    before, after = m.predecessor[kept.papers[a, first]], m.successor[kept.papers[a, last - 1]]
    if before != NONE:
        b, index = kept.cell[before], kept.index[before] + 1
    elif after != NONE:
        b, index = kept.cell[after], kept.index[after]
    elif m.previous_cell[paper] != NONE and kept.count[m.previous_cell[paper]]:
        b = m.previous_cell[paper]
        index = min(m.previous_slot[paper], kept.count[b])
    elif last - first > 1:
        return _run_over(s, a, first, last)
    else:
        return False
    if a == b:
        return exchange(s, a, first, last, a, index, index)
    if before == NONE and after != NONE and index > 0 and chance(s.rng, 0.5):
        return exchange(s, a, first, last, b, chain_start(s, b, index - 1), index)
    if before == NONE and after != NONE:
        return exchange(s, a, first, last, b, index, index)
    return _trade_at(s, a, first, last, b, index)


@kernel
def _run_over(s: State, a: int, first: int, last: int) -> bool:
    """Let the end of a chain open the next session in the room."""
    b = a + s.model.rooms
    if not s.model.runs_on[s.model.block_of[a]] or not s.model.is_open[b]:
        return False
    if s.kept.count[b] == 0:
        set_topic(s, b, s.kept.topic[a])
    return exchange(s, a, first + 1 + below(s.rng, last - first - 1), last, b, 0, 0)


@kernel
def split_session(s: State, paper: int) -> bool:
    """Open a new session with the paper, and perhaps those after it."""
    m, kept = s.model, s.kept
    a = kept.cell[paper]
    b = below(s.rng, len(kept.topic))
    if chance(s.rng, 0.5):
        b = m.block_of[b] * m.rooms + m.room_of[a]
    if kept.count[b] or not m.is_open[b]:
        return False
    last = chain_end(s, a, kept.index[paper]) if chance(s.rng, 0.5) else kept.count[a]
    set_topic(s, b, listed_topic(s, paper))
    return exchange(s, a, chain_start(s, a, kept.index[paper]), last, b, 0, 0)
