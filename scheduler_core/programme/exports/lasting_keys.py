"""Keys for fixed items and rooms, which have no id, so that calendars and apps can follow them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from scheduler_core.programme.exports.agenda import Agenda, Plenary

# From the surest sign that two items are the same to the least. The nearest in time wins.
_SIGNS: tuple[Callable[[Plenary], Hashable], ...] = (
    lambda item: (item.title, item.time.start, item.place),
    lambda item: (item.title, item.time.start),
    lambda item: (item.title, item.date),
    lambda item: item.title,
    lambda item: (item.time, item.place),
)


def with_lasting_keys(agenda: Agenda, earlier: Agenda, titles: Sequence[str]) -> Agenda:
    """Keys that are the usual ones are not stored.

    `titles` are the fixed items' as they were typed, with any markup, as released keys have them.
    """
    usual = list(agenda.keyed_plenaries)
    keys = _item_keys(agenda.plenaries, earlier, titles)
    items = (
        item if key == counted else replace(item, key=key)
        for item, key, counted in zip(agenda.plenaries, keys, usual, strict=True)
    )
    rooms = {room: key for room, key in _room_keys(agenda, earlier).items() if key != room}
    return replace(agenda, plenaries=tuple(items), room_keys=rooms)


def _item_keys(items: Sequence[Plenary], earlier: Agenda, titles: Sequence[str]) -> Iterator[str]:
    inherited: dict[int, str] = {}
    left = dict(earlier.keyed_plenaries)
    for sign in _SIGNS:
        waiting: dict[Hashable, list[str]] = {}
        for key, item in left.items():
            waiting.setdefault(sign(item), []).append(key)
        pairs = sorted(
            (abs(item.time.start - left[key].time.start), n, key)
            for n, item in enumerate(items)
            if n not in inherited
            for key in waiting.get(sign(item), ())
        )
        for _, n, key in pairs:
            if n not in inherited and key in left:
                inherited[n] = key
                del left[key]
    counts, taken = Counter(titles), set(earlier.keyed_plenaries)
    for n, item in enumerate(items):
        if n not in inherited:
            # Items of one title are told apart by time, since a count shifts when one is deleted.
            repeats = counts[titles[n]] > 1
            place = f" {item.place}" * bool(item.room)
            when = f"{item.time.start:%Y-%m-%d %H:%M}{place}" if repeats else 1
            inherited[n] = _unused(f"item {when} {titles[n]}", taken)
        yield inherited[n]


def _room_keys(agenda: Agenda, earlier: Agenda) -> dict[str, str]:
    """A new name takes the key of the vanished room whose talks and items it has most of."""
    keys = {room: earlier.room_key(room) for room in agenda.rooms if room in earlier.rooms}
    before, gone = _occupants(earlier), set(earlier.rooms) - set(agenda.rooms)
    moves = Counter(
        (before[what], room)
        for what, room in _occupants(agenda).items()
        if room not in keys and before.get(what) in gone
    )
    for (old, new), _ in moves.most_common():
        if old in gone and new not in keys:
            keys[new] = earlier.room_key(old)
            gone.remove(old)
    taken = set(keys.values())
    return {room: keys.get(room) or _unused(room, taken) for room in agenda.rooms}


def _occupants(agenda: Agenda) -> dict[Hashable, str]:
    items: dict[Hashable, str] = {(i.title, i.time): i.room for i in agenda.plenaries if i.room}
    return items | {i: session.room for i, session in agenda.session_of.items()}


def _unused(key: str, taken: set[str]) -> str:
    key = next(own for n in count() if (own := f"{key} {n}" if n else key) not in taken)
    taken.add(key)
    return key
