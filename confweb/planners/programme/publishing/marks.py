"""Attendees' marks: counting them, and handing them to the search."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import NamedTuple

from confweb.events.models import Event
from confweb.planners.programme.models import Paper
from confweb.planners.programme.publishing.models import Ballot
from confweb.planners.programme.results import facts_of
from confweb.runs.results import Result
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.programme.rules.audience import expected_audiences

# In the data a ballot is a person with this name, which is the same in every language.
_NAME, _OURS = "Attendee #{}", re.compile(r"Attendee #\d+")


class Audience(NamedTuple):
    title: str
    block: str
    room: str
    seats: int
    marked: int
    expected: int


def marks_of(event: Event) -> dict[str, list[str]]:
    """The attendees' names, by paper id."""
    names = defaultdict(list)
    for ballot in Ballot.objects.filter(poll__event=event).order_by("pk"):
        for paper in ballot.papers:
            names[paper].append(_NAME.format(ballot.pk))
    return names


def outdated_papers(event: Event) -> list[Paper]:
    """The papers whose data lacks the latest marks, with those filled in but not saved."""
    marks, changed = marks_of(event), []
    for paper in Paper.objects.filter(event=event).only("code", "attendees"):
        names = [name for name in paper.attendees if not _OURS.fullmatch(name)] + marks[paper.code]
        if set(names) != set(paper.attendees):
            paper.attendees = names
            changed.append(paper)
    return changed


def use_marks(event: Event) -> None:
    with event.changing():
        Paper.objects.bulk_update(outdated_papers(event), ["attendees"], batch_size=500)


def audiences(result: Result) -> list[Audience]:
    """Of each session, the most marked first."""
    facts, marks = facts_of(result), marks_of(result.event)
    expected = expected_audiences(facts, Timetable(facts, result.plan))
    found = [
        Audience(
            own.title,
            own.block,
            own.room,
            facts.rooms[own.room].seats or 0,
            len({name for paper in own.papers for name in marks[paper]}),
            expected.get(own.cell, 0),
        )
        for own in result.plan.sessions
        if own.papers and own.room in facts.rooms
    ]
    return sorted(found, key=lambda own: (-own.marked, -own.expected))
