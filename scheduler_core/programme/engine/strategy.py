"""The default method: rounds of annealing, fresh or reheated, on more or less softened prices."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from scheduler_core.programme.engine.chain import Chain, warm_up
from scheduler_core.programme.engine.encoded import EncodedProblem
from scheduler_core.programme.engine.model import NONE, STABILITY
from scheduler_core.programme.engine.params import PARAMS
from scheduler_core.programme.engine.pricing import relatedness_scale
from scheduler_core.programme.engine.snapshot import Snapshot, snapshot_of
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.search.chains import SearchThread, run_chains
from scheduler_core.search.control import Control, Outcome

# Temperatures at shares of a round. Between them it cools geometrically.
Curve = Sequence[tuple[float, float]]


@dataclass(frozen=True)
class _Elite:
    cost: int
    threshold: float
    snapshot: Snapshot


def anneal(encoded: EncodedProblem, control: Control, is_given: bool) -> Outcome[Plan]:
    """With `is_given`, the start is somebody's programme, and worth improving as it is."""

    def search(thread: SearchThread[Snapshot]) -> None:
        chain = Chain(encoded.model, encoded.prices, thread)
        chain.restart(encoded.start, chain.hard_price)
        first = _Elite(chain.score(), chain.hard_price, encoded.start)
        if (encoded.model.previous_cell != NONE).any():
            _repair(chain, first)
        else:
            _explore(chain, first, is_given)

    warm_up(encoded.model, encoded.prices, encoded.start)
    return run_chains(search, encoded.plan, control, encoded.bound)


def refine(encoded: EncodedProblem, control: Control) -> Outcome[Plan]:
    """Mend a start whose layout is good, by reheating only what descends from it."""

    def search(thread: SearchThread[Snapshot]) -> None:
        chain = Chain(encoded.model, encoded.prices, thread)
        chain.restart(encoded.start, chain.hard_price)
        best = _Elite(chain.score(), chain.hard_price, encoded.start)
        mildest = _curve(chain, PARAMS.mildest_reheat * _cold(chain))
        found = _cool(chain, best.snapshot, best.threshold, mildest, PARAMS.first_round)
        while thread.running:
            best = min(found, best, key=lambda elite: elite.cost)
            found = _reheat(chain, [best], _thresholds(chain), PARAMS.first_round)

    warm_up(encoded.model, encoded.prices, encoded.start)
    return run_chains(search, encoded.plan, control, encoded.bound)


def _repair(chain: Chain, best: _Elite) -> None:
    """Anneal below the price of moving a paper, so that only moves that mend something pass."""
    chain.focus = PARAMS.replan_focus
    price = int(chain.true_prices.rule[STABILITY])
    share, factor = PARAMS.replan_cooling
    while chain.thread.running:
        hot = price * _log_uniform(chain, *PARAMS.replan_heat)
        curve = [(0, hot), (share, hot / factor), (1, min(hot / factor, _cold(chain)))]
        found = _cool(chain, best.snapshot, best.threshold, curve, PARAMS.replan_round)
        best = min(found, best, key=lambda elite: elite.cost)


