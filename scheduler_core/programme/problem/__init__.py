"""The facts that a programme is built from.

Records refer to each other by id or name, as the workbook does. A reference may dangle: the data
check reports it, and the rules and the search pass over it. Times are minutes from the midnight
that starts the record's date, so an end past midnight is over 1,440. `extra` keeps unknown columns.

An `unavailable` or `closed` holds block ids, ISO dates, and hours as `clock.py` writes them.
"""

from __future__ import annotations

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field

from scheduler_core.rules import Weight

SIMILARITY = {"weak": 1, "medium": 3, "strong": 10}
TALK, POSTER = FORMAT_KINDS = "talk", "poster"
SAME_SESSION, DIFFERENT_SESSIONS, NOT_PARALLEL, EARLIER = PAIR_RULES = (
    "same session",
    "different sessions",
    "not parallel",
    "earlier",
)
PAPER_SIZES = "A4", "A5", "B5", "Letter"
MUST, PREFER = PAIR_STRENGTHS = "must", "prefer"
# What a new event or a raw export starts with. The default is what older data means.
USUAL_CHAIR_SESSIONS = 2


@dataclass(frozen=True)
class Person:
    name: str
    affiliation: str = ""
    email: str = ""


@dataclass(frozen=True)
class Pin:
    """Where a paper must stay. Without a position it may move inside the session."""

    block: str
    room: str
    position: int | None = None


@dataclass(frozen=True)
class Paper:
    """`speaker` is a name; empty means the first author. `email` is the speaker's.

    `order` is the paper's place in its group, or else its topic, from 1, or 0 for any. `attendees`
    are the names of people who want to hear it. It has a presentation for each of its `formats`.
    `minutes` is its talk's length where that differs from its format's; where neither gives one,
    it takes `slots`. `pin` holds its first presentation, and `other_pins` any other, by its `part`.
    """

    id: str
    title: str
    authors: tuple[Person, ...] = ()
    speaker: str = ""
    email: str = ""
    topics: tuple[str, ...] = ()
    keywords: tuple[str, ...] = ()
    abstract: str = ""
    slots: int = 1
    after: str = ""
    before: str = ""
    unavailable: tuple[str, ...] = ()
    time_zone: str = ""
    order: int = 0
    attendees: tuple[str, ...] = ()
    withdrawn: bool = False
    pin: Pin | None = None
    extra: Mapping[str, str] = field(default_factory=dict)
    formats: tuple[str, ...] = ()
    minutes: int = 0
    group: str = ""
    track: str = ""
    link: str = ""
    award: str = ""
    number: str = ""
    other_pins: Mapping[str, Pin] = field(default_factory=dict)


@dataclass(frozen=True)
class Format:
    """A way to present a paper; a demo is a poster. `minutes` is a talk's length, if known."""

    name: str
    kind: str = TALK
    minutes: int = 0
    mixes_with: tuple[str, ...] = ()
    extra: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class PersonRecord:
    """What belongs to a person, under any of their spellings, and not to one of their papers.

    `different_from` holds the names of other people who might be taken for this one.
    """

    name: str
    also_known_as: tuple[str, ...] = ()
    reading: str = ""
    affiliation: str = ""
    email: str = ""
    unavailable: tuple[str, ...] = ()
    time_zone: str = ""
    extra: Mapping[str, str] = field(default_factory=dict)
    different_from: tuple[str, ...] = ()


@dataclass(frozen=True)
class Pair:
    """A rule between two papers' first presentations. With "earlier", `paper` comes first."""

    paper: str
    other: str
    rule: str
    strength: str = MUST
    extra: Mapping[str, str] = field(default_factory=dict)

    known_by = ("paper", "other", "rule")


@dataclass(frozen=True)
class Topic:
    """`chairs` are the names of people who attend all of the topic's sessions."""

    name: str
    chairs: tuple[str, ...] = ()
    extra: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Block:
    """With `slots` of 0, a session holds the block's minutes, or its room's boards.

    `max_slots` of 0 means the usual `slots`. No `rooms` or no `formats` means all of them.
    """

    id: str
    date: dt.date
    start: int
    end: int
    slots: int
    max_slots: int = 0
    posters: bool = False
    extra: Mapping[str, str] = field(default_factory=dict)
    rooms: tuple[str, ...] = ()
    formats: tuple[str, ...] = ()

    @property
    def capacity(self) -> int:
        return max(self.slots, self.max_slots)


