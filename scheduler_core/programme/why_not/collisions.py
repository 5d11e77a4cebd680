"""A set of facts that cannot all hold, found by dropping whatever the proof does not need."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from typing import NamedTuple, TypeVar

from scheduler_core.findings import listed
from scheduler_core.messages import Message
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.why_not.demands import Demand, demands_on, without
from scheduler_core.programme.why_not.trials import Trials, counted, violations_of

T = TypeVar("T")

# A larger set explains nothing that "the grid is too full" does not.
_MOST_PAPERS, _MOST_CANDIDATES = 12, 80
_SHARE = 0.05


class Collision(NamedTuple):
    papers: tuple[str, ...]
    facts: tuple[Message, ...]


def collision(problem: Problem, plan: Plan, trials: Trials, clashes: bool) -> Collision | None:
    facts = counted(problem, clashes)

    def only(papers: Collection[str]) -> Problem:
        return replace(problem, papers=tuple(p for p in problem.papers if p.id in papers))

    def collides(part: Problem) -> bool:
        return trials.fewest(counted(part, clashes), 1, _SHARE) > 0

    # An absence that is written on one paper holds for the speaker's others, so it is kept apart.
    problem = _with_absences_on_every_paper(facts, problem)
    sets = (own for own in _suspects(facts, plan) if len(own) <= _MOST_CANDIDATES)
    suspects = next((own for own in sets if collides(only(own))), [])
    papers = _needed(suspects, lambda kept: collides(only(kept)))
    if not 0 < len(papers) <= _MOST_PAPERS:
        return None
    part = only(papers)
    every = demands_on(Facts(part), papers)
    demands = _needed(
        every, lambda kept: collides(without(part, [d for d in every if d not in kept]))
    )
    return Collision(tuple(papers), tuple(_sentences(Facts(part), demands)))


def _with_absences_on_every_paper(facts: Facts, problem: Problem) -> Problem:
    away = facts.excluded_blocks
    papers = (replace(p, unavailable=tuple(sorted(away.get(p.id, ())))) for p in problem.papers)
    return replace(problem, papers=tuple(papers))


def _suspects(facts: Facts, plan: Plan) -> Iterator[list[str]]:
    """Ever wider circles: the papers at fault, their authors' others, and so on; then all."""
    shown, people = facts.presentations, facts.people
    circle = {i for own in violations_of(facts, plan)[:20] for i in own.items if i in shown}
    for _ in range(3):
        keys = {key for i in circle for key in (*people.authors[i], people.speaker[i])}
        circle |= {i for i in shown if keys & {*people.authors[i], people.speaker[i]} - {""}}
        yield sorted({shown[i].paper for i in circle})
    tied = {own.paper for i, own in shown.items() if own.pin or facts.excluded_blocks[i]}
    yield sorted(tied | {shown[i].paper for i in circle})
    yield list(facts.papers)


def _needed(members: list[T], collides: Callable[[list[T]], bool]) -> list[T]:
    """Drops halves, then quarters and so on, down to single members."""
    size = len(members)
    while size:
        size, first = (size + 1) // 2 if size > 1 else 1, 0
        while first < len(members):
            rest = members[:first] + members[first + size :]
            if collides(rest):
                members = rest
            else:
                first += size
        size *= size > 1
    return members


def _sentences(facts: Facts, demands: list[Demand]) -> Iterator[Message]:
    people, titles = facts.people, {i: f"“{p.title or i}”" for i, p in facts.papers.items()}
    told: set[str] = set()
    for key, name in people.names.items():
        gives = [i for i in titles if people.speaker.get(i) == key]
        wrote = [i for i in titles if key in people.authors.get(i, ())]
        if len(gives) > 1 or (gives and any(own.person == key for own in demands)):
            yield Message(
                "%(name)s gives %(talks)s.", name=name, talks=tuple(map(titles.get, gives))
            )
            told.update(gives)
        if len(wrote) > max(1, len(gives)):
            own = tuple(map(titles.get, wrote))
            yield Message("%(name)s is an author of %(talks)s.", name=name, talks=own)
            told.update(wrote)
    if rest := [title for i, title in titles.items() if i not in told]:
        yield Message("These need a place: %(talks)s.", talks=tuple(rest))
    yield from (own.statement for own in demands)
    barred = {block for own in demands for block in own.blocks}
    blocks = [own for own in facts.blocks.values() if own.id not in barred]
    if blocks and len(titles) > 1:
        yield Message(
            "No session of these blocks can hold them all: %(blocks)s.",
            blocks=listed([own.id for own in blocks]),
        )
