"""From a layout to a plan: what does not fit is left out, and the rest gets its blocks."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from scheduler_core.rooms.engine.availability import Availability, away_table
from scheduler_core.rooms.engine.encoding import Encoding, Layout
from scheduler_core.rooms.engine.model import NOWHERE
from scheduler_core.rooms.engine.ordering import Timetable, reorder
from scheduler_core.rooms.engine.params import PARAMS
from scheduler_core.rooms.problem import Part, Plan
from scheduler_core.rooms.rules import Schedule
from scheduler_core.search.rng import Rng

_TEMPERATURES = np.geomspace(PARAMS.ordering_hot, PARAMS.ordering_cold, PARAMS.ordering_stages)


def best_plan(encoding: Encoding, ties: Sequence[Layout]) -> Plan:
    """Of layouts that cost the same, the one that runs the fewest related blocks at once."""
    steps = min(PARAMS.longest_ordering, PARAMS.ordering_steps_per_part * len(encoding.pieces))
    layout, *others = ties
    if others:
        plans = [timed(encoding, tie, steps // PARAMS.most_ties) for tie in (layout, *others)]
        counts = [(-len(p.parts), Schedule(encoding.facts, p).parallel) for p in plans]
        layout = (layout, *others)[counts.index(min(counts))]
    return timed(encoding, layout, steps)


def timed(encoding: Encoding, layout: Layout, steps: int) -> Plan:
    table = timetable(encoding, layout)
    for temperature in _TEMPERATURES if len(encoding.model.movable) else ():
        reorder(encoding.model, table, steps // len(_TEMPERATURES), temperature)
    return plan_of(encoding, table.stretch, table.best_first, table.length)


def plan_of(encoding: Encoding, *columns: np.ndarray) -> Plan:
    """The columns are each part's stretch, first block and length."""
    rows = zip(encoding.pieces, *(column.tolist() for column in columns), strict=True)
    return Plan(
        tuple(
            Part(piece.cluster.name, encoding.stretches[stretch].room, first, length)
            for piece, stretch, first, length in rows
            if length
        )
    )


def timetable(encoding: Encoding, layout: Layout) -> Timetable:
    """Parts begin as near as they can to where they were; new ones come last."""
    model, length = encoding.model, _fitting_lengths(encoding, layout)
    available = Availability(encoding, Layout(layout.stretch, length))
    layout = available.mended()
    stays = model.former_room == model.room[layout.stretch]
    wanted = np.where(stays, model.former_first, NOWHERE)
    inside = defaultdict(list)
    for part in np.lexsort((wanted, ~stays)):
        if length[part]:
            inside[layout.stretch[part]].append(part)
    first = np.zeros(len(length), np.int64)
    order = np.zeros((len(encoding.stretches), model.blocks), np.int64)
    count = np.zeros(len(encoding.stretches), np.int64)
    for stretch, parts in inside.items():
        _, block, capacity = encoding.stretches[stretch]
        latest = block + capacity - length[parts].sum()
        for part in parts:
            first[part] = min(max(block, wanted[part]), latest)
            block, latest = first[part] + length[part], latest + length[part]
        blocks = ((p, range(first[p], first[p] + length[p])) for p in parts)
        if not all(available.barred[part].isdisjoint(own) for part, own in blocks):
            for part, block in (available.firsts(stretch, parts) or {}).items():
                first[part] = block
        order[stretch, : len(parts)] = sorted(parts, key=first.__getitem__)
        count[stretch] = len(parts)
    return Timetable(
        rng=Rng(state=1),
        cost=0,
        stretch=layout.stretch,
        length=length,
        first=first,
        away=away_table(encoding),
        order=order,
        count=count,
        trial_order=np.zeros(model.blocks, np.int64),
        trial_first=np.zeros(model.blocks, np.int64),
        best_cost=0,
        best_first=first.copy(),
    )


def _fitting_lengths(encoding: Encoding, layout: Layout) -> np.ndarray:
    """0 for the parts that must go for the hard rules to hold. Pinned and long parts stay."""
    model, length = encoding.model, layout.length.copy()
    rooms, free = model.room[layout.stretch], model.capacity.copy()
    sizes: dict[int, set[int]] = defaultdict(set)
    # Small clusters come last in a large room, where they may only join a medium one.
    guest = (model.room_size[rooms] - model.size) == 2
    for part in np.lexsort((-length, guest, model.home == NOWHERE)):
        stretch, size, held = layout.stretch[part], model.size[part], sizes[rooms[part]]
        suits = size <= model.room_size[rooms[part]] and not (size == 3 and 1 in held)
        suits = suits and not (guest[part] and (3 in held or 2 not in held))
        if length[part] <= free[stretch] and (suits or model.home[part] != NOWHERE):
            free[stretch] -= length[part]
            held.add(size)
        else:
            length[part] = 0
    return length
