"""Why a programme's hard violations, clashes and missed absences remain. It is slow to import."""

from __future__ import annotations

from dataclasses import dataclass

from scheduler_core.messages import Message
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.why_not.collisions import collision
from scheduler_core.programme.why_not.remedies import remedies
from scheduler_core.programme.why_not.trials import Trials, counted, faults_of
from scheduler_core.search.control import Control


@dataclass(frozen=True)
class WhyNot:
    """`facts` cannot all hold, and none of them is to spare. Each of `remedies` was tried."""

    verdict: Message
    facts: tuple[Message, ...] = ()
    remedies: tuple[Message, ...] = ()


def why_not(problem: Problem, plan: Plan, control: Control) -> WhyNot | None:
    """None where there is nothing to explain."""
    facts = counted(problem)
    hard, clashes = now = faults_of(facts, plan)
    if not (hard or clashes) or not (facts.presentations and facts.open_cells):
        return None
    trials = Trials(control)
    # While a hard rule is broken, only the hard rules are in question.
    least = trials.fewest(counted(problem, clashes=not hard), 1 if hard else clashes, share=0.3)
    if not least and trials.searched(facts, plan, share=0.3) < now:
        return WhyNot(Message("A better programme exists. Plan again, with more time."))
    culprits = collision(problem, plan, trials, clashes=not hard) if least else None
    found = remedies(problem, plan, culprits.papers if culprits else (), trials)
    return WhyNot(_verdict(hard, clashes, least), culprits.facts if culprits else (), found)


def _verdict(hard: int, clashes: int, least: int) -> Message:
    if not least:
        return Message("No better programme was found, but none is ruled out.")
    if hard:
        return Message("No programme keeps all the hard rules.")
    if least >= clashes:
        return Message(
            "Clashes and missed absences: %(count)s. No programme has fewer.", count=clashes
        )
    return Message(
        "Clashes and missed absences: %(count)s. No programme has fewer than %(least)s.",
        count=clashes,
        least=least,
    )
