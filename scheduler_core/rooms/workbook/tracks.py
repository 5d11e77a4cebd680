"""The master track schedule as rows and cells, for the page, the workbook and the PDF."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from scheduler_core.rooms.problem import Part, Room, Settings
from scheduler_core.rooms.problem.facts import Facts
from scheduler_core.rooms.problem.headings import day_name
from scheduler_core.rooms.rules import Schedule
from scheduler_core.tables.writing import TINTS

_ROUNDS = 8


class Span(NamedTuple):
    """Blocks that hold a part, or one free block. Related clusters tend to share a `family`."""

    first: int
    length: int = 1
    text: str = ""
    part: Part | None = None
    family: int | None = None

    @property
    def tint(self) -> str:
        if self.family is None:
            return "#EEF1F5" if self.part else "#FFFFFF"
        return TINTS[self.family % len(TINTS)]


class Track(NamedTuple):
    """A row. Where parts overlap, their room has several, of which `lane` 0 is the first."""

    room: Room
    lane: int
    spans: list[Span]


def day_headings(settings: Settings) -> list[Span]:
    each = settings.blocks_per_day
    return [
        Span(first, min(each, settings.blocks + 1 - first), day_name(settings, first))
        for first in range(1, settings.blocks + 1, each)
    ]


def tracks_of(schedule: Schedule) -> list[Track]:
    """Rooms in their listed order. What runs past the last block is drawn up to it."""
    blocks, family = schedule.facts.blocks, families(schedule.facts)
    tracks = []
    for name, room in schedule.facts.rooms.items():
        lanes: list[list[Span]] = [[]]
        for part in schedule.rooms.get(name, ()):
            first = min(part.first, blocks)
            length = min(part.sessions, blocks + 1 - first)
            free = (own for own in lanes if not own or own[-1].first + own[-1].length <= first)
            if (lane := next(free, None)) is None:
                lanes.append(lane := [])
            lane.append(Span(first, length, part.cluster, part, family.get(part.cluster)))
        tracks += [Track(room, n, list(_with_gaps(lane, blocks))) for n, lane in enumerate(lanes)]
    return tracks


def _with_gaps(spans: list[Span], blocks: int) -> Iterator[Span]:
    block = 1
    for span in spans:
        yield from map(Span, range(block, span.first))
        yield span
        block = span.first + span.length
    yield from map(Span, range(block, blocks + 1))


def families(facts: Facts) -> dict[str, int]:
    """A number for each community of related clusters, by label propagation; the largest is 0."""
    links: dict[str, Counter[str]] = defaultdict(Counter)
    for row in facts.related:
        links[row.source][row.target] += row.level
        links[row.target][row.source] += row.level
    label = {name: number for number, name in enumerate(links)}
    for _ in range(_ROUNDS):
        for name, others in links.items():
            votes: Counter[int] = Counter()
            for other, level in others.items():
                votes[label[other]] += level
            label[name] = votes.most_common(1)[0][0]
    ranks = {own: rank for rank, (own, _) in enumerate(Counter(label.values()).most_common())}
    return {name: ranks[own] for name, own in label.items()}
