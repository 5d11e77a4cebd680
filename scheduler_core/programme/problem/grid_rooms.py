"""The rooms of a proposed grid."""

from __future__ import annotations

from dataclasses import replace

from scheduler_core.messages import Message
from scheduler_core.programme.problem import Problem, Room
from scheduler_core.programme.problem.clock import read_hours
from scheduler_core.programme.problem.days import GridRequest


def talk_rooms(problem: Problem, request: GridRequest, size: int) -> tuple[Room, ...]:
    """A room that the problem has keeps its seats, and the dates and hours when it is closed."""
    known = {room.name: room for room in problem.rooms}
    plain = (name for name, room in known.items() if not room.boards)
    numbered = (str(Message("Room %(number)s", number=n)) for n in range(1, size + len(known) + 1))
    fresh = (name for name in numbered if name not in known)
    dates = {str(day.date) for day in request.days}
    rooms = []
    for place, name in enumerate(list(dict.fromkeys((*request.room_names, *plain, *fresh)))[:size]):
        room = known.get(name, Room(name))
        closed = {str(day.date) for day in request.days if 0 < day.rooms <= place}
        closed |= {when for when in room.closed if when in dates or read_hours(when)}
        rooms.append(replace(room, closed=tuple(sorted(closed))))
    return tuple(rooms)


def poster_rooms(problem: Problem, boards: int) -> tuple[Room, ...]:
    """Several rooms with boards stay as they are. One, or a new hall, gets `boards`."""
    halls = [room for room in problem.rooms if room.boards]
    if len(halls) > 1:
        return tuple(halls)
    name = str(Message("Poster hall"))
    named = (room for room in problem.rooms if room.name == name)
    return (replace(halls[0] if halls else next(named, Room(name)), boards=boards),)


def all_rooms(problem: Problem, talks: tuple[Room, ...], halls: tuple[Room, ...]) -> list[Room]:
    """With the rooms that fixed items are in, or that have boards."""
    rooms = {room.name: room for room in talks}
    for hall in halls:
        rooms[hall.name] = replace(rooms.get(hall.name, hall), boards=hall.boards)
    used = {item.room for item in problem.fixed_items}
    kept = (r for r in problem.rooms if r.name not in rooms and (r.name in used or r.boards))
    return [*rooms.values(), *kept]
