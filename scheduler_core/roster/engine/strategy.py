"""The default search: build, mend, anneal in rounds of doubling length, and even the hours."""

from __future__ import annotations

import threading
from collections.abc import Callable

import numpy as np

from scheduler_core.roster.engine.anneal import anneal, new_walk
from scheduler_core.roster.engine.encoded import EncodedProblem, Totals
from scheduler_core.roster.engine.state import restore
from scheduler_core.roster.problem import Plan
from scheduler_core.search.arrays import Numbers
from scheduler_core.search.chains import SearchThread
from scheduler_core.search.control import Control, Outcome
from scheduler_core.search.rng import rng_from

# Lengths, in moves for each place.
_MENDING, _FIRST_ROUND, _LEVELLING = 200, 40, 300
# Shares of the budget by which each stage ends.
_MENDED_BY, _ANNEALED_BY = 0.2, 0.92
# Temperatures, as shares of the middle and of the least price.
_HOT, _COLD = 0.12, 0.1
_LARGEST_CHUNK = 20_000


def search(encoded: EncodedProblem, control: Control) -> Outcome[Plan]:
    anneal(new_walk(encoded.state(), rng_from(np.random.default_rng(0))), 1, 0.0, 0.0)  # Compile.
    solved = threading.Event()

    def run(thread: SearchThread[Numbers]) -> None:
        # Under a step budget, what a chain finds must not depend on another's speed.
        _Search(encoded, thread, solved if control.steps is None else threading.Event()).run()

    return encoded.run(run, control)


class _Search:
    def __init__(
        self, encoded: EncodedProblem, thread: SearchThread[Numbers], solved: threading.Event
    ) -> None:
        self.encoded, self.thread, self.solved = encoded, thread, solved
        self.walk = new_walk(encoded.state(), rng_from(thread.random))
        self.size = max(50, len(encoded.model.job))

    @property
    def best(self) -> Totals:
        return self.walk.broken, self.walk.open, self.walk.cost, self.walk.spread

    def run(self) -> None:
        encoded, model = self.encoded, self.encoded.model
        named = (model.away_price, model.tag_price, model.cover_price, model.rest_price)
        own = (*np.unique(model.repeat_price), *np.unique(model.wish_price))
        prices = [float(price) for price in (*named, model.over_price, *own) if price] or [1.0]
        hot, cold = _HOT * float(np.median(prices)), _COLD * min(prices)
        self._advance(0, 0.0)

        def is_mended() -> bool:
            return self.best[:2] <= (0, encoded.fewest_open)

        def is_solved() -> bool:
            if encoded.is_unbeatable(self.best):
                self.solved.set()
            return self.solved.is_set()

        # Cost must not keep a place open, so for a while it is all but ignored.
        self._stage(5 * self.size, _MENDED_BY, hot, hot, is_mended)
        self._stage(_MENDING * self.size, _MENDED_BY, hot, 100 * max(prices), is_mended)
        steps = _FIRST_ROUND * self.size
        while self.thread.running and self.thread.fraction < _ANNEALED_BY and not is_solved():
            heat = hot * self.thread.random.choice([0.5, 1, 1, 2, 4])
            self._stage(steps, _ANNEALED_BY, heat, cold, is_solved)
            steps *= 2
        if model.minutes.any() and (encoded.is_unbeatable(self.best) or not self.solved.is_set()):
            restore(self.walk.state, self.walk.best)
            warm = float(np.median(model.minutes)) ** 2 / 10 + 1
            self._stage(_LEVELLING * self.size, 1.0, warm, warm / 50, lambda: False, level=True)

    def _stage(
        self,
        steps: int,
        until: float,
        first: float,
        last: float,
        is_done: Callable[[], bool],
        level: bool = False,
    ) -> None:
        """Go from one heat to another in `steps` moves, or sooner if the budget asks for it."""
        began, done = self.thread.fraction, 0
        chunk = min(_LARGEST_CHUNK, max(50, steps // 50))
        while self.thread.running and began < until and not is_done():
            share = max(done / steps, (self.thread.fraction - began) / (until - began))
            if share >= 1:
                break
            heat = first * (last / first) ** share
            self._advance(chunk, *((0.0, heat) if level else (heat, 0.0)))
            done += chunk

    def _advance(self, steps: int, heat: float, spread_heat: float = 0.0) -> None:
        anneal(self.walk, steps, heat, spread_heat)
        self.thread.steps += steps
        self.encoded.offer(self.thread, self.best, self.walk.best[0])
