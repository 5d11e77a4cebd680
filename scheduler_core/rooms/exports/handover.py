"""A finished room plan as a programme's wishes."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from scheduler_core.programme import problem as programme
from scheduler_core.programme.problem.facts import Facts as ProgrammeFacts
from scheduler_core.rooms.rules import Schedule
from scheduler_core.rooms.workbook.topics import talk_steps
from scheduler_core.tables.names import Names


class Handover(NamedTuple):
    """The programme with its new wishes, each topic's rooms, and the names that it lacks."""

    problem: programme.Problem
    rooms: dict[str, list[str]]
    replaced: int
    unknown: list[str]


def hand_over(schedule: Schedule, target: programme.Problem, blocks: bool = False) -> Handover:
    """A wish names what to avoid, so each topic is to avoid every room but its own.

    With `blocks` it is also to avoid the other blocks. Earlier wishes of those kinds give way.
    """
    facts = ProgrammeFacts(target)
    topic_named, steps = Names(facts.topics), talk_steps(facts) if blocks else []
    room_named = Names(room.name for room in target.rooms)
    rooms, unknown, wishes = {}, [], []
    for name, parts in schedule.clusters.items():
        strangers = [part.room for part in parts if part.room not in room_named]
        if name not in topic_named or strangers:
            unknown += strangers if name in topic_named else [name]
            continue
        rooms[topic := topic_named(name)] = own = [room_named(part.room) for part in parts]
        wishes += [
            programme.Wish(1, "", topic, "", r.name) for r in target.rooms if r.name not in own
        ]
        for number, step in enumerate(steps, 1):
            if not any(part.first <= number <= part.last for part in parts):
                wishes += [programme.Wish(1, "", topic, block.id) for block in step]
    kept = [w for w in target.wishes if not (w.topic in rooms and (w.room or blocks))]
    problem = replace(target, wishes=(*kept, *wishes))
    return Handover(problem, rooms, len(target.wishes) - len(kept), list(dict.fromkeys(unknown)))
