"""How much of the cost each paper takes part in, so that moves can focus on it."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.links import group_cost
from scheduler_core.programme.engine.costs.pairs import pair_cost
from scheduler_core.programme.engine.costs.sessions import placement_cost, rank_cost
from scheduler_core.programme.engine.costs.topics import room_clash_cost, topic_block_cost
from scheduler_core.programme.engine.model import NONE, TOPIC_GAP, TOPIC_PARALLEL, TOPIC_ROOMS
from scheduler_core.programme.engine.state import COSTLY_SAMPLE, State
from scheduler_core.search.jit import kernel
from scheduler_core.search.rng import uniform


@kernel
def attributed_paper_cost(s: State, paper: int) -> int:
    """The cost of the violations that name this paper. There must be no draft."""
    cell = s.kept.cell[paper]
    own = placement_cost(s, paper, cell) + rank_cost(
        s, paper, s.model.topic_of[s.kept.stream[cell]]
    )
    if s.model.group[paper] != NONE:
        own += group_cost(s, s.kept, s.model.group[paper])
    return own + pair_cost(s, s.kept, paper)


@kernel
def attributed_session_cost(s: State, cell: int) -> int:
    """The cost of the violations by where a used session and its topic lie."""
    m, prices = s.model, s.prices
    topic, block = m.topic_of[s.kept.stream[cell]], m.block_of[cell]
    cost = prices.used[cell] + room_clash_cost(s, cell) + prices.topic_room[topic, m.room_of[cell]]
    if topic != m.topics:
        cost += topic_block_cost(s, topic, block)
        cost += prices.rule[TOPIC_PARALLEL] * (s.in_block[topic, block] > 1)
        cost += prices.rule[TOPIC_ROOMS] * (s.rooms_used[topic] > 1)
        cost += prices.rule[TOPIC_GAP] * (s.runs[topic] > 1)
    return cost


@kernel
def sample_costly_papers(s: State) -> None:
    """Fill `costly` by systematic sampling, each paper in proportion to its share of the cost."""
    kept, weight, total = s.kept, s.pool_size, 0.0
    for cell in range(len(kept.stream)):
        if kept.count[cell]:
            shared = (
                attributed_session_cost(s, cell)
                + kept.cost[cell]
                + kept.order_cost[s.model.topic_of[kept.stream[cell]]]
            )
            for i in range(kept.count[cell]):
                paper = kept.papers[cell, i]
                weight[paper] = (
                    1 + 16 * attributed_paper_cost(s, paper) + 16 * shared // kept.count[cell]
                )
                total += weight[paper]
    step = total / COSTLY_SAMPLE
    ahead, paper = step * uniform(s.rng), 0
    for k in range(COSTLY_SAMPLE):
        while ahead > weight[paper] and paper + 1 < s.model.papers:
            ahead -= weight[paper]
            paper += 1
        s.costly[k] = paper
        ahead += step
