"""Moves of one paper, or of the chain of requests that it is in."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.clock import spare_steps
from scheduler_core.programme.engine.costs.sessions import accepts, may_join
from scheduler_core.programme.engine.draft import set_stream, touch
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.moves.runs import chain_end, chain_start, exchange, run_size
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import kernel
from scheduler_core.search.rng import below, chance

# How often two talks that change blocks take their posters along.
_WITH_POSTERS = 0.8
_BALANCING_STEPS = 6


@kernel
def listed_stream(s: State, paper: int) -> int:
    """One of the streams that the paper lists, at random."""
    first, last = s.model.rank_start[paper], s.model.rank_start[paper + 1]
    return (
        s.model.open_stream[paper]
        if first == last
        else s.model.rank_stream[first + below(s.rng, last - first)]
    )


@kernel
def relative(s: State, paper: int) -> int:
    """A paper of the same family, at random."""
    m = s.model
    first, last = m.family_start[m.family[paper]], m.family_start[m.family[paper] + 1]
    return m.family_member[first + below(s.rng, last - first)]


@kernel
def _companion(s: State, paper: int) -> int:
    """A paper whose session this one might join."""
    m = s.model
    near = m.near_start[paper + 1] - m.near_start[paper]
    if near and chance(s.rng, 0.7):
        # Neighbours are listed nearest first.
        return m.near_paper[m.near_start[paper] + below(s.rng, 1 + below(s.rng, near))]
    stream = listed_stream(s, paper)
    if m.topic_of[stream] == m.topics:
        return relative(s, paper)
    first = m.member_start[stream]
    return m.member[first + below(s.rng, m.member_start[stream + 1] - first)]


@kernel
def trade_at(s: State, a: int, first: int, last: int, b: int, index: int) -> bool:
    """Put a run of `a` at an index of `b`, and send back what has to make room."""
    m, kept = s.model, s.kept
    room = m.usual[b] if chance(s.rng, 0.9) else m.capacity[b] + 1
    excess = kept.filled[b] + run_size(s, a, first, last) - room
    since = until = chain_start(s, b, index)
    if excess <= 0 and chance(s.rng, 0.5):
        excess = 1
    while excess > 0 and until < kept.count[b]:
        end = chain_end(s, b, until)
        excess -= run_size(s, b, until, end)
        until = end
    # A long talk that comes back may need more room than the run left.
    excess = kept.filled[a] + run_size(s, b, since, until) - run_size(s, a, first, last)
    excess -= max(kept.filled[a], m.usual[a])
    while excess > 0 and last < kept.count[a]:
        end = chain_end(s, a, last)
        excess -= run_size(s, a, last, end)
        last = end
    if m.in_minutes:
        last, until = _balanced(s, a, first, last, b, since, until)
    if kept.stream[a] != kept.stream[b]:
        for i in range(since, until):
            if not may_join(s, kept.papers[b, i], kept.stream[a]):
                until = since
                break
    if not exchange(s, a, first, last, b, since, until):
        return False
    if len(m.poster_delay) and kept.block[kept.papers[a, first]] != m.block_of[b]:
        for i in range(min(last - first, until - since) if chance(s.rng, _WITH_POSTERS) else 0):
            _swap_posters(s, kept.papers[a, first + i], kept.papers[b, since + i])
    return True


@kernel
def _balanced(
    s: State, a: int, first: int, last: int, b: int, since: int, until: int
) -> tuple[int, int]:
    """The runs' ends, moved on in turn until both fit, such as two long talks for three short."""
    m, kept = s.model, s.kept
    ends = last, until
    for _ in range(_BALANCING_STEPS):
        growth = run_size(s, a, first, last) - run_size(s, b, since, until)
        if growth > max(0, m.usual[b] - kept.filled[b]):
            if until == kept.count[b]:
                break
            until = chain_end(s, b, until)
        elif -growth > max(0, m.usual[a] - kept.filled[a]):
            if last == kept.count[a]:
                break
            last = chain_end(s, a, last)
        else:
            return last, until
    return ends


@kernel
def _swap_posters(s: State, talk: int, other_talk: int) -> None:
    """Two talks have changed places, so their posters do too."""
    m, kept = s.model, s.kept
    one, other = m.poster[talk], m.poster[other_talk]
    if one == NONE or other == NONE or kept.block[one] == kept.block[other]:
        return
    for cell in (kept.cell[one], kept.cell[other]):
        # Those two rows are already rewritten.
        if cell in (kept.cell[talk], kept.cell[other_talk]):
            return
    for leaving, coming in ((one, other), (other, one)):
        cell = kept.cell[leaving]
        touch(s, cell)
        s.draft.papers[cell, kept.index[leaving]] = coming
        s.draft.filled[cell] += m.size[coming] - m.size[leaving]


@kernel
def trade(s: State, paper: int) -> bool:
    """Move the paper to another session that it may join, or swap it with papers there."""
    kept = s.kept
    a, b = kept.cell[paper], kept.cell[_companion(s, paper)]
    if a == b or (kept.stream[a] != kept.stream[b] and not may_join(s, paper, kept.stream[b])):
        return False
    first, last = chain_start(s, a, kept.index[paper]), chain_end(s, a, kept.index[paper])
    if last < kept.count[a] and chance(s.rng, 0.1):
        last = chain_end(s, a, last)
    places = kept.count[b] + (kept.filled[b] < s.model.usual[b])
    return trade_at(s, a, first, last, b, below(s.rng, places))


@kernel
def reorder(s: State, paper: int) -> bool:
    """Move or swap the paper within its session, or change the pause before it."""
    cell = s.kept.cell[paper]
    spare = spare_steps(s.model, s.kept, cell) if s.model.adds_pauses else 0
    if spare > 0 and chance(s.rng, 0.3):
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
        index = min(m.previous_index[paper], kept.count[b])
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
    return trade_at(s, a, first, last, b, index)


@kernel
def _run_over(s: State, a: int, first: int, last: int) -> bool:
    """Let the end of a chain open the next session in the room."""
    b = s.model.following[a]
    if b == NONE or not accepts(s, s.kept.stream[a], b):
        return False
    if s.kept.count[b] == 0:
        set_stream(s, b, s.kept.stream[a])
    return exchange(s, a, first + 1 + below(s.rng, last - first - 1), last, b, 0, 0)


@kernel
def split_session(s: State, paper: int) -> bool:
    """Open a new session with the paper, and perhaps those after it."""
    m, kept = s.model, s.kept
    a = kept.cell[paper]
    b = below(s.rng, len(kept.stream))
    if chance(s.rng, 0.5):
        b = m.block_of[b] * m.rooms + m.room_of[a]
    if kept.count[b] or not accepts(s, m.open_stream[paper], b):
        return False
    last = chain_end(s, a, kept.index[paper]) if chance(s.rng, 0.5) else kept.count[a]
    set_stream(s, b, listed_stream(s, paper))
    return exchange(s, a, chain_start(s, a, kept.index[paper]), last, b, 0, 0)
