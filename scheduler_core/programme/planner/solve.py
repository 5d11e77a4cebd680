"""From a problem to a finished programme, by any of the methods."""

from __future__ import annotations

import datetime as dt
from dataclasses import replace

from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.planner import PROVE
from scheduler_core.programme.engine.chairs import assign_chairs
from scheduler_core.programme.engine.start import start_plan
from scheduler_core.programme.planner.methods import BY_F, parse_method
from scheduler_core.programme.problem import Block, Paper, Problem, Room, Settings
from scheduler_core.programme.problem.areas import leading_topic
from scheduler_core.programme.problem.facts import Facts, facts_of
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.relatedness.titles import suggest_titles
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.search.control import Control, Outcome, Progress


def compile_engine() -> None:
    """Compile the kernels of the default method and of suggestions, or load them from the cache."""
    from scheduler_core.programme.editing.ranking import ranked

    weights = {rule.id: 0 for rule in rules.GRADED_RULES}
    block = Block("A", dt.date(2000, 1, 1), 0, 60, 1)
    problem = Problem(
        (Paper("1", ""),), (), (block,), (Room("R"),), settings=Settings(weights=weights)
    )
    plan = solve(problem, Control(steps=1, threads=1)).plan
    ranked(Facts(problem), plan, [])


def solve(
    problem: Problem,
    control: Control,
    method: str = "",
    start: Plan | None = None,
    previous: Plan | None = None,
) -> Outcome[Plan]:
    """The best programme found, with chairs and session titles.

    The search begins from `start` where one is given. Moving from `previous` has a cost.
    """
    facts = facts_of(problem)
    name, order = parse_method(method)
    if not facts.presentations:
        raise InputError(Message("There are no papers to place."))
    if not facts.open_cells:
        raise InputError(Message("No room is open in any block, so papers have nowhere to go."))
    control.on_progress(Progress("compiling"))
    from scheduler_core.programme.planner.aims import aim_of

    aim = aim_of(facts, start, previous)
    searched = aim.facts.by_f() if order == BY_F else aim.facts
    outcome = _search(searched, _saving_pinned(control, start), name, order, start, previous)
    control.on_progress(Progress("finishing", 1.0, outcome.seconds))
    plan = finish(facts, outcome.plan, previous or start, previous)
    return replace(outcome, plan=plan, bound=int(outcome.bound * aim.bound_scale))


def _saving_pinned(control: Control, start: Plan | None) -> Control:
    """A run that resumes from its saved best must still know the pinned titles and chairs."""

    def report(progress: Progress[Plan]) -> None:
        if start and (best := progress.best):
            progress = replace(progress, best=lambda: _with_pinned_titles_and_chairs(best(), start))
        control.on_progress(progress)

    return replace(control, on_progress=report)


def _search(
    facts: Facts, control: Control, name: str, order: str, start: Plan | None, previous: Plan | None
) -> Outcome[Plan]:
    # numba and OR-Tools are slow to import, and a caller may only want the methods' names.
    from scheduler_core.programme.engine.encoded import EncodedProblem

    encoded = EncodedProblem(facts, start_plan(facts, start), previous)
    if name == "anneal":
        from scheduler_core.programme.engine.strategy import anneal

        return anneal(encoded, control, is_given=start is not None)
    if name == PROVE:
        from scheduler_core.programme.engine.proof.raising import prove

        return prove(encoded, control, is_given=start is not None)
    if name in ("greedy-swap", "integer-programming"):
        from scheduler_core.programme.baselines import by_relatedness

        exact = name == "integer-programming"
        return (by_relatedness.integer_programming if exact else by_relatedness.greedy_and_swap)(
            encoded, control
        )
    from scheduler_core.programme.baselines.allconf import local_search

    return local_search(encoded, control, name, order)


def finish(
    facts: Facts, plan: Plan, start: Plan | None = None, previous: Plan | None = None
) -> Plan:
    """Give a search's plan its chairs and titles. What a person set in `start` is kept."""
    if start:
        plan = _with_pinned_titles_and_chairs(plan, start)
    if not facts.topics_bind:
        plan = _with_leading_topics(facts, plan)
    if facts.problem.chairs:
        plan = assign_chairs(facts, plan, previous)
    return suggest_titles(facts, plan, previous, by_meaning=True)


def _with_leading_topics(facts: Facts, plan: Plan) -> Plan:
    """Chairs and colours go by a session's topic, even where no rule does."""
    sessions = []
    for session in plan.sessions:
        papers = [facts.papers[facts.presentations[i].paper] for i in session.papers]
        sessions.append(replace(session, topic=leading_topic(papers)))
    return replace(plan, sessions=tuple(sessions))


def _with_pinned_titles_and_chairs(plan: Plan, start: Plan) -> Plan:
    """A pinned title or chair goes to the session that now has most of its session's papers."""
    sessions = {session.cell: session for session in plan.sessions}
    cell_of = {paper: session.cell for session in plan.sessions for paper in session.papers}
    for was in (s for s in start.sessions if s.title_pinned or s.chair_pinned):
        cells = [cell_of[paper] for paper in was.papers if paper in cell_of]
        cell = max(cells, key=lambda cell: (cells.count(cell), cell == was.cell), default=None)
        if cell and was.title_pinned:
            sessions[cell] = replace(sessions[cell], title=was.title, title_pinned=True)
        if cell and was.chair_pinned:
            sessions[cell] = replace(sessions[cell], chair=was.chair, chair_pinned=True)
    return replace(plan, sessions=tuple(sessions.values()))
