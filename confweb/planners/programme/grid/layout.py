"""One day as a table by the clock: a row between every two times at which something changes.

Times are minutes from the midnight that starts the day.
"""

from __future__ import annotations

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from scheduler_core.programme.problem import Block, FixedItem
from scheduler_core.programme.problem.clock import Span, midnight, span_of
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.tables.times import DAY

# The column of roomless items that run beside sessions, such as a help desk.
ELSEWHERE = ""
# The most that is drawn of a stretch in which nothing starts or ends.
LONGEST_ROW = 180


class Entry(NamedTuple):
    """A cell of the plan, a fixed item, or with neither a pause that nothing fills."""

    span: Span
    room: str = ELSEWHERE
    cell: Cell | None = None
    item: FixedItem | None = None


@dataclass
class Box:
    """A cell of the table. It has several entries where they overlap, and none where it is idle."""

    span: Span
    entries: list[Entry] = field(default_factory=list)
    rows: int = 1
    columns: int = 1


@dataclass
class Row:
    """`boxes` are those that start here. A `band` is one box across all rooms."""

    span: Span
    boxes: list[Box]
    band: bool = False
    # Whether any room has something at this time.
    busy: bool = False

    @property
    def minutes(self) -> int:
        return min(LONGEST_ROW, self.span.end - self.span.start)

    @property
    def idle(self) -> bool:
        return not any(box.entries for box in self.boxes)


class DayLayout:
    """`scaled` says that rooms follow different rhythms, so that rows must be drawn to scale."""

    def __init__(self, facts: Facts, timetable: Timetable, date: dt.date) -> None:
        self._facts, self._timetable, self._date = facts, timetable, date
        self._blocks = [block for block in facts.blocks.values() if block.date == date]
        items = list(self._items())
        entries = [*items, *self._cells()]
        wide = [entry for entry in entries if self._is_wide(entry, entries)]
        narrow = [entry for entry in entries if entry not in wide]
        used = {entry.room for entry in narrow}
        self.rooms = [room for room in (*facts.rooms, ELSEWHERE) if room in used]
        narrow += self._closed(entries, wide)
        self._bands = _boxes([*wide, *self._pauses([*narrow, *wide])])
        by_room = defaultdict(list)
        for entry in narrow:
            by_room[entry.room].append(entry)
        self._columns = [_boxes(by_room[room]) for room in self.rooms]
        spans = {box.span for boxes in (self._bands, *self._columns) for box in boxes}
        self.scaled = any(a.meets(b) for a, b in pairwise(sorted(spans)))
        times = sorted({time for span in spans for time in span})
        self._spans = [Span(*own) for own in pairwise(times)] if self.scaled else sorted(spans)

    def rows(self) -> list[Row]:
        rows = [Row(span, []) for span in self._spans]
        first = {span.start: n for n, span in enumerate(self._spans)}
        after = {span.end: n for n, span in enumerate(self._spans, 1)}
        for band in self._bands:
            band.columns = max(1, len(self.rooms))
            rows[first[band.span.start]] = Row(band.span, [band], band=True)
        for boxes in self._columns:
            starting, free = {first[box.span.start]: box for box in boxes}, 0
            for n, row in enumerate(rows):
                if n >= free and not row.band:
                    box = starting.get(n) or Box(row.span)
                    free = after[box.span.end]
                    box.rows = free - n
                    row.boxes.append(box)
                    for covered in rows[n:free] if box.entries else ():
                        covered.busy = True
        return rows

    def _items(self) -> Iterator[Entry]:
        """An item that lasts through the night is drawn on each day, for that day's hours."""
        today, items = midnight(self._date), self._facts.problem.fixed_items
        own = [item for item in items if item.date == self._date]
        starts = [item.start for item in own] + [block.start for block in self._blocks]
        last = max([DAY, *(block.end for block in self._blocks)])
        for item in items:
            start, end = (time - today for time in span_of(item))
            if item.date < self._date:
                start = min(starts, default=0)
            if item.date == self._date or (item.date < self._date and start < end):
                room = item.room if item.room in self._facts.rooms else ELSEWHERE
                yield Entry(Span(start, max(start + 1, min(end, last))), room, item=item)

    def _cells(self) -> Iterator[Entry]:
        """A free cell is left out where its room is in use, by a block of another rhythm."""
        facts, sittings = self._facts, self._timetable.sittings
        for block in self._blocks:
            for room in facts.rooms:
                others = facts.cells.overlapping[block.id]
                taken = any((other, room) in sittings for other in others)
                if (cell := (block.id, room)) in sittings or (
                    cell in facts.open_cells and not taken
                ):
                    yield _entry(block, room)

    def _is_wide(self, entry: Entry, entries: list[Entry]) -> bool:
        """Whether it is a fixed item or a poster session that no other room runs beside."""
        if entry.cell and not self._facts.blocks[entry.cell[0]].posters:
            return False
        beside = (e for e in entries if e is not entry and e.span.meets(entry.span))
        return not any(other.room or entry.room for other in beside)

    def _closed(self, entries: list[Entry], wide: list[Entry]) -> Iterator[Entry]:
        """Blocks that a room would follow if it were open, and which nothing else explains."""
        busy = defaultdict(list)
        for entry in entries:
            busy[entry.room].append(entry.span)
        for room in filter(None, self.rooms):
            spans = [*busy[room], *(entry.span for entry in wide)]
            for block in self._blocks:
                entry = _entry(block, room)
                own = room in block.rooms or not (block.rooms or block.posters)
                if own and not any(map(entry.span.meets, spans)):
                    spans.append(entry.span)
                    yield entry

    def _pauses(self, entries: list[Entry]) -> Iterator[Entry]:
        """Long pauses between two blocks, for which the organiser has entered no item."""
        for one, other in pairwise(_boxes(entries)):
            pause = Span(one.span.end, other.span.start)
            between = all(any(entry.cell for entry in box.entries) for box in (one, other))
            if between and pause.end - pause.start >= max(1, self._facts.settings.shortest_lunch):
                yield Entry(pause)


def _entry(block: Block, room: str) -> Entry:
    return Entry(Span(block.start, max(block.end, block.start + 1)), room, (block.id, room))


def _boxes(entries: Iterable[Entry]) -> list[Box]:
    boxes: list[Box] = []
    for entry in sorted(entries, key=lambda entry: entry.span):
        if not (boxes and boxes[-1].span.meets(entry.span)):
            boxes.append(Box(entry.span))
        box = boxes[-1]
        box.span = Span(box.span.start, max(box.span.end, entry.span.end))
        box.entries.append(entry)
    return boxes
