"""AllConf's local searches and its annealing, each a sequence of neighbourhoods."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np

from scheduler_core.programme.baselines import scanning
from scheduler_core.programme.baselines.neighbourhoods import Scan
from scheduler_core.programme.engine.encoded import EncodedProblem
from scheduler_core.programme.engine.evaluate import load
from scheduler_core.programme.engine.model import HARD
from scheduler_core.programme.engine.pricing import price_range
from scheduler_core.programme.engine.snapshot import Snapshot, snapshot_of
from scheduler_core.programme.engine.state import new_state
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.search.chains import SearchThread, run_chains
from scheduler_core.search.control import Control, Outcome
from scheduler_core.search.rng import Rng, rng_from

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


def local_search(
    encoded: EncodedProblem, control: Control, method: str, order: str
) -> Outcome[Plan]:
    """On one thread, as in the paper. A descent ends by itself, or with the budget."""
    warm_up(encoded)

    def search(thread: SearchThread[Snapshot]) -> None:
        walk = Walk(encoded, thread, encoded.start)
        for mode in _MODES[method]:
            for done, letter in enumerate(order, 1):
                if mode == scanning.ANNEAL:
                    walk.anneal(letter, done / len(order))
                else:
                    walk.descend(letter, mode)

    return run_chains(search, encoded.plan, replace(control, threads=1), encoded.bound)


def warm_up(encoded: EncodedProblem) -> None:
    state = new_state(encoded.model, encoded.prices, Rng(state=0))
    load(state, *encoded.start)
    scanning.resume(state, _new_scan(encoded), scanning.RESTART, 0.0, 0)


class Walk:
    """Without `offers`, its costs are not the run's, and the thread does not hear of them."""

    def __init__(
        self,
        encoded: EncodedProblem,
        thread: SearchThread[Snapshot],
        start: Snapshot,
        offers: bool = True,
    ) -> None:
        self._offers = offers
        self._encoded, self._thread, self._scan = encoded, thread, _new_scan(encoded)
        self.state = new_state(encoded.model, encoded.prices, rng_from(thread.random))
        load(self.state, *start)
        self._offer()

    def descend(self, letter: str, mode: int) -> None:
        """Until a whole pass finds no improvement."""
        while self._thread.running and self._pass(letter, mode):
            pass

    def anneal(self, letter: str, until: float) -> None:
        """Cool by t ← βt after each pass, then go back to the best programme seen.

        The paper leaves its parameters open. The temperatures span the problem's costs, and β is
        set from the length of a pass, to reach the lowest when this share of the budget is spent.
        """
        thread = self._thread
        smallest, largest = price_range(self._encoded.prices, self._encoded.model)
        temperature, lowest = max(smallest, largest / 10), smallest / 5
        while temperature >= lowest and thread.running and (began := thread.fraction) < until:
            if not self._pass(letter, scanning.ANNEAL, temperature) and not self._scan.tried:
                break
            passes_left = max(1.0, (until - thread.fraction) / max(1e-6, thread.fraction - began))
            temperature *= min(0.999, (lowest / temperature) ** (1 / passes_left))
        if thread.best:
            load(self.state, *thread.best.saved)

    def _pass(self, letter: str, mode: int, temperature: float = 0.0) -> bool:
        scan, steps = self._scan, self._thread.steps
        scan.neighbourhood = "ABCD".index(letter)
        scan.source = scan.target = scan.has_moved = scan.best_delta = scan.tried = 0
        ended = False
        while not ended and self._thread.running:
            ended = scanning.resume(self.state, scan, mode, float(temperature), _WORK_AT_ONCE)
            self._thread.steps = steps + scan.tried
            self._offer()
        return bool(scan.has_moved)

    def _offer(self) -> None:
        if self._offers:
            self._thread.offer(*divmod(self.state.total, HARD), lambda: snapshot_of(self.state))


def _new_scan(encoded: EncodedProblem) -> Scan:
    m = encoded.model
    dates = [block.date for block in encoded.facts.blocks.values()]
    day = np.cumsum([0, *(one != other for one, other in pairwise(dates))])[m.block_of]
    row = day * m.rooms + m.room_of
    cells = np.lexsort((m.block_of, row))
    return Scan(cells=cells, row_end=np.searchsorted(row[cells], row[cells], "right"))
