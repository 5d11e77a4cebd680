"""One thread's annealer."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from scheduler_core.rooms.engine.anneal import move_parts, swap_rooms
from scheduler_core.rooms.engine.encoding import Encoding, Layout
from scheduler_core.rooms.engine.loading import load
from scheduler_core.search.chains import Lane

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


class Chain:
    """With `whole_rooms`, what shares a room stays together."""

    def __init__(self, encoding: Encoding, lane: Lane[Ties], whole_rooms: bool = False) -> None:
        self.encoding, self.model, self.lane = encoding, encoding.model, lane
        self.state = encoding.new_state(lane.random)
        lengths = encoding.start.length
        alone = 2 * lengths.min() > self.model.blocks and len(lengths) == len(encoding.numbers)
        self.swaps_only = whole_rooms or alone
        self.penalty = 0.0

    def load(self, layout: Layout) -> Found:
        """Go to a layout, filling its gaps, and forget the best since the last one."""
        self.state.stretch[:], self.state.length[:] = layout
        load(self.model, self.state, self.encoding.order)
        return self.offer()

    def offer(self) -> Found:
        state = self.state
        layout = Layout(state.best_stretch.copy(), state.best_length.copy())
        found = Found(state.best_excess, state.best_cost, layout)
        self.lane.offer(found.excess, int(found.cost), lambda: [layout])
        if (best := self.lane.best) and best.rank == found.rank and len(best.saved) < _MOST_TIES:
            company = self._company(layout)
            if not any(np.array_equal(company, self._company(tie)) for tie in best.saved):
                best.saved.append(layout)
        return found

    @staticmethod
    def _company(layout: Layout) -> np.ndarray:
        """Who shares a stretch with whom, which is all that the timing depends on."""
        _, first, group = np.unique(layout.stretch, return_index=True, return_inverse=True)
        return first[group]

    def run(self, steps: int, temperature: float, penalty: float) -> None:
        move = swap_rooms if self.swaps_only else move_parts
        move(self.model, self.state, steps, temperature, penalty)
        self.lane.steps += steps

    def hold(self, steps: int, temperature: float, allowed: float) -> None:
        """Stay at a temperature, steering the penalty so that the excess is about `allowed`."""
        calls = 1 + steps // _LONGEST_CALL
        for _ in range(calls):
            self.penalty = float(
                np.clip(self.penalty, _LEAST_PENALTY * temperature, 1e6 * temperature)
            )
            self.run(steps // calls + 1, temperature, self.penalty)
            self.penalty *= 1.25 if self.state.excess > allowed else 0.85
            if not self.lane.running:
                break

    def cool(self, steps: int, hot: float, cold: float) -> Found:
        """Anneal for `steps`, or faster if the budget would end before that."""
        lane, state = self.lane, self.state
        began, first = lane.fraction, lane.steps
        stages = max(_FEWEST_STAGES, min(steps // _SHORT_CALL, _STAGES))
        size = max(1, min(steps // stages, _LONGEST_CALL))
        self.penalty = 0.0
        while lane.running:
            progress = max((lane.steps - first) / steps, (lane.fraction - began) / (1 - began))
            if progress >= 1:
                break
            allowed = _LOOSENESS * self.model.open_stretches * max(0.0, 1 - progress / 0.6)
            self.hold(size, hot * math.pow(cold / hot, progress), allowed)
            if lane.best and (state.best_excess, state.best_cost) < lane.best.rank:
                self.offer()
        self.run(size, cold / 8, cold * 1e6)
        return self.offer()
