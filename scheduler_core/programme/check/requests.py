"""Requests to speak directly before or after another paper."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from scheduler_core.findings import Finding, about, listed
from scheduler_core.messages import Message
from scheduler_core.programme.check.amounts import amount
from scheduler_core.programme.check.pairs import apart
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.supply import Supply


def findings(facts: Facts, supply: Supply) -> Iterator[Finding]:
    yield from _dangling(facts)
    asked = [(paper.after, i) for i, paper in facts.papers.items()]
    asked += [(i, paper.before) for i, paper in facts.papers.items()]
    pairs = [(a, b) for a, b in dict.fromkeys(asked) if a != b and {a, b} <= facts.papers.keys()]
    yield from _contradictions(facts, pairs)
    yield from _cycles(pairs)
    for chain in facts.chains:
        yield from _chain(facts, supply, chain)


def _dangling(facts: Facts) -> Iterator[Finding]:
    withdrawn = {paper.id for paper in facts.problem.papers if paper.withdrawn}
    advice = Message("The request is ignored. Correct or remove it.")
    for i, paper in facts.papers.items():
        for other in filter(None, dict.fromkeys((paper.after, paper.before))):
            if other == i:
                kind = "request to itself"
                message = Message("Paper %(id)s asks to be next to itself.", id=i)
            elif other in facts.papers:
                continue
            elif other in withdrawn:
                kind = "request to withdrawn paper"
                message = Message(
                    "Paper %(id)s asks to be next to %(other)s, which is withdrawn.",
                    id=i,
                    other=other,
                )
            else:
                kind = "request to missing paper"
                message = Message(
                    "Paper %(id)s asks to be next to %(other)s, which does not exist.",
                    id=i,
                    other=other,
                )
            yield Finding(kind, "warning", message, advice, about("paper", [i]))


def _contradictions(facts: Facts, pairs: list[tuple[str, str]]) -> Iterator[Finding]:
    followers, leaders = defaultdict(list), defaultdict(list)
    for first, second in pairs:
        followers[first].append(second)
        leaders[second].append(first)
    advice = Message("Only one of these requests can be kept. Remove the others.")
    for i, others in followers.items():
        if len(others) > 1:
            message = Message(
                "Papers %(ids)s are all to come directly after %(id)s.", ids=listed(others), id=i
            )
            kind = (
                "requests disagree" if facts.papers[i].before in others else "place claimed twice"
            )
            yield Finding(kind, "warning", message, advice, about("paper", [i, *others]))
    for i, others in leaders.items():
        if len(others) > 1:
            message = Message(
                "Papers %(ids)s are all to come directly before %(id)s.", ids=listed(others), id=i
            )
            kind = "requests disagree" if facts.papers[i].after in others else "place claimed twice"
            yield Finding(kind, "warning", message, advice, about("paper", [i, *others]))


def _cycles(pairs: list[tuple[str, str]]) -> Iterator[Finding]:
    following = dict(reversed(pairs))
    for start in [first for first, _ in pairs]:
        path, paper = [], start
        while paper in following:
            path.append(paper)
            paper = following.pop(paper)
        if paper in path:
            cycle = path[path.index(paper) :]
            message = Message(
                "Papers %(ids)s ask to follow one another in a circle.", ids=listed(cycle)
            )
            advice = Message("Decide which comes first, and remove its request to follow.")
            yield Finding("request cycle", "warning", message, advice, about("paper", cycle))


def _chain(facts: Facts, supply: Supply, chain: tuple[str, ...]) -> Iterator[Finding]:
    talks = [facts.presentations[i] for i in chain]
    subjects, ids = about("paper", chain), listed(chain)
    topics = [set(talk.topics) for talk in talks if talk.topics]
    if topics and not set.intersection(*topics):
        message = Message("Papers %(ids)s ask to be consecutive, but share no topic.", ids=ids)
        advice = Message("Add a topic that they all list, or remove a request.")
        yield Finding("chain without topic", "warning", message, advice, subjects)
    away = [facts.excluded_blocks[i] for i in chain]
    if len(set().union(*away)) == len(facts.blocks) > max(map(len, away)):
        message = Message(
            "Papers %(ids)s ask to be consecutive, but no block suits all their speakers.", ids=ids
        )
        advice = Message("Ask a speaker for another time, or remove a request.")
        yield Finding("chain without block", "warning", message, advice, subjects)
    needed, unit = sum(map(supply.length, talks)), supply.unit(talks[0].format)
    if 0 < (longest := supply.longest_run(talk.format for talk in talks)) < needed:
        message = Message(
            "Papers %(ids)s ask to be consecutive and take %(needed)s, "
            "but a room has at most %(most)s in a day.",
            ids=ids,
            needed=amount(needed, unit),
            most=amount(longest, unit),
        )
        advice = Message("Remove a request to split the chain.")
        yield Finding("chain too long", "warning", message, advice, subjects)
    if reason := apart(facts, talks):
        message = Message(
            "Papers %(ids)s ask to be consecutive, but %(reason)s.", ids=ids, reason=reason
        )
        advice = Message("At best a break comes between them. Accept that, or remove a request.")
        yield Finding("chain does not mix", "warning", message, advice, subjects)
