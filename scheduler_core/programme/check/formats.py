"""Formats and organised sessions that have no length or no place."""

from __future__ import annotations

from collections.abc import Iterator

from scheduler_core.findings import Finding, about, listed
from scheduler_core.messages import Message
from scheduler_core.programme.check.amounts import amount, formats_named, subjects_of
from scheduler_core.programme.check.subjects import GRID, PAPERS
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.lengths import USUAL_TALK_MINUTES
from scheduler_core.programme.problem.supply import Supply


def findings(facts: Facts, supply: Supply) -> Iterator[Finding]:
    if facts.papers and facts.open_cells:
        for name in (name for name, own in supply.by_format.items() if own):
            yield from _format(facts, supply, name)
        yield from _poster_blocks(facts, supply)
        for group in facts.groups:
            yield from _group(facts, supply, group)


def _format(facts: Facts, supply: Supply, name: str) -> Iterator[Finding]:
    cells, who = supply.cells([name]), formats_named([name])
    if not cells:
        needed = amount(supply.needed([name]), supply.unit(name))
        message = Message(
            "%(who)s need %(needed)s, but no open session takes them.", who=who, needed=needed
        )
        if supply.is_poster(name):
            advice = Message("Add a poster session, in a room that has boards.")
        else:
            advice = Message("Add a session for them, or let one take this format.")
        yield Finding("format without block", "warning", message, advice, subjects_of([name]))
    elif not supply.is_poster(name) and not all(own.minutes for own in supply.by_format[name]):
        blocks = (facts.blocks[block] for block, _ in cells)
        if any(not block.slots and not block.posters for block in blocks):
            message = Message(
                "%(who)s have no length, so %(minutes)s minutes each is assumed.",
                who=who,
                minutes=USUAL_TALK_MINUTES,
            )
            advice = Message("Give them a format that has minutes.")
            subjects = about("format", [name]) if name else PAPERS
            yield Finding("format without minutes", "warning", message, advice, subjects)


def _poster_blocks(facts: Facts, supply: Supply) -> Iterator[Finding]:
    if not (ids := [i for i, block in facts.blocks.items() if block.posters]):
        return
    advice = Message("Give the papers that are posters a poster format.")
    if not facts.formats and len(ids) < len(facts.blocks):
        message = Message(
            "No paper has a format, so any talk may become a poster in block %(ids)s.",
            ids=listed(ids),
        )
        yield Finding("posters without format", "warning", message, advice, PAPERS)
    elif facts.formats and len(facts.talks) == len(facts.presentations):
        message = Message(
            "No paper is a poster, so the poster sessions stay empty: %(ids)s.", ids=listed(ids)
        )
        yield Finding("posters without format", "warning", message, advice, PAPERS)
    elif facts.formats:
        cells = {c for c in facts.open_cells if supply.is_unlimited(c)}
        if rooms := [room for room in facts.rooms if any(room == c[1] for c in cells)]:
            message = Message(
                "Any number of posters may go to these rooms, as they give no boards: %(rooms)s.",
                rooms=listed(rooms),
            )
            advice = Message("Say how many boards the room for posters has.")
            yield Finding("no boards", "note", message, advice, about("room", rooms))


def _group(facts: Facts, supply: Supply, group: str) -> Iterator[Finding]:
    talks = [facts.presentations[i] for i in facts.groups[group]]
    names, subjects = {talk.format for talk in talks}, about("paper", facts.groups[group]) + GRID
    needed, unit = sum(map(supply.length, talks)), supply.unit(talks[0].format)
    if not all(supply.cells([name]) for name in names):
        return
    shared = set.intersection(*(supply.cells([name]) for name in names))
    if needed > (longest := supply.longest_run(names)):
        message = Message(
            "The organised session “%(group)s” is %(missing)s too long: it takes %(needed)s, "
            "and sessions that follow one another in a room hold at most %(most)s.",
            group=group,
            missing=amount(needed - longest, unit),
            needed=amount(needed, unit),
            most=amount(longest, unit),
        )
        advice = Message("Split it in two, shorten its talks, or lengthen a room's sessions.")
        yield Finding("group too long", "warning", message, advice, subjects)
    elif not shared:
        message = Message(
            "No session takes all the formats of the organised session “%(group)s”: %(formats)s.",
            group=group,
            formats=listed(sorted(filter(None, names))),
        )
        advice = Message("Let a session take them all, or give its talks one format.")
        yield Finding("group without block", "warning", message, advice, subjects)
    elif needed > (largest := max(supply.most[cell] for cell in shared)):
        message = Message(
            "The organised session “%(group)s” is %(missing)s longer than any session.",
            group=group,
            missing=amount(needed - largest, unit),
        )
        advice = Message("It will run on in the same room.")
        yield Finding("group runs on", "note", message, advice, subjects)
