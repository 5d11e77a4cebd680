"""The words that a demo conference is written in."""

from __future__ import annotations

from typing import NamedTuple


class Field(NamedTuple):
    """A topic. Each of its `subjects` is a session's worth of papers."""

    name: str
    subjects: tuple[str, ...]
    methods: tuple[str, ...]


class Vocabulary(NamedTuple):
    """`titles` and `abstracts` are formats with {subject}, {method}, {setting} and {gain}.

    `fields` come in pairs of similar topics. `people` is a format with {given} and {family}.
    `twins` and `twin_homes` are two spellings each, for the data check to find, and `colleagues`
    work at the latter. `room` is a format with {number}, and `panel` and `group` with {field}.
    """

    name: str
    time_zone: str
    fields: tuple[Field, ...]
    settings: tuple[str, ...]
    titles: tuple[str, ...]
    abstracts: tuple[tuple[str, ...], ...]
    people: str
    given_names: str
    family_names: str
    homes: tuple[str, ...]
    twins: tuple[str, str]
    twin_homes: tuple[str, str]
    rooms: tuple[str, ...]
    hall: str
    opening: str
    keynote: str
    dinner: str
    closing: str
    room: str
    foyer: str
    coffee: str
    lunch: str
    panel: str
    group: str
    long_talk: str
    short_talk: str
    poster: str
    colleagues: tuple[str, str]
