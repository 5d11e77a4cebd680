"""The arrays that have an entry for each block, cell or day."""

from __future__ import annotations

from typing import Any

import numpy as np

from scheduler_core.programme.engine.encoding.numbering import Numbering
from scheduler_core.programme.engine.model import NONE
from scheduler_core.programme.problem.clock import midnight
from scheduler_core.programme.problem.lengths import slot_seconds, step_of
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.audience import appeal, day_limits
from scheduler_core.search.arrays import ints, ragged, zeros

_NEVER = 1 << 60


def by_block(n: Numbering) -> dict[str, Any]:
    facts, cells, blocks = n.facts, n.facts.cells, list(n.facts.blocks.values())
    number = facts.block_number.__getitem__
    overlap_start, overlap = ragged(map(number, own) for own in cells.overlapping.values())
    return {
        "blocks": len(blocks),
        "rooms": len(facts.rooms),
        "periods": max(cells.period.values(), default=0) + 1,
        "has_overlaps": len(overlap) > 0,
        "has_overruns": any(block.capacity > block.slots > 0 for block in blocks),
        "is_sparse": len(overlap) > 0 or bool(facts.formats) or any(b.rooms for b in blocks),
        "block_start": ints(60 * span.start for span in cells.span.values()),
        "block_end": ints(60 * span.end for span in cells.span.values()),
        "slot_seconds": ints(map(slot_seconds, blocks)),
        "step": ints(map(step_of, blocks)),
        "has_slots": ints(block.slots > 0 for block in blocks),
        "posters": ints(block.posters for block in blocks),
        "period": ints(cells.period.values()),
        "overlap_start": overlap_start,
        "overlap": overlap,
    }


def by_cell(n: Numbering) -> dict[str, Any]:
    facts, cells = n.facts, n.facts.cells
    loads = np.array([facts.lengths.size(cell) for cell in n.cells], np.int64)
    rough = np.array([facts.lengths.rough_size(cell) for cell in n.cells], np.int64)
    rest = {cell: gap.least for cell, gap in cells.gaps.items() if not gap.lunch}
    latest = {
        cell: 60 * midnight(facts.blocks[cell[0]].date) + end
        for cell, end in cells.deadlines.items()
    }
    return {
        "block_of": ints(facts.block_number[block] for block, _ in n.cells),
        "room_of": ints(facts.room_number[room] for _, room in n.cells),
        "is_open": ints(cell in facts.open_cells for cell in n.cells),
        "usual": rough[:, 0],
        "capacity": rough[:, 1],
        "block_usual": rough[:, 0].reshape(len(facts.blocks), -1).min(axis=1),
        "usual_load": loads[:, 0],
        "most_load": loads[:, 1],
        "full_load": loads[:, 2],
        "following": ints(n.cell.get((cells.following.get(c, ""), c[1]), NONE) for c in n.cells),
        "rest": ints(rest.get(cell, NONE) for cell in n.cells),
        "deadline": ints(latest.get(cell, _NEVER) for cell in n.cells),
    }


def crowding(n: Numbering) -> dict[str, Any]:
    """The seats that audiences need, and the share of the talks that each day should hold."""
    facts = n.facts
    seats = ints(room.seats or 0 for room in facts.rooms.values())
    attendance = facts.settings.attendance if facts.weight(rules.AUDIENCE) and seats.any() else 0
    limits = day_limits(facts) if facts.weight(rules.SPREAD) else {}
    day = {date: number for number, date in enumerate(limits)}
    counted = facts.talk_cells if limits else ()
    return {
        "attendance": attendance,
        "seats": seats,
        "appeal": ints(appeal(facts).values()) if attendance else zeros(0),
        "days": len(limits),
        "day_limit": ints(limits.values()),
        "day_of": ints(day[facts.blocks[c[0]].date] if c in counted else NONE for c in n.cells),
    }
