"""The hard rules in the kernel: how many sessions do not fit where they are."""

from __future__ import annotations

from scheduler_core.rooms.engine.model import Model, State
from scheduler_core.search.jit import leaf


@leaf
def misfit(room_size: int, small: int, medium: int, large: int) -> int:
    """Given a room's sessions by size, about how many must leave. 0 if it keeps the size rules."""
    if room_size == 1:
        return medium + large
    if room_size == 2:
        return large
    if large:
        return min(small, large)
    return 0 if medium else small


@leaf
def excess_change(
    m: Model, s: State, source: int, target: int, small: int, medium: int, large: int
) -> int:
    """For so many sessions of each size, on balance, going from one stretch to another."""
    return excess_added(m, s, source, -small, -medium, -large, m.room[target]) + excess_added(
        m, s, target, small, medium, large, m.room[source]
    )


@leaf
def excess_added(
    m: Model, s: State, stretch: int, small: int, medium: int, large: int, origin: int
) -> int:
    """For sessions that join a stretch from the room `origin`."""
    over, room = s.load[stretch] - m.capacity[stretch], m.room[stretch]
    change = max(0, over + small + medium + large) - max(0, over)
    if room != origin:
        size, one, two, three = m.room_size[room], s.held[room, 1], s.held[room, 2], s.held[room, 3]
        change += misfit(size, one + small, two + medium, three + large)
        change -= misfit(size, one, two, three)
    return change
