"""Names that point at nothing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from rapidfuzz import fuzz, process

from scheduler_core.findings import Finding, Subject, listed
from scheduler_core.messages import Message
from scheduler_core.programme.check.subjects import SETTINGS
from scheduler_core.programme.problem.clock import read_hours
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.tables.zones import find_zone

# Who uses a name, and the name.
Use = tuple[Subject, str]
# Each guess reads every known name, so their number is bounded.
_MOST_GUESSES = 100
_MOST_LINKED = 12


def findings(facts: Facts) -> Iterator[Finding]:
    problem = facts.problem
    listed_topics = {topic.name for topic in problem.topics}
    for name, users, advice in _unknown(_paper_topics(facts), listed_topics or set(facts.topics)):
        message = Message(
            "The topic “%(name)s” is not in the list of topics (papers %(users)s).",
            name=name,
            users=listed(user.key for user in users),
        )
        yield Finding("unknown topic", "warning", message, advice, users)
    for name, users, advice in _unknown(_other_topics(facts), set(facts.topics)):
        message = Message(
            "There is no topic “%(name)s” (named by %(users)s).", name=name, users=_keys(users)
        )
        yield Finding("unknown topic", "warning", message, advice, users)
    times = facts.blocks.keys() | {str(block.date) for block in facts.blocks.values()}
    periods = (use for use in _blocks(facts) if not read_hours(use[1]))
    for name, users, advice in _unknown(periods, times) if times else ():
        message = Message(
            "There is no block or day “%(name)s” (named by %(users)s).",
            name=name,
            users=_keys(users),
        )
        yield Finding("unknown block", "warning", message, advice, users)
    for name, users, advice in _unknown(_rooms(facts), facts.rooms) if facts.rooms else ():
        message = Message(
            "There is no room “%(name)s” (named by %(users)s).", name=name, users=_keys(users)
        )
        yield Finding("unknown room", "warning", message, advice, users)
    wished = ((Subject("wishes", ""), wish.paper) for wish in problem.wishes)
    for name, users, advice in _unknown(wished, {paper.id for paper in problem.papers}):
        message = Message("A wish names paper %(id)s, which does not exist.", id=name)
        yield Finding("unknown paper", "warning", message, advice, users)
    paired = (i for pair in problem.pairs for i in (pair.paper, pair.other))
    uses = ((Subject("pairs", ""), i) for i in paired)
    for name, users, advice in _unknown(uses, {paper.id for paper in problem.papers}):
        message = Message("A rule between two papers names %(id)s, which does not exist.", id=name)
        yield Finding("unknown paper", "warning", message, advice, users)
    for name, users, advice in _unknown(_formats(facts), facts.formats):
        message = Message(
            "There is no format “%(name)s” (named by %(users)s).", name=name, users=_keys(users)
        )
        yield Finding("unknown format", "warning", message, advice, users)
    yield from _time_zones(facts)


def _keys(users: Iterable[Subject]) -> tuple[str | Message, ...]:
    pages = {"wishes": Message("a wish"), "similar topics": Message("the similar topics")}
    named = listed(user.key for user in users if user.key)
    return (*named, *(pages[user.kind] for user in users if not user.key))


def _unknown(
    uses: Iterable[Use], known: Collection[str]
) -> Iterator[tuple[str, tuple[Subject, ...], Message]]:
    users: dict[str, dict[Subject, None]] = defaultdict(dict)
    for user, name in uses:
        if name and name not in known:
            users[name][user] = None
    choices = sorted(known) if users else []
    for number, (name, own) in enumerate(users.items()):
        guess = number < _MOST_GUESSES and process.extractOne(
            name, choices, scorer=fuzz.ratio, processor=str.casefold, score_cutoff=85
        )
        if guess:
            advice = Message("Did you mean “%(name)s”? Correct or remove it.", name=guess[0])
        else:
            advice = Message("Correct or remove it.")
        yield name, tuple(own), advice


def _paper_topics(facts: Facts) -> Iterator[Use]:
    return ((Subject("paper", i), t) for i, paper in facts.papers.items() for t in paper.topics)


def _other_topics(facts: Facts) -> Iterator[Use]:
    problem = facts.problem
    yield from ((Subject("chair", c.name), topic) for c in problem.chairs for topic in c.topics)
    for row in problem.similar_topics:
        yield from ((Subject("similar topics", ""), topic) for topic in (row.topic, row.other))
    yield from ((Subject("wishes", ""), wish.topic) for wish in problem.wishes)


def _blocks(facts: Facts) -> Iterator[Use]:
    problem = facts.problem
    for i, paper in facts.papers.items():
        pinned = tuple(pin.block for pin in (paper.pin, *paper.other_pins.values()) if pin)
        yield from ((Subject("paper", i), block) for block in paper.unavailable + pinned)
    yield from ((Subject("chair", c.name), b) for c in problem.chairs for b in c.unavailable)
    for person in problem.people:
        yield from ((Subject("person record", person.name), b) for b in person.unavailable)
    yield from ((Subject("room", room.name), b) for room in problem.rooms for b in room.closed)
    yield from ((Subject("wishes", ""), wish.block) for wish in problem.wishes)


def _rooms(facts: Facts) -> Iterator[Use]:
    shown = facts.presentations.values()
    yield from ((Subject("paper", own.paper), own.pin.room) for own in shown if own.pin)
    yield from ((Subject("block", i), room) for i, b in facts.blocks.items() for room in b.rooms)
    yield from ((Subject("fixed item", i.title), i.room) for i in facts.problem.fixed_items)
    yield from ((Subject("wishes", ""), wish.room) for wish in facts.problem.wishes)


def _formats(facts: Facts) -> Iterator[Use]:
    yield from ((Subject("paper", i), name) for i, p in facts.papers.items() for name in p.formats)
    yield from ((Subject("block", i), name) for i, b in facts.blocks.items() for name in b.formats)
    for own in facts.formats.values():
        yield from ((Subject("format", own.name), name) for name in own.mixes_with)


def _time_zones(facts: Facts) -> Iterator[Finding]:
    users: dict[str, tuple[Subject, ...]] = {facts.settings.time_zone: SETTINGS}
    remote = [(p.time_zone, Subject("paper", i)) for i, p in facts.papers.items() if p.time_zone]
    people = (person for person in facts.problem.people if person.time_zone)
    remote += [(person.time_zone, Subject("person record", person.name)) for person in people]
    for zone, subject in remote:
        users[zone] = (*users.get(zone, ())[:_MOST_LINKED], subject)
    for zone, subjects in users.items():
        if zone and find_zone(zone) is None:
            message = Message("“%(name)s” is not a known time zone.", name=zone)
            advice = Message("Write it like Asia/Tokyo or GMT+9.")
            yield Finding("unknown time zone", "warning", message, advice, subjects)
    if remote and not facts.settings.time_zone:
        message = Message("Some speakers gave a time zone, but the event has none.")
        advice = Message("Set the event's time zone, so that their waking hours can be kept.")
        yield Finding("no time zone", "warning", message, advice, SETTINGS)
