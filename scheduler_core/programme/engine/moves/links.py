"""Moves that bring a paper to the one that it is linked to."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.sessions import accepts, may_join
from scheduler_core.programme.engine.draft import set_stream
from scheduler_core.programme.engine.model import ITS_POSTER, NONE, SAME_SESSION
from scheduler_core.programme.engine.moves.papers import trade_at
from scheduler_core.programme.engine.moves.runs import chain_end, chain_start
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import kernel
from scheduler_core.search.rng import below


@kernel
def _poster_cell(s: State, talk: int, poster: int) -> int:
    """One of the cells in which the poster would follow its talk most closely, or NONE."""
    m = s.model
    best, least, ties = NONE, 0, 0
    for block in range(m.blocks):
        delay = m.poster_delay[s.kept.block[talk], block]
        if m.posters[block] and (best == NONE or delay <= least):
            for cell in range(block * m.rooms, (block + 1) * m.rooms):
                if accepts(s, m.open_stream[poster], cell):
                    ties = ties + 1 if best != NONE and delay == least else 1
                    if below(s.rng, ties) == 0:
                        best, least = cell, delay
    s.work += m.blocks
    return best


@kernel
def follow_link(s: State, paper: int) -> bool:
    """Move the paper to a session that it should share, or a poster to just after its talk."""
    m, kept = s.model, s.kept
    links = m.link_start[paper + 1] - m.link_start[paper]
    if links == 0:
        return False
    e = m.link_start[paper] + below(s.rng, links)
    other = m.link_paper[e]
    if m.link_relation[e] == ITS_POSTER:
        talk, paper = (paper, other) if m.link_is_first[e] else (other, paper)
        b = _poster_cell(s, talk, paper)
    elif m.link_relation[e] == SAME_SESSION:
        b = kept.cell[other]
    else:
        return False
    a = kept.cell[paper]
    if b in (NONE, a) or (kept.count[b] and not may_join(s, paper, kept.stream[b])):
        return False
    if kept.count[b] == 0:
        set_stream(s, b, kept.stream[a])
    first, last = chain_start(s, a, kept.index[paper]), chain_end(s, a, kept.index[paper])
    return trade_at(s, a, first, last, b, below(s.rng, kept.count[b] + 1))
