"""Nishimura and others' two methods: first compose the sessions, then place them."""

from __future__ import annotations

from dataclasses import replace

from scheduler_core.programme.baselines.allconf import Walk, warm_up
from scheduler_core.programme.baselines.composing import compose_greedily, group_sessions
from scheduler_core.programme.baselines.placing import SessionPlacer
from scheduler_core.programme.baselines.scanning import CONTINUE
from scheduler_core.programme.engine.encoded import EncodedProblem
from scheduler_core.programme.engine.evaluate import load
from scheduler_core.programme.engine.model import HARD
from scheduler_core.programme.engine.snapshot import Snapshot, snapshot_from, snapshot_of
from scheduler_core.programme.engine.state import new_state
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.search.chains import SearchThread, run_chains
from scheduler_core.search.control import Control, Outcome
from scheduler_core.search.rng import Rng

# Until sessions are placed, only what is in them counts.
_COMPOSING = (rules.COHESION, rules.AFFILIATION, rules.TOPIC_RANK, rules.SPLIT_CHAIN, rules.ORDER)
_EXACT_SHARE = 0.9


def greedy_and_swap(encoded: EncodedProblem, control: Control) -> Outcome[Plan]:
    def search(thread: SearchThread[Snapshot]) -> None:
        _offer(encoded, thread, encoded.plan(encoded.start))
        placer = SessionPlacer(encoded, _composed(encoded, thread))
        placer.place_greedily()
        Walk(encoded, thread, snapshot_from(encoded.encoding, placer.plan())).descend("C", CONTINUE)

    warm_up(encoded)
    return run_chains(search, encoded.plan, replace(control, threads=1), encoded.bound)


def integer_programming(encoded: EncodedProblem, control: Control) -> Outcome[Plan]:
    """`details` says how many groups were proved optimal, and the gap over all of them."""
    from scheduler_core.programme.baselines.exact_sessions import compose_exactly

    details: dict[str, float] = {}

    def search(thread: SearchThread[Snapshot]) -> None:
        _offer(encoded, thread, encoded.plan(encoded.start))
        plan = _composed(encoded, thread)
        sessions, groups = list(plan.sessions), group_sessions(encoded.facts, plan)
        value = bound = proved = 0
        for done, group in enumerate(sorted(groups, key=len)):
            share = (
                0
                if thread.halted
                else max(0.0, _EXACT_SHARE - thread.fraction) / (len(groups) - done)
            )
            budget = replace(
                control,
                seconds=share * control.seconds,
                steps=control.steps and int(share * control.steps),
                should_stop=lambda: thread.halted,
            )
            found = compose_exactly(encoded.facts, [sessions[n] for n in group], budget)
            thread.steps += budget.steps or 0
            for n, session in zip(group, found.sessions, strict=True):
                sessions[n] = session
            value, bound = value + found.value, bound + found.bound
            proved += found.value >= found.bound
        details.update(groups=len(groups), proved=proved, gap=1 - value / bound if bound else 0)
        placer = SessionPlacer(encoded, Plan(tuple(sessions)))
        placer.pack_rooms(groups)
        while sum(map(placer.reorder_room, range(encoded.model.rooms))) and thread.running:
            pass
        _offer(encoded, thread, placer.plan())

    warm_up(encoded)
    outcome = run_chains(search, encoded.plan, replace(control, threads=1), encoded.bound)
    return replace(outcome, details=details)


def _composed(encoded: EncodedProblem, thread: SearchThread[Snapshot]) -> Plan:
    """Sessions composed greedily, then improved by swaps of papers and chains."""
    greedy = compose_greedily(encoded.facts, encoded.plan(encoded.start))
    ignored = [rule for rule in rules.SOFT_RULES if rule not in _COMPOSING] + [rules.SPEAKER_CLASH]
    # f has the ranks in it already.
    ignored += [rules.TOPIC_RANK] * encoded.facts.relates_by_f
    composing = EncodedProblem(encoded.facts.reweighed({rule.id: 0 for rule in ignored}), greedy)
    walk = Walk(composing, thread, composing.start, offers=False)
    for letter in "BA":
        walk.descend(letter, CONTINUE)
    return composing.plan(snapshot_of(walk.state))


def _offer(encoded: EncodedProblem, thread: SearchThread[Snapshot], plan: Plan) -> None:
    snapshot = snapshot_from(encoded.encoding, plan)
    state = new_state(encoded.model, encoded.prices, Rng(state=0))
    load(state, *snapshot)
    thread.offer(*divmod(state.total, HARD), lambda: snapshot)
