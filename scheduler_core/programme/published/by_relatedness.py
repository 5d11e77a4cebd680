"""Nishimura and others' two methods: first compose the sessions, then place them."""

from __future__ import annotations

from dataclasses import replace

from scheduler_core.programme.engine.evaluate import load
from scheduler_core.programme.engine.model import HARD
from scheduler_core.programme.engine.snapshot import Snapshot, snapshot_from, snapshot_of
from scheduler_core.programme.engine.state import new_state
from scheduler_core.programme.engine.workbench import Workbench
from scheduler_core.programme.plan import Plan
from scheduler_core.programme.published.allconf import Walk, warm_up
from scheduler_core.programme.published.composing import compose_greedily, group_sessions
from scheduler_core.programme.published.scanning import CONTINUE
from scheduler_core.programme.published.seating import Seating
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.search.chains import Lane, run_chains
from scheduler_core.search.control import Control, Outcome
from scheduler_core.search.dice import Dice

# Until sessions are placed, only what is in them counts.
_COMPOSING = (rules.COHESION, rules.AFFILIATION, rules.TOPIC_RANK, rules.SPLIT_CHAIN, rules.ORDER)
_EXACT_SHARE = 0.9


def greedy_and_swap(bench: Workbench, control: Control) -> Outcome[Plan]:
    def search(lane: Lane[Snapshot]) -> None:
        _offer(bench, lane, bench.plan(bench.start))
        seating = Seating(bench, _composed(bench, lane))
        seating.place_greedily()
        Walk(bench, lane, snapshot_from(bench.encoding, seating.plan())).descend("C", CONTINUE)

    warm_up(bench)
    return run_chains(search, bench.plan, replace(control, threads=1), bench.bound)


def integer_programming(bench: Workbench, control: Control) -> Outcome[Plan]:
    """`details` says how many groups were proved optimal, and the gap over all of them."""
    from scheduler_core.programme.published.exact_sessions import compose_exactly

    details: dict[str, float] = {}

    def search(lane: Lane[Snapshot]) -> None:
        _offer(bench, lane, bench.plan(bench.start))
        plan = _composed(bench, lane)
        sessions, groups = list(plan.sessions), group_sessions(bench.facts, plan)
        value = bound = proved = 0
        for done, group in enumerate(sorted(groups, key=len)):
            share = (
                0 if lane.halted else max(0.0, _EXACT_SHARE - lane.fraction) / (len(groups) - done)
            )
            budget = replace(
                control,
                seconds=share * control.seconds,
                steps=control.steps and int(share * control.steps),
                should_stop=lambda: lane.halted,
            )
            found = compose_exactly(bench.facts, [sessions[n] for n in group], budget)
            lane.steps += budget.steps or 0
            for n, session in zip(group, found.sessions, strict=True):
                sessions[n] = session
            value, bound = value + found.value, bound + found.bound
            proved += found.value >= found.bound
        details.update(groups=len(groups), proved=proved, gap=1 - value / bound if bound else 0)
        seating = Seating(bench, Plan(tuple(sessions)))
        seating.pack_rooms(groups)
        while sum(map(seating.reorder_room, range(bench.model.rooms))) and lane.running:
            pass
        _offer(bench, lane, seating.plan())

    warm_up(bench)
    outcome = run_chains(search, bench.plan, replace(control, threads=1), bench.bound)
    return replace(outcome, details=details)


def _composed(bench: Workbench, lane: Lane[Snapshot]) -> Plan:
    """Sessions composed greedily, then improved by swaps of papers and chains."""
    greedy = compose_greedily(bench.facts, bench.plan(bench.start))
    ignored = [rule for rule in rules.SOFT_RULES if rule not in _COMPOSING] + [rules.SPEAKER_CLASH]
    composing = Workbench(bench.facts.reweighed({rule.id: 0 for rule in ignored}), greedy)
    walk = Walk(composing, lane, composing.start, offers=False)
    for letter in "BA":
        walk.descend(letter, CONTINUE)
    return composing.plan(snapshot_of(walk.state))


def _offer(bench: Workbench, lane: Lane[Snapshot], plan: Plan) -> None:
    snapshot = snapshot_from(bench.encoding, plan)
    state = new_state(bench.model, bench.prices, Dice(state=0))
    load(state, *snapshot)
    lane.offer(*divmod(state.total, HARD), lambda: snapshot)
