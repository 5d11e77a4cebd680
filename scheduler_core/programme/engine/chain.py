"""One thread's state, with the steps that a search strategy is made of."""

from __future__ import annotations

import numpy as np

from scheduler_core.programme.engine.anneal import anneal
from scheduler_core.programme.engine.encoded import EncodedProblem
from scheduler_core.programme.engine.evaluate import load
from scheduler_core.programme.engine.model import HARD, Model, Prices
from scheduler_core.programme.engine.params import PARAMS
from scheduler_core.programme.engine.pricing import price_range, softened
from scheduler_core.programme.engine.selector import MoveSelector, new_record
from scheduler_core.programme.engine.snapshot import Snapshot, snapshot_of
from scheduler_core.programme.engine.state import new_state
from scheduler_core.search.bundle import Ints2
from scheduler_core.search.chains import SearchThread
from scheduler_core.search.rng import Rng, rng_from


class Chain:
    def __init__(self, model: Model, prices: Prices, thread: SearchThread[Snapshot]) -> None:
        self.model, self.thread, self.true_prices = model, thread, prices
        self.state = new_state(model, prices, rng_from(thread.random))
        self._scorer = new_state(model, prices, self.state.rng)
        self.smallest, self.largest = price_range(prices, model)
        self.hard_price = PARAMS.hard_price * self.largest
        self.selector = MoveSelector(model)
        self.focus = PARAMS.focus
        self._softened: dict[float, tuple[Prices, Ints2]] = {}

    def restart(self, snapshot: Snapshot, threshold: float) -> None:
        """Go on from a snapshot, with the prices softened above `threshold`."""
        if threshold not in self._softened:
            prices = softened(self.true_prices, threshold, self.hard_price)
            self._softened[threshold] = prices, _block_estimate(self.model, prices)
        self.state.prices, self.state.block_estimate = self._softened[threshold]
        load(self.state, *snapshot)

    def run(self, work: int, temperature: float) -> None:
        record = new_record()
        anneal(self.state, self.selector.moves, work, temperature, self.focus, record)
        self.selector.learn(record)
        self.thread.steps += int(record[0].sum())

    def score_if_promising(self) -> None:
        """Score the state if it could be the best: softened prices never exceed true ones."""
        best = self.thread.best
        if best is None or self.state.total < best.hard * HARD + best.cost:
            self.score()

    def score(self) -> int:
        """The state's true cost, with HARD for each hard violation. The thread keeps the best."""
        kept = self.state.kept
        load(self._scorer, kept.stream, kept.count, kept.papers, kept.pause)
        self.thread.offer(*divmod(self._scorer.total, HARD), lambda: snapshot_of(self.state))
        return self._scorer.total


def warm_up(model: Model, prices: Prices, start: Snapshot) -> None:
    """Compile or load the kernels, so that the search's clock does not pay for it."""
    state = new_state(model, prices, Rng(state=0))
    load(state, *start)
    anneal(state, MoveSelector(model).moves, 0, 1.0, 0.0, new_record())


def start_cost(encoded: EncodedProblem) -> int:
    """The true cost of the start, with HARD for each hard violation."""
    state = new_state(encoded.model, encoded.prices, Rng(state=0))
    load(state, *encoded.start)
    return int(state.total)


def _block_estimate(m: Model, prices: Prices) -> Ints2:
    """For each stream and block, what a session of its best-suited papers would pay."""
    estimate = np.zeros((m.streams, m.blocks), np.int64)
    for stream in range(m.streams) if prices.paper_block.any() else ():
        members = m.member[m.member_start[stream] : m.member_start[stream + 1]]
        if len(members):
            costs, slots = prices.paper_block[members], -(-m.size[members] // m.rough_slot)
            regret = (costs - costs.min(axis=1, keepdims=True)) / slots[:, None]
            by_slot = np.sort(np.repeat(regret, slots, axis=0), axis=0).cumsum(axis=0)
            held = np.clip(m.block_usual // m.rough_slot, 1, len(by_slot))
            estimate[stream] = by_slot[held - 1, np.arange(m.blocks)]
    return estimate