def _explore(chain: Chain, first: _Elite, is_given: bool) -> None:
    random, groups = chain.thread.random, chain.model.has_relatedness
    elites = [first] if is_given else []
    quick = [(0, _hot(chain, chain.largest)), (1, _cold(chain))]
    elites.append(_cool(chain, first.snapshot, chain.largest, quick, PARAMS.first_round))
    thresholds = _thresholds(chain)
    # The best cost that each threshold has given. Those not yet tried come first.
    records = dict.fromkeys(thresholds.tolist(), -1)
    spent = 0.0
    while chain.thread.running:
        distinct = {elite.cost: elite for elite in elites}
        elites = [distinct[cost] for cost in sorted(distinct)[: PARAMS.elites]]
        length = PARAMS.grouping_round if groups else max(PARAMS.round, spent / PARAMS.round_growth)
        reheats = random.random() < PARAMS.reheat_share if spent else is_given
        # A fresh round that the budget would cut short is unlikely to catch up.
        if reheats or (spent and chain.thread.fraction > spent / (spent + length / 2)):
            length /= 2
            elites.append(_reheat(chain, elites, thresholds, length))
        else:
            drawn = random.choice(thresholds, PARAMS.tournament) if spent else thresholds[:1]
            threshold = min(drawn.tolist(), key=records.__getitem__)
            curve = _curve(chain, _hot(chain, threshold))
            found = _cool(chain, elites[0].snapshot, threshold, curve, length)
            if records[threshold] < 0 or found.cost < records[threshold]:
                records[threshold] = found.cost
            elites.append(found)
        spent += length


def _thresholds(chain: Chain) -> NDArray[np.float64]:
    if chain.model.has_relatedness:
        return chain.largest * np.array(PARAMS.grouping_thresholds)
    lowest = PARAMS.lowest_threshold * chain.smallest
    return chain.thread.random.permutation(
        np.geomspace(lowest, chain.hard_price, PARAMS.thresholds)
    )


def _reheat(
    chain: Chain, elites: list[_Elite], thresholds: NDArray[np.float64], length: float
) -> _Elite:
    """A round from the better of two elites, too mild to lose its layout."""
    random = chain.thread.random
    parent = elites[min(random.integers(len(elites), size=2))]
    keeps = random.random() < PARAMS.same_threshold_share
    threshold = parent.threshold if keeps else float(random.choice(thresholds))
    if chain.model.has_relatedness:
        threshold = chain.hard_price
        hot = relatedness_scale(chain.model) / _log_uniform(chain, *PARAMS.grouping_reheat)
    else:
        hot = _log_uniform(chain, PARAMS.mildest_reheat * _cold(chain), _hot(chain, threshold))
    return _cool(chain, parent.snapshot, threshold, _curve(chain, hot), length)


def _hot(chain: Chain, threshold: float) -> float:
    return min(threshold, chain.largest) / PARAMS.hot_divisor


def _cold(chain: Chain) -> float:
    return chain.smallest / PARAMS.cold_divisor


def _curve(chain: Chain, hot: float) -> Curve:
    """With relatedness, most of the time goes to the temperatures at which sessions form."""
    if not chain.model.has_relatedness:
        return [(0, hot), (1, _cold(chain))]
    scale = relatedness_scale(chain.model)
    (begins, upper), (ends, lower) = PARAMS.forming_starts, PARAMS.forming_ends
    by_scale, by_price = PARAMS.grouping_cold
    forming = [(begins, scale / upper)] if hot > scale / upper else []
    coldest = min(scale / by_scale, chain.smallest / by_price)
    return [(0, hot), *forming, (ends, min(hot, scale / lower)), (1, coldest)]


def _cool(chain: Chain, start: Snapshot, threshold: float, curve: Curve, length: float) -> _Elite:
    """One round. It cools faster where the budget would end first."""
    thread, work = chain.thread, length * max(PARAMS.fewest_papers, chain.model.papers)
    at_once = int(min(PARAMS.most_work_at_once, work / PARAMS.levels))
    shares, logs = [share for share, _ in curve], np.log([heat for _, heat in curve])
    chain.restart(start, threshold)
    began, done, progress = thread.fraction, 0, 0.0
    while progress < 1 and thread.running:
        chain.run(at_once, float(np.exp(np.interp(progress, shares, logs))))
        done += at_once
        progress = max(done / work, (thread.fraction - began) / max(1e-9, 1 - began))
        chain.score_if_promising()
    return _Elite(chain.score(), threshold, snapshot_of(chain.state))


def _log_uniform(chain: Chain, low: float, high: float) -> float:
    return float(low * (high / low) ** chain.thread.random.random())
