"""The days of a made-up conference: a keynote, three blocks of talks, and then posters."""

from __future__ import annotations

import datetime as dt
from collections.abc import Callable, Iterator, Sequence

from scheduler_core.programme.generate.vocabulary import Vocabulary
from scheduler_core.programme.problem import Block, FixedItem, Person, Room

_STARTS = {"A": 10 * 60 + 15, "B": 13 * 60, "C": 14 * 60 + 35, "P": 16 * 60 + 10}
_MINUTES, _BREAK = 80, 15
_SEATS = (300, 120, 80, 60)


def day_blocks(number: int, day: dt.date, rooms: Sequence[Room], hall: str) -> list[Block]:
    """The last is the poster session."""
    names = tuple(room.name for room in rooms)
    return [
        Block(f"{number}{letter}", day, start, start + _MINUTES, 0, posters=posters, rooms=where)
        for letter, start in _STARTS.items()
        for posters, where in [(True, (hall,)) if letter == "P" else (False, names)]
    ]


def talk_rooms(words: Vocabulary, count: int) -> list[Room]:
    numbered = (Room(words.room.format(number=n + 1), _SEATS[-1]) for n in range(4, count))
    return [*map(Room, words.rooms[:count], _SEATS), *numbered]


def plenaries(
    words: Vocabulary, days: Sequence[dt.date], speaker: Callable[[], Person]
) -> Iterator[FixedItem]:
    for day in days:
        title = words.opening if day == days[0] else words.keynote
        yield FixedItem(
            title, day, 9 * 60, 10 * 60, place=words.hall, kind="keynote", people=(speaker(),)
        )
        for letter, start in _STARTS.items():
            if letter == "B":
                yield FixedItem(words.lunch, day, _STARTS["A"] + _MINUTES, start, kind="meal")
            else:
                yield FixedItem(words.coffee, day, start - _BREAK, start, kind="break")
    yield FixedItem(words.dinner, days[0], 18 * 60 + 30, 21 * 60, kind="meal")
    yield FixedItem(words.closing, days[-1], 17 * 60 + 30, 18 * 60, place=words.hall)
