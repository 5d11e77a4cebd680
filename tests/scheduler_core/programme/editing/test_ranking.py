from random import Random

import pytest

from scheduler_core.programme.editing.moves import Place, Swap, SwapSessions, Unplace
from scheduler_core.programme.editing.ranking import ranked
from scheduler_core.programme.engine.start import start_plan
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.rules.scoring import score
from tests.scheduler_core.programme.tangled import tangled


@pytest.mark.parametrize("seed", range(8))
def test_moves_are_ranked_as_the_plain_rules_would_rank_them(seed):
    facts, random = Facts(tangled(seed, rooms=4)), Random(seed)
    # One paper stays out of the grid throughout, and one is waiting for a place.
    _, waiting, *placed = facts.papers
    plan = Unplace((_, waiting)).apply(facts, start_plan(facts))
    cells = sorted(facts.open_cells)
    moves = [Place((random.choice(placed),), random.choice(cells)) for _ in range(15)]
    moves += [Swap(*((i,) for i in random.sample(placed, 2))) for _ in range(15)]
    moves += [SwapSessions(*random.sample(cells, 2)) for _ in range(15)]
    for kind in (moves, [Place((waiting,), cell) for cell in cells]):
        reports = [score(facts, move.apply(facts, plan)) for move in ranked(facts, plan, kind)]
        costs = [(report.hard, report.total) for report in reports]
        assert costs == sorted(costs)
        assert len(set(costs)) > 3
