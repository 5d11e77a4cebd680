"""A problem with its references resolved, as the check, the rules and the search all read it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from scheduler_core.programme.problem import (
    POSTER,
    Block,
    Chair,
    FixedItem,
    Paper,
    PersonRecord,
    Problem,
)
from scheduler_core.programme.problem.areas import topics_bind
from scheduler_core.programme.problem.cells import Cells
from scheduler_core.programme.problem.conflicts import Conflicts
from scheduler_core.programme.problem.lengths import Lengths
from scheduler_core.programme.problem.links import Link, links_of, sessions_needed
from scheduler_core.programme.problem.lookalikes.undecided import Lookalikes
from scheduler_core.programme.problem.people import People
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.problem.presentations import presentations_of
from scheduler_core.rules import Rule, Weight

if TYPE_CHECKING:
    from scheduler_core.programme.problem.relatedness.graph import Relatedness


class Facts:
    """Each part is worked out on first use, so keep one for as long as the problem stands.

    `papers` are those that are not withdrawn. `presentations` are what a plan places.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.relates_by_f = False
        self.settings = problem.settings
        self.topics_bind = topics_bind(problem.settings)
        self.papers: dict[str, Paper] = {p.id: p for p in problem.papers if not p.withdrawn}
        self.formats = {own.name: own for own in problem.formats}
        self.presentations = presentations_of(problem)
        self.blocks: dict[str, Block] = {block.id: block for block in problem.blocks}
        self.rooms = {room.name: room for room in problem.rooms}
        self.block_number = {block: number for number, block in enumerate(self.blocks)}
        self.room_number = {room: number for number, room in enumerate(self.rooms)}

    def weight(self, rule: Rule) -> int:
        return rule.weight(self.settings.weights)

    def reweighed(self, weights: Mapping[str, Weight]) -> Facts:
        """The same facts under some other weights, sharing all that is worked out so far."""
        other = copy(self)
        other.settings = replace(self.settings, weights={**self.settings.weights, **weights})
        other.problem = replace(self.problem, settings=other.settings)
        return other if topics_bind(other.settings) == self.topics_bind else Facts(other.problem)

    def by_f(self) -> Facts:
        """With papers related as Nishimura and others have it: by topics and authors alone."""
        other = copy(self)
        vars(other).pop("relatedness", None)
        other.relates_by_f = True
        return other

    def closing(self, cells: set[Cell]) -> Facts:
        """The same facts with these cells closed as well."""
        other = copy(self)
        other.cells = copy(self.cells)
        other.cells.open = self.cells.open - cells
        other.talk_cells = self.talk_cells - cells
        return other

    def following(self, problem: Problem) -> Facts:
        """The facts of a later problem. After a pin or a withdrawal, most of the work is kept."""
        later = Facts(problem)
        if not _same_but_for_pins_and_withdrawals(self.problem, problem):
            return later
        if later.papers.keys() == self.papers.keys():
            # Nothing that is worked out reads a pin.
            vars(later).update(vars(self) | vars(later))
        elif "relatedness" in vars(self):
            later.relatedness = type(self.relatedness)(later, self.relatedness)
        return later

    def most_sessions(self, chair: Chair) -> int | None:
        own = chair.max_sessions
        return (self.settings.chair_sessions or None) if own is None else own

    def blocks_named(self, periods: Iterable[str]) -> set[str]:
        return self.cells.blocks_named(periods)

    @cached_property
    def cells(self) -> Cells:
        # The benchmark tells blocks apart by name.
        return Cells(self.problem, by_clock=not self.is_cosplib)

    @property
    def is_cosplib(self) -> bool:
        """Every CoSPLib input has these settings."""
        settings = self.settings
        return settings.pauses and settings.weights.get("H4") in (0, "off") and not self.formats

    @property
    def open_cells(self) -> set[Cell]:
        return self.cells.open

    @cached_property
    def talks(self) -> list[str]:
        """The presentations that no format makes a poster."""
        return [i for i, own in self.presentations.items() if own.kind != POSTER]

    @cached_property
    def talk_cells(self) -> set[Cell]:
        """The open cells that may hold them."""
        return {c for c in self.open_cells if not (self.formats and self.blocks[c[0]].posters)}

    @cached_property
    def lengths(self) -> Lengths:
        return Lengths(self.presentations, self.blocks, self.rooms)

    @cached_property
    def topics(self) -> list[str]:
        """The listed topics, then any others that papers name."""
        listed = [topic.name for topic in self.problem.topics]
        return list(dict.fromkeys(listed + [t for p in self.papers.values() for t in p.topics]))

    @cached_property
    def people(self) -> People:
        return People(self.presentations.values(), self.problem.chairs, self.problem.people)

    @cached_property
    def conflicts(self) -> Conflicts:
        return Conflicts(self)

    @cached_property
    def lookalikes(self) -> Lookalikes:
        return Lookalikes(self)

    @cached_property
    def absences(self) -> dict[str, set[str]]:
        """The blocks that each person misses, by key, wherever they said so."""
        people = self.people
        periods: dict[str, list[str]] = defaultdict(list)
        for i, own in self.presentations.items():
            if own.unavailable and people.speaker[i]:
                periods[people.speaker[i]] += own.unavailable
        records: list[PersonRecord | Chair] = [*self.problem.people, *self.problem.chairs]
        for person in records:
            if person.unavailable:
                periods[people.key(person)] += person.unavailable
        return {key: self.cells.blocks_missed(own) for key, own in periods.items()}

    @cached_property
    def excluded_blocks(self) -> dict[str, set[str]]:
        """For each presentation, the blocks that its speaker cannot attend."""
        return {
            i: self.absences.get(self.people.speaker[i])
            or self.cells.blocks_missed(own.unavailable)
            for i, own in self.presentations.items()
        }

    @cached_property
    def time_zones(self) -> dict[str, str]:
        """For each presentation by a remote speaker, their zone."""
        zones = {key: record.time_zone for key, record in self.people.records.items()}
        return {
            i: zone
            for i, own in self.presentations.items()
            if (zone := own.time_zone or zones.get(self.people.speaker[i]))
        }

    @cached_property
    def engagements(self) -> dict[str, list[FixedItem]]:
        """The fixed items that each person takes part in, by key."""
        found = defaultdict(list)
        for item in self.problem.fixed_items:
            for key in dict.fromkeys(map(self.people.key, item.people)):
                found[key].append(item)
        return dict(found)

    @cached_property
    def groups(self) -> dict[str, list[str]]:
        """Each organised session's talks, in their given order and then that of the papers."""
        found = defaultdict(list)
        grouped = (i for i, own in self.presentations.items() if own.group)
        for i in sorted(grouped, key=lambda i: self.papers[i].order or len(self.papers) + 1):
            found[self.presentations[i].group].append(i)
        return dict(found)

    @cached_property
    def group_sessions(self) -> dict[str, int]:
        """How many sessions each group may take."""
        return {group: sessions_needed(self, own) for group, own in self.groups.items()}

    @cached_property
    def links(self) -> list[Link]:
        return list(dict.fromkeys(links_of(self)))

    @cached_property
    def successor(self) -> dict[str, str]:
        """The paper that directly follows each paper, by request.

        A request that contradicts an earlier one or closes a cycle is left out.
        """
        successor: dict[str, str] = {}
        taken: set[str] = set()
        other_end: dict[str, str] = {}
        requests = [(p.after, p.id) for p in self.papers.values() if p.after]
        requests += [(p.id, p.before) for p in self.papers.values() if p.before]
        for first, second in requests:
            known = first in self.papers and second in self.papers
            head, tail = other_end.get(first, first), other_end.get(second, second)
            if known and first not in successor and second not in taken and head != second:
                successor[first] = second
                taken.add(second)
                other_end[head], other_end[tail] = tail, head
        return successor

    @cached_property
    def chains(self) -> list[tuple[str, ...]]:
        """Each run of two or more papers that asked to follow one another."""
        followers = set(self.successor.values())
        chains = [[head] for head in self.successor if head not in followers]
        for chain in chains:
            while chain[-1] in self.successor:
                chain.append(self.successor[chain[-1]])
        return [tuple(chain) for chain in chains]

    @cached_property
    def similarity(self) -> dict[str, dict[str, int]]:
        """How similar two topics are, in both directions. The larger entry wins."""
        table: dict[str, dict[str, int]] = defaultdict(dict)
        for row in self.problem.similar_topics:
            if row.topic != row.other:
                strength = max(row.strength, table[row.topic].get(row.other, 0))
                table[row.topic][row.other] = table[row.other][row.topic] = strength
        return dict(table)

    @cached_property
    def relatedness(self) -> Relatedness:
        # SciPy is slow to import, and many callers never need it.
        from scheduler_core.programme.problem.relatedness.graph import Relatedness

        return Relatedness(self)


def _same_but_for_pins_and_withdrawals(old: Problem, new: Problem) -> bool:
    if len(old.papers) != len(new.papers) or replace(old, papers=new.papers) != new:
        return False
    if old.vectors is not new.vectors and old.vectors != new.vectors:
        return False
    return all(
        a is b or replace(a, pin=b.pin, other_pins=b.other_pins, withdrawn=b.withdrawn) == b
        for a, b in zip(old.papers, new.papers, strict=True)
    )


_latest: list[Facts] = []


def facts_of(problem: Problem) -> Facts:
    """Shared by consecutive calls for one problem, as in check, solve, score and export."""
    for facts in _latest[:]:
        if facts.problem is problem:
            return facts
    _latest[:] = [facts := Facts(problem)]
    return facts
