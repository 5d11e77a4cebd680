"""Annealing runs on one thread: the cooling schedule and the adaptive penalty."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from scheduler_core.rooms.engine.anneal import move_parts, swap_rooms
from scheduler_core.rooms.engine.encoding import Encoding, Layout
from scheduler_core.rooms.engine.loading import load
from scheduler_core.rooms.engine.model import NOWHERE, Model, new_state
from scheduler_core.rooms.engine.params import PARAMS
from scheduler_core.search.chains import SearchThread
from scheduler_core.search.rng import rng_from

# Layouts of equal cost, of which the ordering will choose one.
Ties = list[Layout]


class Found(NamedTuple):
    excess: int
    cost: float
    layout: Layout

    @property
    def rank(self) -> tuple[int, float]:
        return self.excess, self.cost


class Annealer:
    """Anneals a venue, or a region of one, within the thread's budget."""

    def __init__(self, model: Model, thread: SearchThread[Ties], swaps_only: bool = False) -> None:
        self.model, self.thread, self.swaps_only = model, thread, swaps_only
        self.state = new_state(model, rng_from(thread.random))
        self.penalty = 0.0

    @property
    def layout(self) -> Layout:
        return Layout(self.state.stretch.copy(), self.state.length.copy())

    def load(self, layout: Layout) -> Found:
        """Go to a layout, filling its gaps, and forget the best since the last one."""
        model, state = self.model, self.state
        state.stretch[:], state.length[:] = layout
        # Pinned parts, then the large and long ones, which are the hardest to fit.
        load(model, state, np.lexsort((-layout.length, -model.size, model.home == NOWHERE)))
        return self.offer()

    def offer(self) -> Found:
        """The best since the last `load`."""
        state = self.state
        layout = Layout(state.best_stretch.copy(), state.best_length.copy())
        return Found(state.best_excess, state.best_cost, layout)

    def _offer_if_best(self) -> None:
        """Does nothing here, as a layout of one region is no result for the whole venue."""

    def run(self, steps: int, temperature: float, penalty: float) -> None:
        move = swap_rooms if self.swaps_only else move_parts
        move(self.model, self.state, steps, temperature, penalty)
        self.thread.steps += steps

    def hold(self, steps: int, temperature: float, allowed: float) -> None:
        """Stay at a temperature, steering the penalty so that the excess is about `allowed`."""
        calls = 1 + steps // PARAMS.longest_call
        for _ in range(calls):
            least, most = PARAMS.least_penalty * temperature, PARAMS.greatest_penalty * temperature
            self.penalty = float(np.clip(self.penalty, least, most))
            self.run(steps // calls + 1, temperature, self.penalty)
            over = self.state.excess > allowed
            self.penalty *= PARAMS.penalty_increase if over else PARAMS.penalty_decrease
            if not self.thread.running:
                break

    def cool(self, steps: int, hot: float, cold: float) -> Found:
        """Anneal for `steps`, or faster if the budget would end before that."""
        thread = self.thread
        began, first = thread.fraction, thread.steps
        stages = max(PARAMS.fewest_stages, min(steps // PARAMS.short_call, PARAMS.most_stages))
        size = max(1, min(steps // stages, PARAMS.longest_call))
        self.penalty = 0.0
        while thread.running:
            progress = max((thread.steps - first) / steps, (thread.fraction - began) / (1 - began))
            if progress >= 1:
                break
            remaining = max(0.0, 1 - progress / PARAMS.feasible_by)
            allowed = PARAMS.initial_excess * self.model.open_stretches * remaining
            self.hold(size, hot * math.pow(cold / hot, progress), allowed)
            self._offer_if_best()
        self.run(size, cold / PARAMS.quench_divisor, cold * PARAMS.greatest_penalty)
        return self.offer()


class Chain(Annealer):
    """Anneals the whole venue, and offers its results to the thread.

    With `whole_rooms`, parts that share a room only move together.
    """

    def __init__(
        self, encoding: Encoding, thread: SearchThread[Ties], whole_rooms: bool = False
    ) -> None:
        lengths, self.encoding = encoding.start.length, encoding
        alone = 2 * lengths.min() > encoding.model.blocks and len(lengths) == len(encoding.numbers)
        super().__init__(encoding.model, thread, whole_rooms or alone)

    def offer(self) -> Found:
        found = super().offer()
        self.thread.offer(found.excess, int(found.cost), lambda: [found.layout])
        if (
            (best := self.thread.best)
            and best.rank == found.rank
            and len(best.saved) < PARAMS.most_ties
        ):
            grouping = _grouping(found.layout)
            if not any(np.array_equal(grouping, _grouping(tie)) for tie in best.saved):
                best.saved.append(found.layout)
        return found

    def _offer_if_best(self) -> None:
        rank = self.state.best_excess, self.state.best_cost
        if (best := self.thread.best) and rank < best.rank:
            self.offer()


def _grouping(layout: Layout) -> np.ndarray:
    """Which parts share a stretch, which is all that the ordering depends on."""
    _, first, group = np.unique(layout.stretch, return_index=True, return_inverse=True)
    return first[group]
