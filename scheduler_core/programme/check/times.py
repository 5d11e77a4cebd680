"""Blocks and fixed items that collide on the clock."""

from __future__ import annotations

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator

from scheduler_core.findings import Finding, about, listed
from scheduler_core.messages import Message
from scheduler_core.programme.problem import Block, FixedItem
from scheduler_core.programme.problem.clock import Span, span_of, write_hours
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.tables.zones import find_zone


def findings(facts: Facts) -> Iterator[Finding]:
    for part in (_blocks, _items_for_everyone, _rooms, _people, _long_breaks, _clock_changes):
        yield from part(facts)


def _blocks(facts: Facts) -> Iterator[Finding]:
    """Blocks may overlap, as long as they are for different rooms."""
    for block, others in facts.cells.overlapping.items():
        for other in (o for o in others if facts.block_number[o] > facts.block_number[block]):
            both = [r for r in facts.rooms if {(block, r), (other, r)} <= facts.open_cells]
            if both:
                message = Message(
                    "Blocks %(one)s and %(other)s overlap in time, "
                    "so these rooms can be used in only one of them: %(rooms)s.",
                    one=block,
                    other=other,
                    rooms=listed(both),
                )
                advice = Message("Change their times, or close each room in one of them.")
                subjects = about("block", [block, other])
                yield Finding("overlapping blocks", "warning", message, advice, subjects)


def _long_breaks(facts: Facts) -> Iterator[Finding]:
    """H7's upper limit. The grid alone decides it, so it is no matter for the search."""
    settings, found = facts.settings, []
    busy = [(span_of(own), own.id) for own in facts.blocks.values()]
    busy += [(span_of(item), "") for item in facts.problem.fixed_items]
    end, before = 0, ""
    for span, block in sorted(busy):
        if block and before and settings.longest_break < span.start - end < settings.shortest_lunch:
            found.append(block)
        if span.end > end:
            end, before = span.end, block
    if found:
        message = Message(
            "The break before these blocks is longer than %(minutes)s minutes, but too short for "
            "lunch: %(blocks)s.",
            minutes=settings.longest_break,
            blocks=listed(found),
        )
        advice = Message("If that is meant, add it as a break, or raise the longest break.")
        yield Finding("long break", "note", message, advice, about("block", found))


def _items_for_everyone(facts: Facts) -> Iterator[Finding]:
    for item in filter(facts.cells.is_for_everyone, facts.problem.fixed_items):
        closed = facts.cells.blocks_during(span_of(item))
        if ids := [block for block in facts.blocks if block in closed]:
            message = Message(
                "“%(title)s” is for everyone, so nothing is placed in block %(ids)s.",
                title=item.title,
                ids=listed(ids),
            )
            advice = Message("Change the time of either, or give the item a room.")
            subjects = about("fixed item", [item.title]) + about("block", ids)
            yield Finding("item during block", "warning", message, advice, subjects)


def _overlapping(items: Iterable[FixedItem]) -> Iterator[tuple[FixedItem, FixedItem, str]]:
    """Each item with the longest-running one that it interrupts, and the time that they share."""
    latest = None
    for item in sorted(items, key=span_of):
        own = span_of(item)
        if latest and own.meets(span_of(latest)):
            yield latest, item, write_hours(Span(own.start, min(own.end, span_of(latest).end)))
        if not latest or own.end > span_of(latest).end:
            latest = item


def _rooms(facts: Facts) -> Iterator[Finding]:
    by_room = defaultdict(list)
    for item in (item for item in facts.problem.fixed_items if item.room):
        by_room[item.room].append(item)
    for room, items in by_room.items():
        for one, other, time in _overlapping(items):
            message = Message(
                "“%(one)s” and “%(other)s” are both in %(room)s at %(time)s.",
                one=one.title,
                other=other.title,
                room=room,
                time=time,
            )
            subjects = about("fixed item", [one.title, other.title])
            yield Finding("items share room", "warning", message, _move_one(), subjects)


def _people(facts: Facts) -> Iterator[Finding]:
    for person, items in facts.engagements.items():
        for one, other, time in _overlapping(items):
            message = Message(
                "%(name)s takes part in both “%(one)s” and “%(other)s” at %(time)s.",
                name=next(p.name for p in one.people if facts.people.key(p) == person),
                one=one.title,
                other=other.title,
                time=time,
            )
            subjects = about("fixed item", [one.title, other.title])
            yield Finding("person in two items", "warning", message, _move_one(), subjects)


def _move_one() -> Message:
    return Message("Move one of them.")


def _clock_changes(facts: Facts) -> Iterator[Finding]:
    if (zone := find_zone(facts.settings.time_zone)) is None:
        return
    advice = Message("Calendars will show other times or lengths. Move it away from that hour.")
    for i, block in facts.blocks.items():
        if shift := _shift(zone, block, block.start, block.end - 1):
            message = _clock_change(Message("block %(id)s", id=i), shift)
            yield Finding("clock change", "warning", message, advice, about("block", [i]))
    # An item may well last through the night. Only its start and its end must be real times.
    for item in facts.problem.fixed_items:
        ends = (_shift(zone, item, minute, minute) for minute in (item.start, item.end - 1))
        if shift := max(ends, key=abs):
            message = _clock_change(Message("“%(name)s”", name=item.title), shift)
            subjects = about("fixed item", [item.title])
            yield Finding("clock change", "warning", message, advice, subjects)


def _shift(zone: dt.tzinfo, record: Block | FixedItem, first: int, last: int) -> dt.timedelta:
    """How far the clocks move. In the hour itself, fold 0 is before the change and 1 after it."""
    midnight = dt.datetime.combine(record.date, dt.time())
    try:
        before, after = (
            zone.utcoffset((midnight + dt.timedelta(minutes=minute)).replace(fold=fold))
            for fold, minute in enumerate((first, last))
        )
    except OverflowError:
        return dt.timedelta()
    return (after or dt.timedelta()) - (before or dt.timedelta())


def _clock_change(what: Message, shift: dt.timedelta) -> Message:
    if shift > dt.timedelta():
        return Message(
            "The clocks go forward during %(what)s, so some of its times do not exist.", what=what
        )
    return Message(
        "The clocks go back during %(what)s, so some of its times occur twice.", what=what
    )