@dataclass(frozen=True)
class Room:
    """`boards` is the most posters at once. `link` is for joining online."""

    name: str
    seats: int | None = None
    closed: tuple[str, ...] = ()
    extra: Mapping[str, str] = field(default_factory=dict)
    boards: int | None = None
    link: str = ""


@dataclass(frozen=True)
class FixedItem:
    """A plenary or social event. With a `room` it closes that room; without, it is for everyone.

    `place` is free text for where it is held, and `kind` for what it is. It may end days later.
    """

    title: str
    date: dt.date
    start: int
    end: int
    room: str = ""
    place: str = ""
    extra: Mapping[str, str] = field(default_factory=dict)
    kind: str = ""
    people: tuple[Person, ...] = ()
    description: str = ""
    link: str = ""

    known_by = ("title", "room", "place")


@dataclass(frozen=True)
class Chair:
    name: str
    affiliation: str = ""
    email: str = ""
    topics: tuple[str, ...] = ()
    unavailable: tuple[str, ...] = ()
    max_sessions: int | None = None
    extra: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class SimilarTopics:
    topic: str
    other: str
    strength: int = SIMILARITY["medium"]


@dataclass(frozen=True)
class Wish:
    """A penalty for one pair: a paper or a topic with a block or a room, or a block with a room."""

    penalty: int
    paper: str = ""
    topic: str = ""
    block: str = ""
    room: str = ""


@dataclass(frozen=True)
class Closeness:
    """How close two people's work is, from 0 to 1."""

    person: str
    other: str
    value: float


@dataclass(frozen=True)
class SentenceVector:
    """What a paper is about, in Base64, with hashes of the model and the texts that gave it."""

    model: str
    heading: str
    abstract: str
    values: str


@dataclass(frozen=True)
class Settings:
    """`weights` holds only what the organiser chose, by rule id.

    In a remote speaker's zone, a block outside `good_hours` counts `awkward_penalty` and one
    outside `waking_hours` counts `night_penalty`. `pauses` lets the search leave slots empty
    between talks. An `affiliation_limit` of 0 means none. `attendance` is the number of people
    expected, or 0 if unknown. `spread` asks for days that are about equally full. The rest say
    how the programme is printed; `number_patterns.py` reads `numbering`.
    """

    name: str = ""
    time_zone: str = ""
    affiliation_limit: int = 0
    shortest_break: int = 9
    longest_break: int = 18
    shortest_lunch: int = 50
    empty_sessions_last: bool = False
    good_hours: tuple[int, int] = (9 * 60, 21 * 60)
    waking_hours: tuple[int, int] = (7 * 60, 23 * 60)
    awkward_penalty: int = 1
    night_penalty: int = 10
    pauses: bool = False
    weights: Mapping[str, Weight] = field(default_factory=dict)
    extra: Mapping[str, str] = field(default_factory=dict)
    attendance: int = 0
    spread: bool = False
    numbering: str = ""
    renumber: bool = False
    speaker_mark: bool = False
    paper_size: str = "A4"
    # The most for a chair who gives no limit of their own; 0 means any number.
    chair_sessions: int = 0


@dataclass(frozen=True)
class Problem:
    """`blocks` are in running order. A paper may name a topic that `topics` does not list.

    `vectors`, by paper id, are worked out from the papers before a run, and no workbook holds them.
    """

    papers: tuple[Paper, ...] = ()
    topics: tuple[Topic, ...] = ()
    blocks: tuple[Block, ...] = ()
    rooms: tuple[Room, ...] = ()
    fixed_items: tuple[FixedItem, ...] = ()
    chairs: tuple[Chair, ...] = ()
    similar_topics: tuple[SimilarTopics, ...] = ()
    wishes: tuple[Wish, ...] = ()
    closeness: tuple[Closeness, ...] = ()
    settings: Settings = field(default_factory=Settings)
    formats: tuple[Format, ...] = ()
    people: tuple[PersonRecord, ...] = ()
    pairs: tuple[Pair, ...] = ()
    vectors: Mapping[str, SentenceVector] = field(default_factory=dict, compare=False, repr=False)
