"""Closed rooms, unavailable clusters, and the blocks' dates and times."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import groupby

from scheduler_core.findings import Finding, about
from scheduler_core.messages import Message
from scheduler_core.rooms.problem.facts import Facts


def _longest_run(free: Iterable[bool]) -> int:
    return max((len(list(run)) for is_free, run in groupby(free) if is_free), default=0)


def barred_blocks(facts: Facts) -> Iterator[Finding]:
    hours = {(room.size, frozenset(room.closed)) for room in facts.rooms.values()}
    blocks = range(1, facts.blocks + 1)
    for name, cluster in facts.clusters.items():
        barred = [{*closed, *cluster.unavailable} for size, closed in hours if size >= cluster.size]
        runs = [_longest_run(block not in own for block in blocks) for own in barred]
        needed = -(-cluster.sessions // facts.rooms_needed(cluster))
        if runs and max(runs) < needed:
            message = Message(
                "“%(name)s” needs %(needed)s blocks in a row. When it is available and a room of "
                "its size is open, there are at most %(most)s.",
                name=name,
                needed=needed,
                most=max(runs),
            )
            yield Finding("no blocks", "error", message, subjects=about("cluster", [name]))
    lists = [("cluster", own.name, own.unavailable) for own in facts.clusters.values()]
    for kind, name, own in lists + [("room", r.name, r.closed) for r in facts.rooms.values()]:
        if (last := max(own, default=0)) > facts.blocks:
            message = Message(
                "“%(name)s” names block %(n)s, which there is not.", name=name, n=last
            )
            yield Finding("unknown block", "warning", message, subjects=about(kind, [name]))


def headings(facts: Facts) -> Iterator[Finding]:
    settings = facts.settings
    days = -(-settings.blocks // settings.blocks_per_day)
    if len(settings.dates) not in (0, days) or len(settings.times) not in (
        0,
        settings.blocks_per_day,
    ):
        message = Message(
            "There are %(days)s days of %(blocks)s blocks, but %(dates)s dates and "
            "%(times)s times.",
            days=days,
            blocks=settings.blocks_per_day,
            dates=len(settings.dates),
            times=len(settings.times),
        )
        yield Finding("block times", "warning", message)
