"""Whether the grid has the minutes and boards that each format needs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from scheduler_core.findings import Finding, about, listed
from scheduler_core.messages import Message
from scheduler_core.programme.check import sessions
from scheduler_core.programme.check.amounts import amount, formats_named, subjects_of, with_minutes
from scheduler_core.programme.check.subjects import GRID
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.supply import BOARDS, Supply


def findings(facts: Facts, supply: Supply) -> Iterator[Finding]:
    names = [name for name, own in supply.by_format.items() if own and supply.cells([name])]
    too_long = {name: found for name in names for found in _long_talks(supply, name)}
    yield from too_long.values()
    rivals = list(supply.rivals(names))
    fitting = (own for own in rivals if too_long.keys().isdisjoint(own))
    short = {
        own: n for own in fitting if (n := supply.needed(own) - supply.usable(own, supply.most)) > 0
    }
    named: dict[tuple[str, ...], int] = {}
    for own, missing in short.items():
        # Formats that share all their sessions are named together, and a larger set of formats
        # only if it lacks more than its parts do.
        larger = (other for other, n in short.items() if set(own) < set(other) and n > missing)
        if any(supply.cells(other) == supply.cells(own) for other in larger):
            continue
        if missing > sum(n for part, n in named.items() if set(part) < set(own)):
            named[own] = missing
            yield _too_little(facts, supply, own, missing)
    for posters in (False, True):
        alike = [own for own in rivals if supply.is_poster(own[0]) == posters]
        if alike and too_long.keys().isdisjoint(alike[-1]) and named.keys().isdisjoint(alike):
            yield from sessions.shortage(facts, supply, alike)


def _long_talks(supply: Supply, name: str) -> Iterator[Finding]:
    largest, unit = max(supply.most[cell] for cell in supply.cells([name])), supply.unit(name)
    if own := [one for one in supply.by_format[name] if supply.length(one) > largest]:
        message = Message(
            "No session for these papers holds more than %(most)s, "
            "which is up to %(missing)s too few: %(ids)s.",
            most=amount(largest, unit),
            missing=amount(max(map(supply.length, own)) - largest, unit),
            ids=listed(one.paper for one in own),
        )
        advice = Message("Shorten them, or make a session larger.")
        subjects = about("paper", (one.paper for one in own)) + GRID
        yield Finding("talk too long", "warning", message, advice, subjects)


def _too_little(facts: Facts, supply: Supply, names: Sequence[str], missing: int) -> Finding:
    unit, cells, needed = supply.unit(names[0]), supply.cells(names), supply.needed(names)
    held = supply.total(cells, supply.most.__getitem__)
    values = {
        "who": formats_named(names),
        "missing": with_minutes(facts, supply, missing, names[0]),
        "needed": amount(needed, unit),
        "held": amount(needed - missing, unit),
    }
    more = -(-missing // max(1, *(supply.most[cell] for cell in cells)))
    if unit == BOARDS:
        rooms = sorted({room for _, room in cells}, key=facts.room_number.__getitem__)
        message = Message(
            "%(who)s are %(missing)s short: they need %(needed)s, "
            "and the poster sessions in %(rooms)s have %(held)s.",
            rooms=listed(rooms),
            **values,
        )
        advice = Message(
            "Add boards to each poster session (%(boards)s), "
            "or add poster sessions (%(sessions)s).",
            boards=-(-missing // len(cells)),
            sessions=more,
        )
        subjects = subjects_of(names) + about("room", rooms)
        return Finding("too few boards", "warning", message, advice, subjects)
    if held >= needed:
        message = Message(
            "%(who)s are %(missing)s short: they need %(needed)s, "
            "and as a talk cannot be cut, their sessions hold %(held)s.",
            **values,
        )
    elif held < sum(supply.most[cell] for cell in cells):
        message = Message(
            "%(who)s are %(missing)s short: they need %(needed)s, and as a room holds only "
            "one of two blocks that overlap, their sessions hold %(held)s.",
            **values,
        )
    else:
        message = Message(
            "%(who)s are %(missing)s short: they need %(needed)s, "
            "and their sessions hold %(held)s.",
            **values,
        )
    advice = Message(
        "Add sessions (%(sessions)s), lengthen the sessions, or shorten the talks.",
        sessions=more,
    )
    return Finding("too little time", "warning", message, advice, subjects_of(names))
