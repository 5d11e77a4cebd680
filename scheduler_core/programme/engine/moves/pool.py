"""The pool: papers that wait for a session, each entry a paper and those chained behind it."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.clock import blocks_meet
from scheduler_core.programme.engine.costs.sessions import placement_cost
from scheduler_core.programme.engine.draft import append, touch
from scheduler_core.programme.engine.model import NONE, SPEAKER_CLASH
from scheduler_core.programme.engine.state import State
from scheduler_core.search.jit import kernel, leaf


@leaf
def to_pool(s: State, paper: int, chained: bool) -> None:
    """With `chained`, the paper joins the last entry."""
    if not chained:
        s.pool[s.pool_count] = paper
        s.pool_papers[s.pool_count] = s.pool_size[s.pool_count] = 0
        s.pool_count += 1
    s.pool_papers[s.pool_count - 1] += 1
    s.pool_size[s.pool_count - 1] += s.model.size[paper]
    s.draft.block[paper] = NONE


@kernel
def pool_kept(s: State, cell: int, join_chains: bool) -> None:
    before = NONE
    for i in range(s.kept.count[cell]):
        paper = s.kept.papers[cell, i]
        to_pool(s, paper, join_chains and i > 0 and s.model.successor[before] == paper)
        before = paper


@kernel
def pool_drafted(s: State, cell: int, index: int) -> None:
    """Take the chain around this index out of the draft."""
    row, successor = s.draft.papers, s.model.successor
    first, last, count = index, index + 1, s.draft.count[cell]
    while first > 0 and successor[row[cell, first - 1]] == row[cell, first]:
        first -= 1
    while last < count and successor[row[cell, last - 1]] == row[cell, last]:
        last += 1
    for i in range(first, last):
        to_pool(s, row[cell, i], i > first)
    for i in range(last, count):
        row[cell, i - last + first] = row[cell, i]
    s.draft.count[cell] -= last - first
    s.draft.filled[cell] -= s.pool_size[s.pool_count - 1]


@kernel
def sort_pool(s: State) -> None:
    """Bring single papers to their given places in the order; the others keep their sequence."""
    order, count, line = s.model.place, s.pool_count, s.pool_choice
    for i in range(count):
        line[i] = NONE
    for i in range(count):
        place = order[s.pool[i]] - 1
        if 0 <= place < count and line[place] == NONE:
            line[place], s.pool[i] = s.pool[i], NONE
    rest = 0
    for i in range(count):
        if line[i] == NONE:
            while s.pool[rest] == NONE:
                rest += 1
            line[i] = s.pool[rest]
            rest += 1
    for i in range(count):
        s.pool[i], s.pool_size[i] = line[i], s.model.size[line[i]]


@leaf
def entry_cost(s: State, entry: int, cell: int) -> int:
    """What an entry would pay in the cell, with the clashes that are known so far."""
    m, paper, cost = s.model, s.pool[entry], 0
    block = m.block_of[cell]
    for _ in range(s.pool_papers[entry]):
        cost += placement_cost(s, paper, cell)
        for e in range(m.clash_start[paper], m.clash_start[paper + 1]):
            other = m.clash_paper[e]
            if blocks_meet(m, s.draft.block[other], block) and s.kept.cell[other] != cell:
                cost += s.prices.clash_block[e] + m.clash_speaker[e] * s.prices.rule[SPEAKER_CLASH]
        paper = m.successor[paper]
    return cost


@kernel
def insert(s: State, entry: int, cell: int) -> bool:
    """Append an entry to a cell; False where its row is full."""
    if s.draft.count[cell] + s.pool_papers[entry] > s.model.width:
        return False
    touch(s, cell)
    paper = s.pool[entry]
    for _ in range(s.pool_papers[entry]):
        append(s, cell, paper)
        s.draft.block[paper] = s.model.block_of[cell]
        paper = s.model.successor[paper]
    return True
