"""How much of the cost each paper takes part in, so that moves can aim at it."""

from __future__ import annotations

from scheduler_core.programme.engine.costs.pairs import pair_cost
from scheduler_core.programme.engine.costs.sessions import rank_cost, seat_cost
from scheduler_core.programme.engine.costs.topics import rival_cost
from scheduler_core.programme.engine.model import TOPIC_GAP, TOPIC_PARALLEL, TOPIC_ROOMS
from scheduler_core.programme.engine.state import SUSPECTS, State
from scheduler_core.search.jit import kernel
from scheduler_core.search.rng import uniform


@kernel
def paper_blame(s: State, paper: int) -> int:
    """The cost of the violations that name this paper. There must be no draft."""
    cell = s.kept.cell[paper]
    own = seat_cost(s, paper, cell) + rank_cost(s, paper, s.kept.topic[cell])
    return own + pair_cost(s, s.kept, paper)


@kernel
def placing_blame(s: State, cell: int) -> int:
    """The cost of the violations by where a used session and its topic lie."""
    m, prices = s.model, s.prices
    topic, block = s.kept.topic[cell], m.block_of[cell]
    cost = prices.used[cell] + prices.topic_room[topic, m.room_of[cell]]
    if topic != m.topics:
        cost += rival_cost(s, topic, block)
        cost += prices.rule[TOPIC_PARALLEL] * (s.in_block[topic, block] > 1)
        cost += prices.rule[TOPIC_ROOMS] * (s.rooms_used[topic] > 1)
        cost += prices.rule[TOPIC_GAP] * (s.runs[topic] > 1)
    return cost


@kernel
def name_suspects(s: State) -> None:
    """Fill `suspects` with papers, each about as often as it is to blame."""
    kept, blame, total = s.kept, s.pool_slots, 0.0
    for cell in range(len(kept.topic)):
        if kept.count[cell]:
            shared = placing_blame(s, cell) + kept.cost[cell] + kept.order_cost[kept.topic[cell]]
            for i in range(kept.count[cell]):
                paper = kept.papers[cell, i]
                blame[paper] = 1 + 16 * paper_blame(s, paper) + 16 * shared // kept.count[cell]
                total += blame[paper]
    step = total / SUSPECTS
    ahead, paper = step * uniform(s.rng), 0
    for k in range(SUSPECTS):
        while ahead > blame[paper] and paper + 1 < s.model.papers:
            ahead -= blame[paper]
            paper += 1
        s.suspects[k] = paper
        ahead += step
