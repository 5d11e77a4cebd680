"""Whether the grid and the chairs are enough for the papers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import count

from scheduler_core.findings import Finding, about, listed
from scheduler_core.messages import Message
from scheduler_core.programme.check.subjects import CHAIRS, GRID
from scheduler_core.programme.problem.demand import fewest_sessions
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.rules import catalogue as rules


def findings(facts: Facts) -> Iterator[Finding]:
    sizes = [facts.blocks[block].capacity for block, _ in facts.open_cells]
    if facts.papers and sizes and min(block.slots for block in facts.blocks.values()) > 0:
        yield from _long_talks(facts, max(sizes))
        yield from _too_small(facts, sizes)
        yield from _thin_topics(facts)
        yield from _too_few_chairs(facts, max(sizes))


def _long_talks(facts: Facts, largest: int) -> Iterator[Finding]:
    if ids := [i for i, paper in facts.papers.items() if paper.slots > largest]:
        message = Message(
            "No session has more than %(most)s slots, which is too few for: %(ids)s.",
            most=largest,
            ids=listed(ids),
        )
        advice = Message("Shorten these talks, or give a block more slots.")
        yield Finding("talk too long", "warning", message, advice, about("paper", ids) + GRID)


def _too_small(facts: Facts, sizes: list[int]) -> Iterator[Finding]:
    """Only sure shortages count: a paper with several topics is assumed to fit anywhere."""
    papers = facts.papers.values()
    needed, largest = sum(paper.slots for paper in papers), max(sizes)
    if needed > sum(sizes):
        message = Message(
            "The papers need %(needed)s slots, but the grid has %(places)s.",
            needed=needed,
            places=sum(sizes),
        )
        yield Finding("too few slots", "warning", message, _smallest_change(facts, sizes), GRID)
    elif (sessions := fewest_sessions(papers, largest)) > len(sizes):
        message = Message(
            "The papers need at least %(needed)s sessions, as a session has one topic "
            "and a talk cannot be cut, but the grid has %(sessions)s.",
            needed=sessions,
            sessions=len(sizes),
        )
        yield Finding("too few sessions", "warning", message, _smallest_change(facts, sizes), GRID)
    elif needed > (usual := sum(facts.blocks[block].slots for block, _ in facts.open_cells)):
        message = Message(
            "The papers need %(needed)s slots, and sessions of the usual length have %(places)s.",
            needed=needed,
            places=usual,
        )
        advice = Message("Some sessions will run long. Add a room or a block to avoid that.")
        yield Finding("sessions run long", "note", message, advice, GRID)


def _smallest_change(facts: Facts, sizes: list[int]) -> Message:
    papers, largest = facts.papers.values(), max(sizes)
    missing = sum(paper.slots for paper in papers) - sum(sizes)
    short = fewest_sessions(papers, largest) - len(sizes)

    def more(sessions: int, slots: int) -> int:
        return max(-(-short // sessions), -(-missing // slots))

    extra = more(1, largest)
    rooms = more(len(facts.blocks), sum(block.capacity for block in facts.blocks.values()))
    blocks = more(len(facts.rooms), largest * len(facts.rooms))
    if len({paper.topics for paper in papers if len(paper.topics) == 1}) > len(sizes):
        return Message(
            "Join some topics, or add sessions (%(sessions)s), "
            "for example as more rooms (%(rooms)s) or more blocks (%(blocks)s).",
            sessions=extra,
            rooms=rooms,
            blocks=blocks,
        )
    slots = _least(
        lambda n: n * len(sizes) >= missing and fewest_sessions(papers, largest + n) <= len(sizes)
    )
    return Message(
        "Add sessions (%(sessions)s), for example as more rooms (%(rooms)s) or more blocks "
        "(%(blocks)s), or add slots to every session (%(slots)s).",
        sessions=extra,
        rooms=rooms,
        blocks=blocks,
        slots=slots,
    )


def _least(enough: Callable[[int], bool]) -> int:
    """The least positive number that is enough, by doubling and halving."""
    high = next(1 << power for power in count() if enough(1 << power))
    low = high // 2
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if enough(middle) else (middle, high)
    return high


def _thin_topics(facts: Facts) -> Iterator[Finding]:
    if not facts.weight(rules.THIN):
        return
    smallest = min(block.slots for block in facts.blocks.values())
    offered: Counter[str] = Counter()
    for paper in facts.papers.values():
        offered.update(dict.fromkeys(paper.topics, paper.slots))
    for topic in dict.fromkeys(t for paper in facts.papers.values() for t in paper.topics[:1]):
        if 2 * offered[topic] < smallest:
            message = Message(
                "The topic “%(topic)s” fills only %(slots)s of a session's %(size)s slots.",
                topic=topic,
                slots=offered[topic],
                size=smallest,
            )
            advice = Message("Give its papers another topic too, or accept a short session.")
            yield Finding("small topic", "note", message, advice, about("topic", [topic]))


def _too_few_chairs(facts: Facts, largest: int) -> Iterator[Finding]:
    if not facts.problem.chairs:
        return
    present: Counter[str] = Counter()
    offered = 0
    for chair in facts.problem.chairs:
        free = facts.blocks.keys() - facts.blocks_named(chair.unavailable)
        most = len(free) if chair.max_sessions is None else min(len(free), chair.max_sessions)
        present.update(free if most else ())
        offered += most
    rooms = Counter(block for block, _ in facts.open_cells)
    offered = min(offered, sum(min(n, present[block]) for block, n in rooms.items()))
    needed = min(len(facts.open_cells), fewest_sessions(facts.papers.values(), largest))
    advice = Message("Add chairs, or ask some for more time. Otherwise sessions are left open.")
    if offered < needed:
        message = Message(
            "There will be at least %(needed)s sessions, but the chairs can take %(offered)s.",
            needed=needed,
            offered=offered,
        )
        yield Finding("too few chairs", "warning", message, advice, CHAIRS)
    elif short := [block for block in facts.blocks if present[block] < rooms[block]]:
        message = Message(
            "These blocks have more rooms than available chairs: %(ids)s.", ids=listed(short)
        )
        yield Finding("too few chairs", "note", message, advice, CHAIRS + about("block", short))
