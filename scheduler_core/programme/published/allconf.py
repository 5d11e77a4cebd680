"""AllConf's local searches and its annealing, each a sequence of neighbourhoods."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from scheduler_core.programme.engine.evaluate import load
from scheduler_core.programme.engine.model import HARD
from scheduler_core.programme.engine.pricing import price_range
from scheduler_core.programme.engine.snapshot import Snapshot, snapshot_of
from scheduler_core.programme.engine.state import new_state
from scheduler_core.programme.engine.workbench import Workbench
from scheduler_core.programme.plan import Plan
from scheduler_core.programme.published import scanning
from scheduler_core.programme.published.neighbourhoods import Scan
from scheduler_core.search.chains import Lane, run_chains
from scheduler_core.search.control import Control, Outcome
from scheduler_core.search.dice import Dice, dice_from

# Each method's ways of scanning. Every one of them goes through all the neighbourhoods.
_MODES = {
    "start": (),
    "lsf": (scanning.RESTART,),
    "lsb": (scanning.BEST,),
    "lsf-cn": (scanning.CONTINUE,),
    "lsf-ns": (scanning.NEXT_SESSION,),
    "lsf-nr": (scanning.NEXT_ROOM,),
    "lsf+": (scanning.RESTART, scanning.LINKED),
    "sa": (scanning.ANNEAL,),
}
_WORK_AT_ONCE = 1_000_000


def local_search(bench: Workbench, control: Control, method: str, order: str) -> Outcome[Plan]:
    """On one thread, as in the paper. A descent ends by itself, or with the budget."""
    warm_up(bench)

    def search(lane: Lane[Snapshot]) -> None:
        walk = Walk(bench, lane, bench.start)
        for mode in _MODES[method]:
            for done, letter in enumerate(order, 1):
                if mode == scanning.ANNEAL:
                    walk.anneal(letter, done / len(order))
                else:
                    walk.descend(letter, mode)

    return run_chains(search, bench.plan, replace(control, threads=1), bench.bound)


def warm_up(bench: Workbench) -> None:
    state = new_state(bench.model, bench.prices, Dice(state=0))
    load(state, *bench.start)
    scanning.go_on(state, _new_scan(bench), scanning.RESTART, 0.0, 0)


class Walk:
    """Without `offers`, its costs are not the run's, and the lane does not hear of them."""

    def __init__(
        self, bench: Workbench, lane: Lane[Snapshot], start: Snapshot, offers: bool = True
    ) -> None:
        self._offers = offers
        self._bench, self._lane, self._scan = bench, lane, _new_scan(bench)
        self.state = new_state(bench.model, bench.prices, dice_from(lane.random))
        load(self.state, *start)
        self._offer()

    def descend(self, letter: str, mode: int) -> None:
        """Until a whole pass finds no improvement."""
        while self._lane.running and self._pass(letter, mode):
            pass

    def anneal(self, letter: str, until: float) -> None:
        """Cool by t ← βt after each pass, then go back to the best programme seen.

        The paper leaves its parameters open. The temperatures span the problem's costs, and β is
        set from the length of a pass, to reach the lowest when this share of the budget is spent.
        """
        lane = self._lane
        smallest, largest = price_range(self._bench.prices, self._bench.model)
        temperature, lowest = max(smallest, largest / 10), smallest / 5
        while temperature >= lowest and lane.running and (began := lane.fraction) < until:
            if not self._pass(letter, scanning.ANNEAL, temperature) and not self._scan.tried:
                break
            passes_left = max(1.0, (until - lane.fraction) / max(1e-6, lane.fraction - began))
            temperature *= min(0.999, (lowest / temperature) ** (1 / passes_left))
        if lane.best:
            load(self.state, *lane.best.saved)

    def _pass(self, letter: str, mode: int, temperature: float = 0.0) -> bool:
        scan, steps = self._scan, self._lane.steps
        scan.neighbourhood = "ABCD".index(letter)
        scan.source = scan.target = scan.has_moved = scan.best_delta = scan.tried = 0
        ended = False
        while not ended and self._lane.running:
            ended = scanning.go_on(self.state, scan, mode, float(temperature), _WORK_AT_ONCE)
            self._lane.steps = steps + scan.tried
            self._offer()
        return bool(scan.has_moved)

    def _offer(self) -> None:
        if self._offers:
            self._lane.offer(*divmod(self.state.total, HARD), lambda: snapshot_of(self.state))


def _new_scan(bench: Workbench) -> Scan:
    m = bench.model
    day = np.concatenate([[0], np.cumsum(1 - m.runs_on)])[m.block_of]
    row = day * m.rooms + m.room_of
    cells = np.lexsort((m.block_of, row))
    return Scan(cells=cells, row_end=np.searchsorted(row[cells], row[cells], "right"))
