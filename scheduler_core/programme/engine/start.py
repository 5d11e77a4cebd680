"""A first programme that places every paper: AllConf's start solution, or a given one completed."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable

from scheduler_core.programme.engine.families import Families
from scheduler_core.programme.engine.filling import Builder, Stream, Unit
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell, Plan
from scheduler_core.programme.problem.timetable import Timetable


def start_plan(facts: Facts, given: Plan | None = None) -> Plan:
    """Topics follow one another along the rooms, and the sessions to spare stay empty together.

    Pinned papers go to their pins, and others stay where `given` has them. There must be at least
    one open cell.
    """
    families = Families(facts)
    fixed = _keep_places(facts, families, given or Plan())
    units = _units_by_stream(facts, families, fixed.placed)
    by_time = sorted(
        facts.open_cells - fixed.sessions.keys(),
        key=lambda cell: (facts.block_number[cell[0]], -facts.room_number[cell[1]]),
        reverse=facts.settings.empty_sessions_last,
    )
    # Poster sessions are never the ones to spare.
    by_time.sort(key=lambda cell: cell not in facts.talk_cells)

    def attempt(
        skipped: int, exact: bool = False
    ) -> tuple[Builder, list[tuple[Stream, Unit]], list[Cell]]:
        builder, left = _keep_places(facts, families, given or Plan()), []
        free = sorted(by_time[skipped:], key=lambda cell: _along_rooms(facts, cell), reverse=True)
        streams = sorted(reversed(units) if exact else units, key=builder.constraint)
        for stream in streams:
            if exact:
                builder.bring_forward(stream, units[stream], free)
            left += [(stream, unit) for unit in builder.fill(stream, units[stream], free)]
        return builder, left, free

    builder, left, free = attempt(0)
    if left:
        builder, left, free = min((builder, left, free), attempt(0, True), key=lambda a: len(a[1]))
    elif not facts.settings.spread:
        skipped = len(facts.talk_cells.intersection(free))
        while skipped and (compact := attempt(skipped))[1]:
            skipped -= 1 + skipped // 8
        builder = compact[0] if skipped else builder
    for stream, unit in left:
        builder.squeeze(stream, unit, free)
    return Plan(builder.plan().sessions, given.pauses if given else {})


def _along_rooms(facts: Facts, cell: Cell) -> tuple[int, int]:
    return facts.room_number[cell[1]], facts.block_number[cell[0]]


def _keep_places(facts: Facts, families: Families, given: Plan) -> Builder:
    """A presentation in a closed room, or in a block that is not for it, loses its place."""
    builder, shown = Builder(facts, families), facts.presentations
    pins = {
        i: own.pin
        for i, own in shown.items()
        if own.pin and own.pin.block in facts.blocks and own.pin.room in facts.rooms
    }
    sittings = Timetable(facts, given).sittings
    for cell, sitting in sittings.items():
        block = facts.blocks[cell[0]]
        stay = tuple(i for i in sitting.papers if i not in pins and shown[i].fits(block))
        if stay and cell in facts.open_cells:
            topic = _shared_topic(facts, sitting.papers, sitting.session.topic)
            builder.add(cell, stay, (topic, families.of_session(stay)))
    pinned_at = defaultdict(list)
    for i, pin in sorted(pins.items(), key=lambda item: item[1].position or len(shown)):
        pinned_at[pin.block, pin.room].append(i)
    for cell, papers in pinned_at.items():
        present = sittings[cell].session.topic if cell in sittings else ""
        stream = _shared_topic(facts, papers, present), families.of_session(tuple(papers))
        for i in papers:
            position = pins[i].position
            builder.add(cell, [i], stream, position - 1 if position else None)
    return builder


def _shared_topic(facts: Facts, papers: Iterable[str], preferred: str = "") -> str:
    """The topic that most of the papers list, and then rank highest."""
    listed = [list(dict.fromkeys(facts.presentations[paper].topics)) for paper in papers]
    if preferred and all(preferred in topics for topics in listed if topics) and any(listed):
        return preferred
    votes: Counter[str] = Counter()
    for topics in listed:
        votes.update({topic: 1000 - rank for rank, topic in enumerate(topics)})
    return max(votes, key=votes.__getitem__, default="")


def _units_by_stream(
    facts: Facts, families: Families, placed: set[str]
) -> dict[Stream, list[Unit]]:
    """The largest stream first. Within one, long units first, unless it has an order."""
    grouped = {i for members in facts.groups.values() for i in members}
    chains = [chain for chain in facts.chains if grouped.isdisjoint(chain)]
    joined = grouped.union(*chains)
    singles = ((i,) for i in facts.presentations if i not in joined)
    streams: dict[Stream, list[Unit]] = defaultdict(list)
    for whole in [*facts.groups.values(), *chains, *singles]:
        if unit := tuple(paper for paper in whole if paper not in placed):
            streams[_shared_topic(facts, unit), families.of[unit[0]]].append(unit)
    for stream, units in streams.items():
        units.sort(key=lambda unit: -facts.lengths.rough(unit))
        streams[stream] = _in_given_order(facts, units)
    return dict(sorted(streams.items(), key=lambda item: (not item[0][0], -len(item[1]))))


def _in_given_order(facts: Facts, units: list[Unit]) -> list[Unit]:
    sequence = [unit for unit in units if not facts.presentations[unit[0]].order]
    for unit in sorted(units, key=lambda unit: facts.presentations[unit[0]].order):
        if order := facts.presentations[unit[0]].order:
            sequence.insert(order - 1, unit)
    return sequence
