"""Pricing given moves without making them, for the editor's suggestions."""

from __future__ import annotations

from scheduler_core.programme.engine.draft import append, clear, discard, set_stream
from scheduler_core.programme.engine.evaluate import ANY_COST, evaluate
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.engine.state import State
from scheduler_core.search.bundle import Ints
from scheduler_core.search.jit import entry


@entry
def probe(s: State, moves: Ints, deltas: Ints) -> None:
    """Write each move's change in cost to `deltas`, and leave the programme as it is.

    A move in `moves` is its number of cells, and then for each: the cell, its stream, its number
    of papers, and those papers. No row may be wider than the model's.
    """
    at = 0
    for move in range(len(deltas)):
        cells = moves[at]
        at += 1
        for _ in range(cells):
            cell, count = moves[at], moves[at + 2]
            clear(s, cell)
            set_stream(s, cell, moves[at + 1] if count else NONE)
            for i in range(at + 3, at + 3 + count):
                append(s, cell, moves[i])
            at += 3 + count
        s.limit = ANY_COST
        evaluate(s)
        deltas[move] = s.delta
        discard(s)
