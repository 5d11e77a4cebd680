"""Hand edits of the schedule.

A part is posted as "FIRST:ROOM_NUMBER:CLUSTER", with a first block of 0 for one in the tray.
"""

from __future__ import annotations

from django.http import QueryDict
from django.utils.translation import gettext as _

from confweb.editing.history import Edit, Update
from confweb.editing.views import edit_view
from confweb.planners.rooms import models
from confweb.planners.rooms.results import place_of, schedule_of
from confweb.runs.results import Result
from scheduler_core import codec
from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.rooms import editing
from scheduler_core.rooms.problem import Part, Pin
from scheduler_core.rooms.rules import Schedule

_GONE = Message("That is no longer on the schedule. Reload the page.")


def key_of(schedule: Schedule, part: Part) -> str:
    return f"{part.first}:{schedule.facts.room_number.get(part.room, 0)}:{part.cluster}"


def _part(schedule: Schedule, key: str) -> Part:
    name = key.split(":", 2)[-1]
    if name in schedule.facts.clusters:
        for part in filter(
            None, (*schedule.clusters.get(name, ()), editing.waiting(schedule, name))
        ):
            if key_of(schedule, part) == key:
                return part
    raise InputError(_GONE)


def _room(schedule: Schedule, name: str) -> str:
    if name not in schedule.facts.rooms:
        raise InputError(_GONE)
    return name


def _block(schedule: Schedule, text: str) -> int:
    blocks = schedule.facts.blocks
    if not (text.isdecimal() and len(text) < 5 and 1 <= int(text) <= blocks):
        raise InputError(Message("The first block must be from 1 to %(most)s.", most=blocks))
    return int(text)


def _pinning(pins: dict[str, tuple[Pin, ...]]) -> list[Update]:
    return [
        Update(models.Cluster, {"name": name}, {"pinned": codec.encode(own)})
        for name, own in pins.items()
    ]


@edit_view("rooms")
def edit(result: Result, data: QueryDict) -> Edit:
    schedule, action = schedule_of(result), data.get("action", "")
    kind, _colon, key = data.get("item", "").partition(":")
    aim, _colon, target = data.get("target", "").partition(":")
    if kind == "room":
        names = {"one": _room(schedule, key), "other": _room(schedule, target)}
        label = _("Swapped the clusters of %(one)s and %(other)s.") % names
        moves = editing.swap_rooms(schedule, key, target)
    elif action in ("pin", "pin-room", "unpin"):
        return _pin(schedule, _part(schedule, key), action)
    else:
        part = _part(schedule, key)
        if aim == "cell":
            first, _colon, room = target.partition(":")
        else:
            first, room = data.get("first", ""), data.get("room", "")
        if action == "remove":
            label, moves = (
                _("Took “%(name)s” out of its room.") % {"name": part.cluster},
                {part: None},
            )
        elif aim == "part":
            names = {"one": part.cluster, "other": (other := _part(schedule, target)).cluster}
            label = _("Swapped “%(one)s” and “%(other)s”.") % names
            moves = editing.swap(schedule, part, other)
        else:
            moves = editing.move(schedule, part, _room(schedule, room), _block(schedule, first))
            names = {"name": part.cluster, "place": place_of([moves.get(part) or part])}
            label = _("Moved “%(name)s” to %(place)s.") % names
    plan, pins = editing.applied(schedule, moves)
    return Edit(label, plan, _pinning(pins))


def _pin(schedule: Schedule, part: Part, action: str) -> Edit:
    _room(schedule, part.room)
    # Pins that no part keeps any longer go too.
    others = (own for own in schedule.clusters[part.cluster] if own != part)
    pins = tuple(filter(None, (editing.pin_of(schedule, own) for own in others)))
    label = _("Unpinned “%(name)s”.")
    if action != "unpin":
        label, pins = (
            _("Pinned “%(name)s”."),
            (*pins, editing.pin_at(schedule, part, action == "pin")),
        )
    return Edit(label % {"name": part.cluster}, updates=_pinning({part.cluster: pins}))
