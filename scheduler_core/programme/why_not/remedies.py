"""Small changes to the data that a search shows to help."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import islice, zip_longest

from scheduler_core.messages import Message
from scheduler_core.programme.problem import Block, Problem, Room
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.lengths import slot_seconds
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.why_not.demands import demands_on, without
from scheduler_core.programme.why_not.trials import Trials, counted, faults_of, violations_of

Change = tuple[Message, Problem]

_MOST_TRIED, _MOST_SHOWN = 15, 3


def remedies(
    problem: Problem, plan: Plan, papers: Collection[str], trials: Trials
) -> tuple[Message, ...]:
    """At most one of each kind. `papers` are those that collide, if they are known."""
    facts = counted(problem)
    now, shown = faults_of(facts, plan), facts.presentations
    broken = violations_of(facts, plan)
    papers = papers or {shown[i].paper for own in broken for i in own.items if i in shown}
    at_fault = {place[0] for own in broken for place in own.places}
    wanted = [i for i, own in shown.items() if own.paper in papers]
    blocks = sorted(
        facts.blocks.values(),
        key=lambda b: (sum(b.id in facts.excluded_blocks[i] for i in wanted), b.id not in at_fault),
    )
    kinds = _lifted(problem, papers), _longer(problem, blocks), _more_rooms(problem, blocks)
    in_turn = ((kind, own) for row in zip_longest(*kinds) for kind, own in enumerate(row) if own)
    found: dict[int, Message] = {}
    for tried, (kind, (text, changed)) in enumerate(islice(in_turn, _MOST_TRIED)):
        if len(found) == _MOST_SHOWN or not trials.budget.running:
            break
        if (
            kind not in found
            and trials.searched(counted(changed), plan, 1 / (_MOST_TRIED - tried)) < now
        ):
            found[kind] = text
    return tuple(found.values())


def _lifted(problem: Problem, papers: Collection[str]) -> Iterator[Change]:
    facts = Facts(problem)
    for demand in demands_on(facts, papers):
        name = facts.people.names.get(demand.person, "")
        for block in demand.blocks[:2]:
            text = Message("%(name)s attends block %(block)s after all.", name=name, block=block)
            yield text, without(problem, [demand._replace(blocks=(block,))])
        if demand.item:
            text = Message("%(name)s leaves “%(item)s”.", name=name, item=demand.item.title)
            yield text, without(problem, [demand])
        elif demand.paper:
            title = facts.papers[demand.paper].title or demand.paper
            yield Message("“%(talk)s” is unpinned.", talk=title), without(problem, [demand])


def _with_block(problem: Problem, block: Block) -> Problem:
    return replace(problem, blocks=tuple(block if b.id == block.id else b for b in problem.blocks))


def _longer(problem: Problem, blocks: list[Block]) -> Iterator[Change]:
    for block in (own for own in blocks if not own.posters):
        lengths = [own.minutes for own in Facts(problem).presentations.values() if own.minutes]
        minutes = slot_seconds(block) // 60 if block.slots or not lengths else min(lengths)
        slots = {"slots": block.slots + 1, "max_slots": block.capacity + 1} if block.slots else {}
        text = Message(
            "Block %(block)s lasts %(minutes)s minutes longer.", block=block.id, minutes=minutes
        )
        yield text, _with_block(problem, replace(block, end=block.end + minutes, **slots))  # type: ignore[arg-type]


def _more_rooms(problem: Problem, blocks: list[Block]) -> Iterator[Change]:
    name = "+".join(room.name for room in problem.rooms) + "+"
    for block in blocks:
        others = tuple(own.id for own in problem.blocks if own.id != block.id)
        boards = max((own.boards or 0 for own in problem.rooms), default=0) if block.posters else 0
        changed = _with_block(problem, replace(block, rooms=block.rooms and (*block.rooms, name)))
        room = Room(name, closed=others, boards=boards or None)
        text = Message("Block %(block)s has one more room.", block=block.id)
        yield text, replace(changed, rooms=(*problem.rooms, room))
