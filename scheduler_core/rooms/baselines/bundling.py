"""Stage 2: groups into bundles, one for each room, in the fewest rooms.

The paper packs without regard to the rooms, so its bundles may outnumber the rooms of their size.
Here the bins are the rooms themselves. Groups that are alike are counted, not told apart.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from ortools.sat.python.cp_model import CpModel, LinearExpr

from scheduler_core.rooms.baselines.grouping import Group
from scheduler_core.rooms.engine.encoding import Encoding
from scheduler_core.rooms.engine.model import NOWHERE
from scheduler_core.search.control import Control
from scheduler_core.search.exact import solve_exactly


class Shape(NamedTuple):
    """All that the packing sees of a group. `home` is the room that it is pinned to."""

    length: int
    sizes: frozenset[int]
    home: int


def bundle(
    encoding: Encoding, groups: Sequence[Group], control: Control
) -> tuple[NDArray[np.int64], bool]:
    """Each part's stretch, and whether the packing is proved best.

    Groups that find no room are NOWHERE; they hold as few sessions as possible.
    """
    m, model = encoding.model, CpModel()
    alike = defaultdict(list)
    for group in groups:
        length, sizes = int(encoding.start.length[[*group]].sum()), m.size[[*group]].tolist()
        alike[Shape(length, frozenset(sizes), int(m.home[group[0]]))].append(group)
    holds = [{size: model.new_bool_var("") for size in (1, 2, 3)} for _ in m.room_size]
    used = [model.new_bool_var("") for _ in m.room_size]
    counts: dict[Shape, dict[int, Any]] = {shape: {} for shape in alike}
    mediums: dict[int, list[Any]] = defaultdict(list)
    for stretch, (_, _, capacity) in enumerate(encoding.open):
        room, load = int(m.room[stretch]), []
        for shape, own in alike.items():
            suits = max(shape.sizes) <= m.room_size[room] and shape.home in (NOWHERE, room)
            if suits and (most := min(len(own), capacity // shape.length)):
                counts[shape][stretch] = count = model.new_int_var(0, most, "")
                load.append(shape.length * count)
                for size in shape.sizes - {2} if m.room_size[room] == 3 else ():
                    model.add(count <= most * holds[room][size])
                mediums[room] += [count] * (2 in shape.sizes)
        model.add(LinearExpr.sum(load) <= capacity * used[room])
    for part in encoding.fixed:
        room, size = int(m.home[part]), int(m.size[part])
        model.add(used[room] == 1)
        mediums[room] += [1] * (size == 2)
        if size == 3:
            model.add(holds[room][3] == 1)
    for room in np.flatnonzero(m.room_size == 3).tolist():
        model.add_at_most_one(holds[room][1], holds[room][3])
        model.add(LinearExpr.sum(mediums[room]) >= holds[room][1])
    greedy, left = _best_fit(encoding, alike), []
    for shape, variables in counts.items():
        for stretch, count in variables.items():
            model.add_hint(count, greedy[shape, stretch])
    for shape, own in alike.items():
        placed = LinearExpr.sum(list(counts[shape].values()))
        model.add(placed <= len(own))
        left.append(shape.length * (len(own) - placed))
    model.minimize((len(used) + 1) * LinearExpr.sum(left) + LinearExpr.sum(used))
    answer = solve_exactly(model, control)
    layout = encoding.start.stretch.copy()
    exact = Counter(
        {
            (shape, stretch): answer.values[count.index]
            for shape, variables in counts.items()
            for stretch, count in variables.items()
            if answer.values
        }
    )
    better = max(exact, greedy, key=lambda own: sum(s.length * n for (s, _), n in own.items()))
    for shape, stretch in better.elements():
        layout[[*alike[shape].pop()]] = stretch
    return layout, answer.status == "optimal"


def _best_fit(encoding: Encoding, alike: Mapping[Shape, list[Group]]) -> Counter[tuple[Shape, int]]:
    """A first packing: pinned, large and long groups first, each where it leaves least space."""
    m, packed = encoding.model, Counter[tuple[Shape, int]]()
    room, free = m.room[: m.open_stretches], m.capacity[: m.open_stretches].copy()
    holds = np.zeros((4, len(m.room_size)), bool)
    holds[m.size[list(encoding.fixed)], m.home[list(encoding.fixed)]] = True
    for shape in sorted(
        alike, key=lambda own: (own.home, max(own.sizes), own.length), reverse=True
    ):
        for _ in alike[shape]:
            small, medium, large = (holds[size] | (size in shape.sizes) for size in (1, 2, 3))
            suits = (m.room_size >= max(shape.sizes)) & ~(small & large)
            suits &= (m.room_size < 3) | medium | large
            fits = (
                suits[room] & (free >= shape.length) & (shape.home == NOWHERE or room == shape.home)
            )
            if fits.any():
                stretch = int(np.argmin(np.where(fits, 4 * free + m.room_size[room], np.inf)))
                packed[shape, stretch] += 1
                free[stretch] -= shape.length
                holds[list(shape.sizes), room[stretch]] = True
    return packed
