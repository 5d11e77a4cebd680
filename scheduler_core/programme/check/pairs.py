"""Rules between two papers that cannot all be kept."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import combinations

from scheduler_core.findings import Finding, Subject, about, listed
from scheduler_core.messages import Message
from scheduler_core.programme.check.amounts import amount
from scheduler_core.programme.problem import DIFFERENT_SESSIONS, EARLIER, MUST, SAME_SESSION
from scheduler_core.programme.problem.clock import Span
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.links import Link
from scheduler_core.programme.problem.presentations import Presentation, mix
from scheduler_core.programme.problem.supply import Supply


def findings(facts: Facts, supply: Supply) -> Iterator[Finding]:
    for pair in facts.problem.pairs:
        if pair.paper == pair.other:
            yield _finding([pair.paper], Message("a rule names the same paper twice"))
    musts = [link for link in facts.links if link.source in (MUST, "group")]
    together = _together(facts, musts)
    paired = (link.first for link in musts if link.relation == SAME_SESSION)
    for ids in dict.fromkeys(together[i] for i in paired):
        if reason := _cannot_share(facts, supply, [facts.presentations[i] for i in ids]):
            yield _finding(ids, reason)
    for link in facts.links:
        if link.relation == DIFFERENT_SESSIONS and link.second in together.get(link.first, ()):
            yield _finding(link[:2], Message("they are to be both together and apart"))
    for link in (link for link in musts if link.relation == EARLIER):
        first, second = (_sessions(facts, supply, i) for i in link[:2])
        if first and second and min(own.start for own in first) >= max(own.end for own in second):
            reason = Message("every session for the first is later than those for the second")
            yield _finding(link[:2], reason)
    yield from _circle(facts, musts)


def _sessions(facts: Facts, supply: Supply, i: str) -> list[Span]:
    blocks = {block for block, _ in supply.cells([facts.presentations[i].format])}
    return [facts.cells.span[block] for block in blocks]


def _finding(ids: Sequence[str], reason: Message) -> Finding:
    message = Message(
        "The rules on papers %(ids)s cannot be kept: %(reason)s.", ids=listed(ids), reason=reason
    )
    subjects = (*about("paper", ids), Subject("pairs", ""))
    return Finding("pairs contradict", "warning", message, Message("Remove a rule."), subjects)


def _together(facts: Facts, musts: Iterable[Link]) -> dict[str, tuple[str, ...]]:
    """For each paper that must share its session, all that are in it."""
    whole = [own for group, own in facts.groups.items() if facts.group_sessions[group] == 1]
    found: dict[str, tuple[str, ...]] = {}
    for ids in (*whole, *(link[:2] for link in musts if link.relation == SAME_SESSION)):
        joined = tuple(dict.fromkeys(each for i in ids for each in found.get(i, (i,))))
        found |= dict.fromkeys(joined, joined)
    return found


def apart(facts: Facts, shown: Sequence[Presentation]) -> Message | None:
    """Why these may not share a session, topics and lengths aside."""
    if len({own.kind for own in shown}) > 1:
        return Message("a talk and a poster cannot share a session")
    if len({own.group for own in shown}) > 1:
        return Message("an organised session holds only its own talks")
    if len({own.track for own in shown}) > 1:
        return Message("tracks do not share a session")
    formats = [facts.formats.get(name) for name in {own.format for own in shown}]
    if not shown[0].group and not all(mix(*two) for two in combinations(formats, 2)):
        return Message("their formats do not mix")
    return None


def _cannot_share(facts: Facts, supply: Supply, shown: Sequence[Presentation]) -> Message | None:
    if reason := apart(facts, shown):
        return reason
    topics = [set(own.topics) for own in shown if own.topics]
    if topics and not set.intersection(*topics):
        return Message("they share a session but no topic")
    cells = set.intersection(*(supply.cells([own.format]) for own in shown))
    if not cells:
        return Message("no session takes all their formats") if facts.open_cells else None
    missing = sum(map(supply.length, shown)) - max(supply.most[cell] for cell in cells)
    if missing > 0:
        short = amount(missing, supply.unit(shown[0].format))
        return Message("the largest session is %(missing)s short for them", missing=short)
    return None


def _circle(facts: Facts, musts: Iterable[Link]) -> Iterator[Finding]:
    ordered = [link[:2] for link in musts if link.relation == EARLIER]
    earlier = defaultdict(list)
    for first, second in (*ordered, *facts.successor.items()):
        earlier[second].append(first)
    try:
        TopologicalSorter(earlier).prepare()
    except CycleError as error:
        yield _finding(error.args[1][:-1], Message("each is to come before the next, in a circle"))
