"""What became of each wish of the authors and chairs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from django.utils.translation import gettext as _

from confweb.planners.programme.models import Consent
from confweb.planners.programme.preferences.chains import in_order
from confweb.planners.programme.preferences.consents import open_consents
from confweb.planners.programme.results import facts_of, timetable_of
from confweb.planners.programme.wording import place_of, title_of
from confweb.preferences.audiences import Outcome
from confweb.runs.results import Result
from scheduler_core.programme.problem import Person
from scheduler_core.programme.problem.presentations import Presentation
from scheduler_core.programme.problem.time_zones import bad_hour_penalty
from scheduler_core.programme.rules.catalogue import BROKEN_CHAIN
from scheduler_core.programme.rules.chairing import chairs_of


def of_authors(result: Result) -> Iterator[Outcome]:
    for paper in facts_of(result).presentations.values():
        yield from _of_paper(result, paper)
    yield from _of_requests(result)
    yield from _of_listeners(result)


def _of_paper(result: Result, paper: Presentation) -> Iterator[Outcome]:
    facts, talk = facts_of(result), timetable_of(result).talks.get(paper.id)
    key, title = facts.people.speaker[paper.id], {"title": title_of(paper)}
    if away := facts.excluded_blocks[paper.id]:
        met = talk is not None and talk.session.block not in away
        wish = _("Give “%(title)s” at a time when they can attend") % title
        yield Outcome(key, wish, met, place_of(facts, talk))
    if zone := facts.time_zones.get(paper.id):
        block = talk and facts.blocks[talk.session.block]
        met = block is not None and not bad_hour_penalty(facts.settings, zone, block)
        wish = _("Give “%(title)s” at a good hour in %(zone)s") % {**title, "zone": zone}
        if facts.settings.time_zone:
            yield Outcome(key, wish, met, place_of(facts, talk))
        else:
            yield Outcome(key, wish, False, _("The event has no time zone."))
    if len(paper.topics) > 1:
        topic = talk.session.topic if talk else ""
        wish = _("Give “%(title)s” under %(topic)s") % {**title, "topic": paper.topics[0]}
        detail = "" if talk else place_of(facts, None)
        if topic in paper.topics[1:]:
            values = {"topic": topic, "rank": paper.topics.index(topic) + 1}
            detail = _("It is under %(topic)s, their choice %(rank)s.") % values
        yield Outcome(key, wish, topic == paper.topics[0], detail)


def request_text(title: str, relation: str, other: str) -> str:
    if relation == "after":
        return _("“%(title)s” directly after “%(other)s”") % {"title": title, "other": other}
    return _("“%(title)s” directly before “%(other)s”") % {"title": title, "other": other}


def _of_requests(result: Result) -> Iterator[Outcome]:
    facts, talks = facts_of(result), timetable_of(result).talks
    broken = {frozenset(v.items) for v in result.report.by_rule().get(BROKEN_CHAIN, ())}
    for i, paper in facts.papers.items():
        for relation, other in (("after", paper.after), ("before", paper.before)):
            if other in facts.papers:
                first, second = in_order(i, relation, other)
                judged = facts.successor.get(first) == second and {i, other} <= talks.keys()
                wish = request_text(paper.title, relation, facts.papers[other].title)
                met = judged and frozenset((i, other)) not in broken
                yield Outcome(facts.people.speaker[i], wish, met, place_of(facts, talks.get(i)))
    for consent in open_consents(result.event).exclude(state=Consent.State.AGREED):
        wish = request_text(consent.paper.title, consent.relation, consent.other.title)
        key = facts.people.speaker.get(consent.paper.code, "")
        yield Outcome(key, wish, False, consent.get_state_display())


def _of_listeners(result: Result) -> Iterator[Outcome]:
    facts, talks = facts_of(result), timetable_of(result).talks
    marked: dict[str, dict[str, None]] = defaultdict(dict)
    for i, paper in facts.papers.items():
        for name in paper.attendees:
            marked[facts.people.key(Person(name))][i] = None
    for key, heard in marked.items():
        needed = {
            i: talks[i].session for i in (*facts.people.papers.get(key, ()), *heard) if i in talks
        }
        for i in heard:
            wish, own = _("Hear “%(title)s”") % {"title": facts.papers[i].title}, needed.get(i)
            rivals = [
                j for j, s in needed.items() if own and facts.cells.parallel(s.cell, own.cell)
            ]
            detail = place_of(facts, talks.get(i))
            if rivals:
                title = facts.presentations[rivals[0]].title
                detail = _("Its session runs in parallel with “%(title)s”.") % {"title": title}
            yield Outcome(key, wish, own is not None and not rivals, detail)


def of_chairs(result: Result) -> Iterator[Outcome]:
    facts, chaired = facts_of(result), defaultdict(list)
    held = {cell: own.session for cell, own in timetable_of(result).sittings.items()}
    for cell, chair in chairs_of(facts, held.values()).items():
        chaired[chair.name].append(held[cell])
    for chair in facts.problem.chairs:
        key, sessions = facts.people.key(chair), chaired[chair.name]
        if away := facts.absences.get(key):
            met = not any(session.block in away for session in sessions)
            yield Outcome(key, _("Chair only when they can attend"), met)
        if chair.max_sessions is not None:
            wish = _("Sessions to chair: at most %(count)s") % {"count": chair.max_sessions}
            detail = _("Sessions given: %(count)s") % {"count": len(sessions)}
            yield Outcome(key, wish, len(sessions) <= chair.max_sessions, detail)
        if chair.topics and sessions:
            given = dict.fromkeys(session.topic for session in sessions if session.topic)
            wish = _("Chair their own topics: %(topics)s") % {"topics": ", ".join(chair.topics)}
            detail = _("Topics given: %(topics)s") % {"topics": ", ".join(given)}
            yield Outcome(key, wish, given.keys() <= set(chair.topics), detail if given else "")
