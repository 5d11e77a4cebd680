"""Pairs of names that are spelt alike, found through indexes so that time stays linear."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from enum import Enum, auto
from itertools import combinations
from typing import NamedTuple

from scheduler_core.japanese import JAPANESE, KANJI, name_parts, part_readings
from scheduler_core.programme.problem.lookalikes.mentions import Name
from scheduler_core.programme.problem.lookalikes.romaji import sound_of_kana, sound_of_romaji
from scheduler_core.programme.problem.lookalikes.spelling import abbreviates, forms, untitled

# A form that fits more names than this says nothing.
_MOST_CANDIDATES = 20


class Likeness(Enum):
    LETTERS = auto()
    ORDER = auto()
    SHORTENED = auto()
    READING = auto()
    # The family name's reading fits. The given name's is not known, or only its initial is given.
    FAMILY_READING = auto()
    ADDRESS = auto()


class Match(NamedTuple):
    """A `strong` likeness needs no other evidence. `reading` is the one that fits, in katakana."""

    one: Name
    other: Name
    likeness: Likeness
    strong: bool
    reading: str = ""


Form = tuple[Name, tuple[str, ...]]


def matches(names: Collection[Name]) -> Iterator[Match]:
    """The closest likeness of a pair comes first."""
    every = [(name, form) for name in names for own in name.spellings for form in forms(own)]
    for one, other in _sharing(("".join(form), name) for name, form in every):
        yield Match(one, other, Likeness.LETTERS, True)
    for one, other in _sharing((" ".join(sorted(form)), name) for name, form in every):
        yield Match(one, other, Likeness.ORDER, "," in one.spelling + other.spelling)
    yield from _shortened([own for own in every if len(own[1]) > 1])
    yield from _read_alike(names, every)
    for one, other in _sharing((own, name) for name in names for own in sorted(name.addresses)):
        yield Match(one, other, Likeness.ADDRESS, False)


def _sharing(keyed: Iterable[tuple[str, Name]]) -> Iterator[tuple[Name, Name]]:
    first: dict[str, Name] = {}
    groups: dict[str, dict[Name, None]] = {}
    for key, name in keyed:
        if first.setdefault(key, name) is not name:
            groups.setdefault(key, {first[key]: None})[name] = None
    for head, *rest in groups.values():
        if len(rest) < _MOST_CANDIDATES:
            yield from combinations((head, *rest), 2)
        else:
            yield from ((head, name) for name in rest)


def _shortened(every: list[Form]) -> Iterator[Match]:
    by_ends: dict[tuple[str, str], list[Form]] = defaultdict(list)
    for name, form in every:
        for first in {form[0], form[0][0]}:
            by_ends[first, form[-1]].append((name, form))
    for name, form in every:
        if 1 < len(candidates := by_ends[form[0], form[-1]]) <= _MOST_CANDIDATES:
            fuller = {
                c: None for c, full in candidates if c is not name and abbreviates(form, full)
            }
            yield from (Match(own, name, Likeness.SHORTENED, len(fuller) == 1) for own in fuller)


def _read_alike(names: Collection[Name], every: list[Form]) -> Iterator[Match]:
    """Names in kanji or kana with those in romaji, in either order; and kanji with kana."""
    japanese = [(name, own) for name in names for own in name.spellings if JAPANESE.search(own)]
    if not japanese:
        return
    # By the sound of either word of a name: the sound of the other.
    sounded: dict[str, list[tuple[Name, str]]] = defaultdict(list)
    for name, form in every:
        if len(form) == 2 and (sounds := _sounds(form)):
            sounded[sounds[0]].append((name, sounds[1]))
            sounded[sounds[1]].append((name, sounds[0]))
    for name, spelling in japanese if sounded else ():
        if len(parts := name_parts(untitled(spelling))) != 2:
            continue
        for family in part_readings(parts[0]):
            if not (others := sounded.get(sound_of_kana(family))):
                continue
            readings = reversed(part_readings(parts[1], given=True))
            given = {sound_of_kana(reading): reading for reading in readings}
            for other, sound in (own for own in others if own[0] is not name):
                if sound in given:
                    yield Match(name, other, Likeness.READING, True, f"{family} {given[sound]}")
                elif len(others) <= _MOST_CANDIDATES and _starts_alike(sound, parts[1], given):
                    yield Match(name, other, Likeness.FAMILY_READING, False, family)


def _sounds(form: tuple[str, ...]) -> list[str]:
    if all(word.isascii() for word in form):
        return list(map(sound_of_romaji, form))
    kana = [] if KANJI.search("".join(form)) else [part_readings(word) for word in form]
    return [sound_of_kana(own[0]) for own in kana] if all(kana) else []


def _starts_alike(sound: str, given: str, readings: Collection[str]) -> bool:
    """Given names are read too freely for any dictionary, but mostly start as a kanji is read."""
    if len(sound) == 1:
        return any(reading.startswith(sound) for reading in readings)
    starts = (*readings, *map(sound_of_kana, part_readings(given[0], given=True)))
    return not readings or any(own[:2] == sound[:2] for own in starts)
