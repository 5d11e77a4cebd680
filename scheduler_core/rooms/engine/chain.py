"""One thread's annealer."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from scheduler_core.rooms.engine.anneal import move_parts, swap_rooms
from scheduler_core.rooms.engine.encoding import Encoding, Layout
from scheduler_core.rooms.engine.loading import load
from scheduler_core.rooms.engine.model import NOWHERE, Model, new_state
from scheduler_core.search.chains import SearchThread
from scheduler_core.search.rng import rng_from

# Layouts of equal cost, of which the timing will choose one.
Ties = list[Layout]

_MOST_TIES = 12
_STAGES, _FEWEST_STAGES = 60, 10
# Below this, Python's share of a stage would show.
_SHORT_CALL = 10_000
_LONGEST_CALL = 50_000
# The least price of a session of excess, in temperatures.
_LEAST_PENALTY = 5.0
# The excess for each stretch that the start of a cooling may have.
_LOOSENESS = 0.03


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

    def _offer_a_record(self) -> None:
        """A region's results are not the thread's."""

    def run(self, steps: int, temperature: float, penalty: float) -> None:
        move = swap_rooms if self.swaps_only else move_parts
        move(self.model, self.state, steps, temperature, penalty)
        self.thread.steps += steps

    def hold(self, steps: int, temperature: float, allowed: float) -> None:
        """Stay at a temperature, steering the penalty so that the excess is about `allowed`."""
        calls = 1 + steps // _LONGEST_CALL
        for _ in range(calls):
            self.penalty = float(
                np.clip(self.penalty, _LEAST_PENALTY * temperature, 1e6 * temperature)
            )
            self.run(steps // calls + 1, temperature, self.penalty)
            self.penalty *= 1.25 if self.state.excess > allowed else 0.85
            if not self.thread.running:
                break

    def cool(self, steps: int, hot: float, cold: float) -> Found:
        """Anneal for `steps`, or faster if the budget would end before that."""
        thread = self.thread
        began, first = thread.fraction, thread.steps
        stages = max(_FEWEST_STAGES, min(steps // _SHORT_CALL, _STAGES))
        size = max(1, min(steps // stages, _LONGEST_CALL))
        self.penalty = 0.0
        while thread.running:
            progress = max((thread.steps - first) / steps, (thread.fraction - began) / (1 - began))
            if progress >= 1:
                break
            allowed = _LOOSENESS * self.model.open_stretches * max(0.0, 1 - progress / 0.6)
            self.hold(size, hot * math.pow(cold / hot, progress), allowed)
            self._offer_a_record()
        self.run(size, cold / 8, cold * 1e6)
        return self.offer()


class Chain(Annealer):
    """The whole venue, whose results go to the thread. With `whole_rooms`, room-mates stay so."""

    def __init__(
        self, encoding: Encoding, thread: SearchThread[Ties], whole_rooms: bool = False
    ) -> None:
        lengths, self.encoding = encoding.start.length, encoding
        alone = 2 * lengths.min() > encoding.model.blocks and len(lengths) == len(encoding.numbers)
        super().__init__(encoding.model, thread, whole_rooms or alone)

    def offer(self) -> Found:
        found = super().offer()
        self.thread.offer(found.excess, int(found.cost), lambda: [found.layout])
        if (best := self.thread.best) and best.rank == found.rank and len(best.saved) < _MOST_TIES:
            company = _company(found.layout)
            if not any(np.array_equal(company, _company(tie)) for tie in best.saved):
                best.saved.append(found.layout)
        return found

    def _offer_a_record(self) -> None:
        if (best := self.thread.best) and (
            self.state.best_excess,
            self.state.best_cost,
        ) < best.rank:
            self.offer()


def _company(layout: Layout) -> np.ndarray:
    """Who shares a stretch with whom, which is all that the timing depends on."""
    _, first, group = np.unique(layout.stretch, return_index=True, return_inverse=True)
    return first[group]
