"""The default search: build, repair, anneal in rounds of doubling length, and even the hours."""

from __future__ import annotations

import threading
from collections.abc import Callable

import numpy as np

from scheduler_core.roster.engine.anneal import anneal, new_annealer
from scheduler_core.roster.engine.encoded import EncodedProblem, Totals
from scheduler_core.roster.engine.params import PARAMS
from scheduler_core.roster.engine.state import restore
from scheduler_core.roster.problem import Plan
from scheduler_core.search.arrays import Numbers
from scheduler_core.search.chains import SearchThread
from scheduler_core.search.control import Control, Outcome
from scheduler_core.search.rng import rng_from


def search(encoded: EncodedProblem, control: Control) -> Outcome[Plan]:
    # Compile before the budget starts.
    anneal(new_annealer(encoded.state(), rng_from(np.random.default_rng(0))), 1, 0.0, 0.0)
    solved = threading.Event()

    def run(thread: SearchThread[Numbers]) -> None:
        # Under a step budget, what a thread finds must not depend on another's speed.
        _Search(encoded, thread, solved if control.steps is None else threading.Event()).run()

    return encoded.run(run, control)


class _Search:
    def __init__(
        self, encoded: EncodedProblem, thread: SearchThread[Numbers], solved: threading.Event
    ) -> None:
        self.encoded, self.thread, self.solved = encoded, thread, solved
        self.annealer = new_annealer(encoded.state(), rng_from(thread.random))
        self.size = max(PARAMS.least_places, len(encoded.model.job))

    @property
    def best(self) -> Totals:
        return self.annealer.broken, self.annealer.open, self.annealer.cost, self.annealer.spread

    def run(self) -> None:
        encoded, model = self.encoded, self.encoded.model
        named = (model.away_price, model.tag_price, model.cover_price, model.rest_price)
        own = (*np.unique(model.repeat_price), *np.unique(model.wish_price))
        prices = [float(price) for price in (*named, model.over_price, *own) if price] or [1.0]
        hot, cold = PARAMS.hot * float(np.median(prices)), PARAMS.cold * min(prices)
        self._advance(0, 0.0)

        def is_repaired() -> bool:
            return self.best[:2] <= (encoded.forced, encoded.fewest_open)

        def is_solved() -> bool:
            if encoded.meets_bound(self.best):
                self.solved.set()
            return self.solved.is_set()

        # The second stage heats far above every price, so that no cost keeps a place open.
        self._stage(
            PARAMS.gentle_repair_length * self.size, PARAMS.repair_until, hot, hot, is_repaired
        )
        self._stage(
            PARAMS.repair_length * self.size,
            PARAMS.repair_until,
            hot,
            PARAMS.repair_temperature * max(prices),
            is_repaired,
        )
        steps = PARAMS.first_round_length * self.size
        while (
            self.thread.running and self.thread.fraction < PARAMS.anneal_until and not is_solved()
        ):
            temperature = hot * self.thread.random.choice(PARAMS.hot_factors)
            self._stage(steps, PARAMS.anneal_until, temperature, cold, is_solved)
            steps *= 2
        if model.minutes.any() and (encoded.meets_bound(self.best) or not self.solved.is_set()):
            restore(self.annealer.state, self.annealer.best)
            warm = float(np.median(model.minutes)) ** 2 / PARAMS.levelling_divisor + 1
            cool = warm / PARAMS.levelling_cooling_ratio
            self._stage(
                PARAMS.levelling_length * self.size, 1.0, warm, cool, lambda: False, level=True
            )

    def _stage(
        self,
        steps: int,
        until: float,
        first: float,
        last: float,
        is_done: Callable[[], bool],
        level: bool = False,
    ) -> None:
        """Go from temperature `first` to `last` in `steps` moves, or by budget fraction `until`."""
        began, done = self.thread.fraction, 0
        chunk = min(
            PARAMS.longest_call, max(PARAMS.shortest_call, steps // PARAMS.calls_per_cooling)
        )
        while self.thread.running and began < until and not is_done():
            share = max(done / steps, (self.thread.fraction - began) / (until - began))
            if share >= 1:
                break
            temperature = first * (last / first) ** share
            self._advance(chunk, *((0.0, temperature) if level else (temperature, 0.0)))
            done += chunk

    def _advance(self, steps: int, temperature: float, spread_temperature: float = 0.0) -> None:
        anneal(self.annealer, steps, temperature, spread_temperature)
        self.thread.steps += steps
        self.encoded.offer(self.thread, self.best, self.annealer.best[0])
