"""The three stages, under one budget."""

from __future__ import annotations

import time
from dataclasses import replace
from functools import partial
from typing import Any

from scheduler_core.rooms.baselines import grouping
from scheduler_core.rooms.baselines.bundling import bundle
from scheduler_core.rooms.engine.annealer import Chain, Ties
from scheduler_core.rooms.engine.bound import lower_bound
from scheduler_core.rooms.engine.decoding import best_plan
from scheduler_core.rooms.engine.encoding import Encoding, Layout
from scheduler_core.rooms.engine.model import NOWHERE
from scheduler_core.rooms.engine.strategy import make_legal, restart
from scheduler_core.rooms.problem import Plan
from scheduler_core.search.chains import SearchThread, run_chains
from scheduler_core.search.control import Control, Outcome, Progress

_ATTEMPTS = 2


def solve_in_stages(encoding: Encoding, control: Control, by_packing: bool) -> Outcome[Plan]:
    """The first two stages get at most 30% and 40% of the time; the third gets what is left.

    Where the groups do not fit the rooms, the paper has no answer. Here those left over are
    broken up and stage 2 is repeated; if that fails too, parts are moved until the plan is legal.
    """
    began = time.perf_counter()

    def spent() -> float:
        return time.perf_counter() - began

    def report(progress: Progress[Any]) -> None:
        fraction = min(1.0, spent() / max(control.seconds, 1e-9))
        control.on_progress(replace(progress, fraction=fraction, seconds=spent()))

    def share(of_budget: float) -> Control:
        report(Progress("searching"))
        seconds = max(0.0, min(control.seconds * of_budget, control.seconds - spent()))
        steps = control.steps and round(control.steps * of_budget)
        return replace(control, seconds=seconds, steps=steps, on_progress=report)

    first_stage = grouping.by_packing if by_packing else grouping.by_partitioning
    groups, grouped = first_stage(grouping.Relatives(encoding), share(0.3))
    pinned = [(n,) for n, p in enumerate(encoding.pieces) if p.pin and n not in encoding.fixed]
    whole, singles = groups, pinned
    for _ in range(_ATTEMPTS):
        stretch, bundled = bundle(encoding, [*whole, *singles], share(0.4 / _ATTEMPTS))
        if not (stranded := [g for g in whole if stretch[g[0]] == NOWHERE and len(g) > 1]):
            break
        whole = [group for group in whole if group not in stranded]
        singles = [*singles, *((part,) for group in stranded for part in group)]

    def assign(thread: SearchThread[Ties]) -> None:
        repair = Chain(encoding, thread)
        found = repair.load(Layout(stretch, encoding.start.length))
        if len(encoding.model.movable):
            found = make_legal(repair, found, until=0.8)
        restart(Chain(encoding, thread, whole_rooms=True), found.layout)

    bound = lower_bound(encoding.facts)
    outcome = run_chains(assign, partial(best_plan, encoding), share(1.0), bound)
    details = {
        "groups": len(groups),
        "stages proved": grouped + bundled,
        "clusters regrouped": len(singles) - len(pinned),
    }
    return replace(outcome, seconds=spent(), details=dict(details))
