"""The default method: rounds of annealing, fresh or reheated, on more or less softened prices.

Lengths are in `State.work` for each paper, so that a step budget gives the same run every time.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from scheduler_core.programme.engine.chain import Chain, warm_up
from scheduler_core.programme.engine.encoded import EncodedProblem
from scheduler_core.programme.engine.model import NONE, STABILITY
from scheduler_core.programme.engine.pricing import relatedness_scale
from scheduler_core.programme.engine.snapshot import Snapshot, snapshot_of
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.search.chains import SearchThread, run_chains
from scheduler_core.search.control import Control, Outcome

# Temperatures at shares of a round. Between them it cools geometrically.
Curve = Sequence[tuple[float, float]]

_FIRST_ROUND, _ROUND, _REPLAN_ROUND = 8_000, 80_000, 20_000
# Grouping by relatedness gains more from one slow round than from many quick ones.
_GROUPING_ROUND = 3_000_000
_LEVELS, _MOST_WORK_AT_ONCE = 40, 3_000_000
_KNEES, _ELITES = 7, 4


@dataclass(frozen=True)
class _Elite:
    cost: int
    knee: float
    snapshot: Snapshot


def anneal(encoded: EncodedProblem, control: Control, is_given: bool) -> Outcome[Plan]:
    """With `is_given`, the start is somebody's programme, and worth improving as it is."""

    def search(thread: SearchThread[Snapshot]) -> None:
        chain = Chain(encoded.model, encoded.prices, thread)
        chain.restart(encoded.start, chain.hard_price)
        first = _Elite(chain.judge(), chain.hard_price, encoded.start)
        if (encoded.model.home_cell != NONE).any():
            _repair(chain, first)
        else:
            _explore(chain, first, is_given)

    warm_up(encoded.model, encoded.prices, encoded.start)
    return run_chains(search, encoded.plan, control, encoded.bound)


def _repair(chain: Chain, best: _Elite) -> None:
    """Stay too cool for a paper to leave its place without a reason."""
    chain.aim = 0.8
    price = int(chain.true_prices.rule[STABILITY])
    while chain.thread.running:
        hot = price * _log_uniform(chain, 0.08, 0.6)
        curve = [(0, hot), (0.8, hot / 4), (1, min(hot / 4, chain.smallest / 5))]
        found = _cool(chain, best.snapshot, best.knee, curve, _REPLAN_ROUND)
        best = min(found, best, key=lambda elite: elite.cost)


def _explore(chain: Chain, first: _Elite, is_given: bool) -> None:
    random, groups = chain.thread.random, chain.model.has_relatedness
    cold = chain.smallest / 5
    elites = [first] if is_given else []
    elites.append(
        _cool(
            chain, first.snapshot, chain.largest, [(0, chain.largest / 2), (1, cold)], _FIRST_ROUND
        )
    )
    # The best that each softening has given. Those not yet tried come first.
    if groups:
        knees = chain.largest * np.array([0.3, 1.0])
    else:
        knees = random.permutation(np.geomspace(10 * chain.smallest, chain.hard_price, _KNEES))
    records = dict.fromkeys(knees.tolist(), -1)
    spent = 0.0
    while chain.thread.running:
        elites = sorted({elite.cost: elite for elite in elites}.values(), key=lambda e: e.cost)[
            :_ELITES
        ]
        length = _GROUPING_ROUND if groups else max(_ROUND, spent / 25)
        reheats = random.random() < 0.6 if spent else is_given
        # A fresh round that the budget would cut short is unlikely to catch up.
        if reheats or (spent and chain.thread.fraction > spent / (spent + length / 2)):
            parent = elites[min(random.integers(len(elites), size=2))]
            knee = parent.knee if random.random() < 0.5 else float(random.choice(knees))
            if groups:
                knee, hot = (
                    chain.hard_price,
                    relatedness_scale(chain.model) / _log_uniform(chain, 6, 20),
                )
            else:
                hot = _log_uniform(chain, 3 * cold, min(knee, chain.largest) / 2)
            length /= 2
            elites.append(_cool(chain, parent.snapshot, knee, _curve(chain, hot), length))
        else:
            rivals = random.choice(knees, 3).tolist() if spent else [knees[0]]
            knee = min(rivals, key=records.__getitem__)
            hot = min(knee, chain.largest) / 2
            found = _cool(chain, elites[0].snapshot, knee, _curve(chain, hot), length)
            records[knee] = found.cost if records[knee] < 0 else min(found.cost, records[knee])
            elites.append(found)
        spent += length


def _curve(chain: Chain, hot: float) -> Curve:
    """With relatedness, most of the time goes to the temperatures at which sessions form."""
    if not chain.model.has_relatedness:
        return [(0, hot), (1, chain.smallest / 5)]
    scale = relatedness_scale(chain.model)
    forming = [(0.25, scale / 3)] if hot > scale / 3 else []
    return [
        (0, hot),
        *forming,
        (0.88, min(hot, scale / 40)),
        (1, min(scale / 200, chain.smallest / 3)),
    ]


def _cool(chain: Chain, start: Snapshot, knee: float, curve: Curve, length: float) -> _Elite:
    """One round. It cools faster where the budget would end first."""
    thread, work = chain.thread, length * max(30, chain.model.papers)
    at_once = int(min(_MOST_WORK_AT_ONCE, work / _LEVELS))
    shares, logs = [share for share, _ in curve], np.log([heat for _, heat in curve])
    chain.restart(start, knee)
    began, done, progress = thread.fraction, 0, 0.0
    while progress < 1 and thread.running:
        chain.run(at_once, float(np.exp(np.interp(progress, shares, logs))))
        done += at_once
        progress = max(done / work, (thread.fraction - began) / max(1e-9, 1 - began))
        chain.glance()
    return _Elite(chain.judge(), knee, snapshot_of(chain.state))


def _log_uniform(chain: Chain, low: float, high: float) -> float:
    return float(low * (high / low) ** chain.thread.random.random())
