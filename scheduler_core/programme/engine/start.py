"""A first programme that places every paper: AllConf's start solution, or a given one completed."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell, Plan, Session
from scheduler_core.programme.problem.timetable import Timetable

# A paper, or a chain of papers that asked to follow one another.
Unit = tuple[str, ...]


@dataclass
class _Draft:
    topic: str
    papers: list[str] = field(default_factory=list)
    filled: int = 0


class _Builder:
    def __init__(self, facts: Facts) -> None:
        self.facts = facts
        self.sessions: dict[Cell, _Draft] = {}
        self.by_topic: dict[str, list[Cell]] = defaultdict(list)
        self.placed: set[str] = set()

    def slots(self, unit: Iterable[str]) -> int:
        return sum(self.facts.presentations[paper].slots for paper in unit)

    def spare(self, cell: Cell) -> int:
        filled = self.sessions[cell].filled if cell in self.sessions else 0
        return self.facts.blocks[cell[0]].slots - filled

    def add(self, cell: Cell, unit: Sequence[str], topic: str, index: int | None = None) -> None:
        if cell not in self.sessions:
            self.sessions[cell] = _Draft(topic)
            self.by_topic[topic].append(cell)
        session = self.sessions[cell]
        at = len(session.papers) if index is None else index
        session.papers[at:at] = unit
        session.filled += self.slots(unit)
        self.placed.update(unit)

    def fill(self, topic: str, units: Sequence[Unit], free: list[Cell]) -> list[Unit]:
        """Put units into the topic's sessions, opening cells from the end of `free` as needed.

        Returns the units that found no room.
        """
        ordered = any(self.facts.presentations[unit[0]].order for unit in units)
        roomy, left = list(self.by_topic[topic]), []
        for unit in units:
            need = self.slots(unit)
            roomy = [cell for cell in roomy[-1 if ordered else 0 :] if self.spare(cell) > 0]
            cell = next((cell for cell in roomy if self.spare(cell) >= need), None)
            if cell is None and (
                cell := next((c for c in reversed(free) if self.spare(c) >= need), None)
            ):
                free.remove(cell)
                roomy.append(cell)
            if cell:
                self.add(cell, unit, topic)
            elif not self._run_on(topic, unit, free):
                left.append(unit)
        return left

    def _run_on(self, topic: str, unit: Unit, free: list[Cell]) -> bool:
        """Lay a chain that no session holds over consecutive free blocks of one room and day."""
        blocks, number = list(self.facts.blocks.values()), self.facts.block_number
        for first, room in reversed(free) if len(unit) > 1 else ():
            parts, rest = [], list(unit)
            for block in blocks[number[first] :]:
                if (
                    not rest
                    or block.date != blocks[number[first]].date
                    or (block.id, room) not in free
                ):
                    break
                fit = sum(self.slots(rest[: n + 1]) <= block.slots for n in range(len(rest)))
                parts.append(((block.id, room), rest[:fit]))
                rest = rest[fit:]
            if not rest and all(part for _, part in parts):
                for cell, part in parts:
                    free.remove(cell)
                    self.add(cell, part, topic)
                return True
        return False

    def squeeze(self, topic: str, unit: Unit, free: list[Cell]) -> None:
        """Place a unit that has no room, where it does least harm."""
        listed = [
            cell for t in self.facts.presentations[unit[0]].topics for cell in self.by_topic[t]
        ]
        cells = listed + free[-1:] if topic else [*self.sessions, *free[-1:]]
        cell = max(cells or self.sessions, key=self.spare)
        if cell in free:
            free.remove(cell)
        self.add(cell, unit, topic)

    def plan(self) -> Plan:
        drafts = self.sessions.items()
        return Plan(tuple(Session(*cell, tuple(own.papers), own.topic) for cell, own in drafts))


def start_plan(facts: Facts, given: Plan | None = None) -> Plan:
    """Topics follow one another along the rooms, and the sessions to spare stay empty together.

    Pinned papers go to their pins, and others stay where `given` has them. There must be at least
    one open cell.
    """
    fixed = _keep_places(facts, given or Plan())
    units = _units_by_topic(facts, fixed.placed)
    by_time = sorted(
        facts.open_cells - fixed.sessions.keys(),
        key=lambda cell: (facts.block_number[cell[0]], -facts.room_number[cell[1]]),
        reverse=facts.settings.empty_sessions_last,
    )

    def attempt(
        skipped: int, exact: bool = False
    ) -> tuple[_Builder, list[tuple[str, Unit]], list[Cell]]:
        builder, left = _keep_places(facts, given or Plan()), []
        free = sorted(by_time[skipped:], key=lambda cell: _along_rooms(facts, cell), reverse=True)
        for topic in reversed(units) if exact else units:
            if exact:
                need = sum(map(builder.slots, units[topic]))
                need -= sum(max(0, builder.spare(cell)) for cell in builder.by_topic[topic])
                _bring_forward(builder, free, need)
            left += [(topic, unit) for unit in builder.fill(topic, units[topic], free)]
        return builder, left, free

    builder, left, free = attempt(0)
    if left:
        builder, left, free = min((builder, left, free), attempt(0, True), key=lambda a: len(a[1]))
    else:
        skipped = len(free)
        while skipped and (compact := attempt(skipped))[1]:
            skipped -= 1 + skipped // 8
        builder = compact[0] if skipped else builder
    for topic, unit in left:
        builder.squeeze(topic, unit, free)
    plan = builder.plan()
    return Plan(plan.sessions, given.pauses if given else {})


def _along_rooms(facts: Facts, cell: Cell) -> tuple[int, int]:
    return facts.room_number[cell[1]], facts.block_number[cell[0]]


def _bring_forward(builder: _Builder, free: list[Cell], need: int) -> None:
    """In a tight grid, offer first the cells whose slots add up closest to the need."""
    best: dict[int, tuple[Cell, ...]] = {0: ()}
    for cell in reversed(free):
        for slots, cells in list(best.items()):
            if slots < need:
                best.setdefault(slots + builder.spare(cell), (*cells, cell))
        if need in best:
            break
    chosen = best[min((slots for slots in best if slots >= need), default=0)]
    free[:] = [cell for cell in free if cell not in chosen] + list(reversed(chosen))


def _keep_places(facts: Facts, given: Plan) -> _Builder:
    builder = _Builder(facts)
    pins = {
        i: paper.pin
        for i, paper in facts.presentations.items()
        if paper.pin and paper.pin.block in facts.blocks and paper.pin.room in facts.rooms
    }
    sittings = Timetable(facts, given).sittings
    for cell, sitting in sittings.items():
        stay = [paper for paper in sitting.papers if paper not in pins]
        if stay and cell in facts.open_cells:
            builder.add(cell, stay, _shared_topic(facts, sitting.papers, sitting.session.topic))
    pinned_at = defaultdict(list)
    for i, pin in sorted(
        pins.items(), key=lambda item: item[1].position or len(facts.presentations)
    ):
        pinned_at[pin.block, pin.room].append(i)
    for cell, papers in pinned_at.items():
        topic = _shared_topic(
            facts, papers, sittings[cell].session.topic if cell in sittings else ""
        )
        for i in papers:
            position = pins[i].position
            builder.add(cell, [i], topic, position - 1 if position else None)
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


def _units_by_topic(facts: Facts, placed: set[str]) -> dict[str, list[Unit]]:
    """The largest topic first. Within one, long units first, unless it has an order."""
    chained = {paper for chain in facts.chains for paper in chain}
    grouped: dict[str, list[Unit]] = defaultdict(list)
    for whole in [
        *facts.chains,
        *((paper,) for paper in facts.presentations if paper not in chained),
    ]:
        if unit := tuple(paper for paper in whole if paper not in placed):
            grouped[_shared_topic(facts, unit)].append(unit)
    for topic, units in grouped.items():
        units.sort(key=lambda unit: -sum(facts.presentations[paper].slots for paper in unit))
        grouped[topic] = _in_given_order(facts, units)
    return dict(sorted(grouped.items(), key=lambda item: (not item[0], -len(item[1]))))


def _in_given_order(facts: Facts, units: list[Unit]) -> list[Unit]:
    sequence = [unit for unit in units if not facts.presentations[unit[0]].order]
    for unit in sorted(units, key=lambda unit: facts.presentations[unit[0]].order):
        if order := facts.presentations[unit[0]].order:
            sequence.insert(order - 1, unit)
    return sequence
