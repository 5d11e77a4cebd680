"""Whether there are sessions enough for talks that may not share one, and if not, why."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from scheduler_core.findings import Finding, about, listed
from scheduler_core.messages import Message
from scheduler_core.programme.check.amounts import amount, formats_named, subjects_of, with_minutes
from scheduler_core.programme.check.subjects import GRID, TOPIC_USE
from scheduler_core.programme.problem.demand import DIVISIONS, FORMATS, GROUPS, TOPICS, TRACKS
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.presentations import Presentation
from scheduler_core.programme.problem.supply import Supply
from scheduler_core.programme.rules import catalogue as rules


def findings(facts: Facts, supply: Supply) -> Iterator[Finding]:
    smallest = min((supply.usual[cell] for cell in facts.talk_cells), default=0)
    talks = [talk for talk in supply.demand.talks if not talk.group]
    offered: Counter[str] = Counter()
    for talk in talks if facts.weight(rules.THIN) else ():
        offered.update(dict.fromkeys(talk.topics, supply.length(talk)))
    for topic in dict.fromkeys(name for talk in talks for name in talk.topics[:1]):
        if 0 < 2 * offered[topic] < smallest:
            message = Message(
                "The topic “%(topic)s” fills only %(filled)s of a session's %(size)s.",
                topic=topic,
                filled=offered[topic],
                size=amount(smallest, supply.unit("")),
            )
            advice = Message("Give its papers another topic too, or accept a short session.")
            yield Finding("small topic", "note", message, advice, about("topic", [topic]))


def shortage(facts: Facts, supply: Supply, rivals: Sequence[Sequence[str]]) -> Iterator[Finding]:
    """A proof that they cannot fit, or else a doubt. The last of `rivals` is all of one kind."""
    proofs = (_too_few_sessions(facts, supply, own) for own in rivals)
    if found := next(filter(None, proofs), None):
        yield found
    elif not supply.is_poster(rivals[-1][0]) and (doubt := _doubt(supply, rivals[-1])):
        yield doubt


def _too_few_sessions(facts: Facts, supply: Supply, names: Sequence[str]) -> Finding | None:
    """The cause is the widest division that is too much for the grid."""
    talks, cells, demand = supply.shown(names), supply.cells(names), supply.demand
    size, sessions = max(supply.most[cell] for cell in cells), supply.total(cells, lambda _: 1)
    if size < 1 or (needed := demand.fewest(talks, size)) <= sessions:
        return None
    depth = next(n for n in range(5) if demand.fewest(talks, size, DIVISIONS[:n]) > sessions)
    division = DIVISIONS[depth - 1] if depth else ""
    parts = demand.parts(talks, division) if division else {}
    # Those that leave most of a session empty come first.
    named = sorted(filter(None, parts), key=lambda name: -(-demand.total(parts[name]) % size))
    cause, remedy = _cause(division, listed(named), len(named))
    message = Message(
        "%(who)s need at least %(needed)s sessions and have %(sessions)s, "
        "which is %(missing)s short. %(cause)s",
        who=formats_named(names),
        needed=needed,
        sessions=sessions,
        missing=with_minutes(facts, supply, (needed - sessions) * size, names[0]),
        cause=cause,
    )
    advice = Message("Add sessions (%(more)s). %(remedy)s", more=needed - sessions, remedy=remedy)
    if division == TOPICS:
        return Finding("too many topics", "warning", message, advice, GRID + TOPIC_USE)
    return Finding("too few sessions", "warning", message, advice, subjects_of(names))


def _cause(division: str, names: object, count: int) -> tuple[Message, Message]:
    if division == GROUPS:
        cause = Message("An organised session has its room to itself: %(names)s.", names=names)
        return cause, Message("Or join two organised sessions, or dissolve one.")
    if division == TRACKS:
        cause = Message("Tracks do not share a session: %(names)s.", names=names)
        return cause, Message("Or join two tracks.")
    if division == FORMATS:
        cause = Message("These formats do not share a session: %(names)s.", names=names)
        return cause, Message("Or let the formats mix.")
    if division == TOPICS:
        cause = Message(
            "A session has one topic, and these %(count)s topics cannot share one: %(names)s.",
            count=count,
            names=names,
        )
        return cause, Message("Or join some topics, or let sessions mix topics.")
    return Message("No two of the long talks fit into one session."), Message("Or shorten talks.")


def _plain(talk: Presentation) -> Presentation:
    return replace(talk, topics=())


def _doubt(supply: Supply, names: Sequence[str]) -> Finding | None:
    talks, cells, demand = supply.shown(names), supply.cells(names), supply.demand
    unit, sessions = supply.unit(names[0]), supply.total(cells, lambda _: 1)
    size = max(1, *(supply.most[cell] for cell in cells))
    sizes = [supply.most[cell] for cell in cells]
    too_many = all(demand.enough(talks, size, own) > sessions for own in (False, True))
    uneven = min(sizes) < size and demand.enough(talks, max(1, min(sizes))) > sessions
    if too_many or (uneven and not demand.fit_greedily(talks, sizes)):
        topics = {topic for talk in talks for topic in talk.topics}
        if too_many and demand.enough(map(_plain, talks), size) <= sessions:
            message = Message(
                "A session has one topic, and no way was found to fit the papers of "
                "%(topics)s topics into %(sessions)s sessions.",
                topics=len(topics),
                sessions=sessions,
            )
            advice = Message("Add sessions, join some topics, or let sessions mix topics.")
            return Finding("too many topics", "warning", message, advice, GRID + TOPIC_USE)
        message = Message("The talks fit only if their lengths add up closely in every session.")
        advice = Message("If a run leaves some unplaced, add a session.")
        return Finding("tight grid", "note", message, advice, GRID)
    if (needed := supply.needed(names)) > (usual := supply.usable(names, supply.usual)):
        message = Message(
            "The talks need %(needed)s, and sessions of the usual length hold %(held)s.",
            needed=amount(needed, unit),
            held=amount(usual, unit),
        )
        advice = Message("Some sessions will run long. Add a room or a block to avoid that.")
        return Finding("sessions run long", "note", message, advice, GRID)
    return None
