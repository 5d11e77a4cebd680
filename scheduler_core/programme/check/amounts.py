"""Amounts and formats, as findings word them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from scheduler_core.findings import Subject, about, listed
from scheduler_core.messages import Message
from scheduler_core.programme.check.subjects import GRID
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.supply import BOARDS, MINUTES, SLOTS, Supply


def amount(count: int, unit: str) -> Message:
    if unit == BOARDS:
        return Message("1 board") if count == 1 else Message("%(count)s boards", count=count)
    if unit == MINUTES:
        return Message("1 minute") if count == 1 else Message("%(count)s minutes", count=count)
    return Message("1 slot") if count == 1 else Message("%(count)s slots", count=count)


def formats_named(names: Iterable[str]) -> Message:
    """The subject of a sentence. An empty name stands for the papers that have no format."""
    own = list(names)
    if own == [""]:
        return Message("The talks")
    quoted = tuple(
        Message("“%(name)s”", name=name) if name else Message("no format") for name in listed(own)
    )
    return Message("The presentations in %(formats)s", formats=quoted)


def with_minutes(facts: Facts, supply: Supply, count: int, name: str) -> Message:
    """An amount, with its minutes too where it is in slots."""
    if supply.unit(name) != SLOTS:
        return amount(count, supply.unit(name))
    blocks = [facts.blocks[block] for block, _ in supply.cells([name])]
    each = {(b.end - b.start) / b.slots for b in blocks if b.slots and not b.posters}
    if len(each) != 1:
        return amount(count, SLOTS)
    minutes = round(count * next(iter(each)))
    return Message("%(slots)s (%(minutes)s minutes)", slots=amount(count, SLOTS), minutes=minutes)


def subjects_of(names: Sequence[str]) -> tuple[Subject, ...]:
    return about("format", filter(None, names)) + GRID
