"""The annealing loop."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from scheduler_core.programme.engine.attribution import sample_costly_papers
from scheduler_core.programme.engine.draft import discard, keep
from scheduler_core.programme.engine.evaluate import evaluate
from scheduler_core.programme.engine.moves.links import follow_link
from scheduler_core.programme.engine.moves.papers import rejoin, reorder, split_session, trade
from scheduler_core.programme.engine.moves.restream import eject, restream
from scheduler_core.programme.engine.moves.sessions import (
    displace,
    lift_streams,
    resize,
    slide,
    swap_blocks,
    swap_rooms,
    swap_runs,
    swap_sessions,
)
from scheduler_core.programme.engine.moves.settle import settle
from scheduler_core.programme.engine.state import COSTLY_SAMPLE, State
from scheduler_core.search.jit import entry, kernel
from scheduler_core.search.rng import below, chance, tolerance

(
    TRADE, REORDER, REJOIN, SPLIT_SESSION, EJECT, RESTREAM, FOLLOW_LINK,
    SWAP_SESSIONS, SWAP_ROOMS, SWAP_RUNS, SLIDE, SWAP_BLOCKS, RESIZE, LIFT_STREAMS, DISPLACE,
) = MOVES = range(15)  # fmt: skip
# For each paper. Sampling reads every paper, so it is done seldom.
_WORK_BETWEEN_SAMPLES = 200


@kernel
def _propose(s: State, move: int, paper: int) -> bool:
    if move == TRADE:
        return trade(s, paper)
    if move == REORDER:
        return reorder(s, paper)
    if move == REJOIN:
        return rejoin(s, paper)
    if move == SPLIT_SESSION:
        return split_session(s, paper)
    if move == EJECT:
        return eject(s, paper)
    if move == RESTREAM:
        return restream(s, paper)
    if move == FOLLOW_LINK:
        return follow_link(s, paper)
    cell = s.kept.cell[paper]
    if move == SWAP_SESSIONS:
        drafted = swap_sessions(s, cell)
    elif move == SWAP_ROOMS:
        drafted = swap_rooms(s, cell)
    elif move == SWAP_RUNS:
        drafted = swap_runs(s, cell)
    elif move == SLIDE:
        drafted = slide(s, cell)
    elif move == SWAP_BLOCKS:
        drafted = swap_blocks(s, cell)
    elif move == RESIZE:
        drafted = resize(s, cell)
    elif move == LIFT_STREAMS:
        drafted = lift_streams(s, cell)
    else:
        drafted = displace(s, cell)
    return drafted and settle(s)


@entry
def anneal(
    s: State,
    selector: NDArray[np.int64],
    work: int,
    temperature: float,
    focus: float,
    record: NDArray[np.int64],
) -> None:
    """Spend `work` on moves drawn from `selector`, a share `focus` of them on costly papers.

    Adds to each kind of move's column of `record`: tries, work, and falls in cost.
    """
    s.temperature = temperature
    s.work = renewal = 0
    while s.work < work:
        if s.work >= renewal:
            sample_costly_papers(s)
            renewal = s.work + _WORK_BETWEEN_SAMPLES * s.model.papers
        focused = chance(s.rng, focus)
        paper = s.costly[below(s.rng, COSTLY_SAMPLE)] if focused else below(s.rng, s.model.papers)
        move, before = selector[below(s.rng, len(selector))], s.work
        s.limit = tolerance(s.rng, temperature)
        if _propose(s, move, paper) and evaluate(s):
            record[2, move] += s.delta < 0
            keep(s)
        else:
            discard(s)
        record[0, move] += 1
        record[1, move] += s.work - before
