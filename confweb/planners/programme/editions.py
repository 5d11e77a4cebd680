"""A conference's next edition."""

from __future__ import annotations

import datetime as dt
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from confweb.events.editions import Editions
from confweb.planners.programme.people.participants import invitees
from scheduler_core.programme.problem import Chair, FixedItem, Problem
from scheduler_core.programme.problem.clock import Span, read_hours, write_hours
from scheduler_core.programme.problem.people import People
from scheduler_core.tables.times import DAY


def _following(problem: Problem, shift: dt.timedelta, people: bool) -> Problem:
    blocks = {block.id for block in problem.blocks}
    topics = {topic.name for topic in problem.topics}

    def period(old: str) -> str:
        if old in blocks:
            return old
        if span := read_hours(old):
            return write_hours(Span(*(minute + DAY * shift.days for minute in span)))
        try:
            return str(dt.date.fromisoformat(old) + shift)
        except (ValueError, OverflowError):
            return old

    def item(old: FixedItem) -> FixedItem:
        about = "" if old.people else old.description
        return replace(old, date=old.date + shift, people=(), description=about, link="")

    who = People(problem.papers, problem.chairs, problem.people)
    known = invitees(who, problem.papers, problem.chairs, ())
    chairs = (Chair(c.name, c.affiliation, known[who.key(c)].email) for c in problem.chairs)
    return Problem(
        topics=tuple(replace(own, chairs=own.chairs if people else ()) for own in problem.topics),
        blocks=tuple(replace(block, date=block.date + shift) for block in problem.blocks),
        rooms=tuple(
            replace(r, closed=tuple(map(period, r.closed)), link="") for r in problem.rooms
        ),
        fixed_items=tuple(map(item, problem.fixed_items)),
        chairs=tuple(chairs) if people else (),
        similar_topics=tuple(s for s in problem.similar_topics if {s.topic, s.other} <= topics),
        wishes=tuple(w for w in problem.wishes if not w.paper and w.topic in {"", *topics}),
        settings=problem.settings,
        formats=problem.formats,
    )


EDITIONS = Editions(
    _following,
    _("The copy has the days, rooms, formats, listed topics and fixed items, but no papers."),
    lambda problem: [own.date for own in (*problem.blocks, *problem.fixed_items)],
    _("Keep the list of chairs, without their answers"),
)
