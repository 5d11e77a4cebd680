"""Who could chair a session: authors of related papers, and the listed chairs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from scheduler_core.programme.problem import Chair
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.people import people_of
from scheduler_core.programme.problem.plan import Cell, Plan
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.programme.rules.catalogue import CHAIR_COLLEAGUE
from scheduler_core.programme.rules.chairing import busy_blocks, chairs_of
from scheduler_core.tables.names import name_key

# So many free authors are weighed, starting from the nearest paper.
WEIGHED = 40
# Factors on relatedness. A speaker is sure to come, and several papers suggest experience.
LISTED, SPEAKER, EACH_FURTHER_PAPER, MOST_FURTHER_PAPERS = 3.0, 1.2, 1.1, 3
EACH_SESSION, NO_ADDRESS, REMOTE = 0.6, 0.5, 0.5


class Suggestion(NamedTuple):
    """`paper` is the id of the person's presentation that is nearest to the session, if any."""

    key: str
    chair: Chair
    paper: str


class ChairFinder:
    """No suggestion breaks a rule on chairs. `declined` has people's keys with their cells."""

    def __init__(
        self, facts: Facts, plan: Plan, declined: Collection[tuple[str, Cell]] = ()
    ) -> None:
        self._facts, self._plan, self._declined = facts, plan, declined
        self._timetable = Timetable(facts, plan)
        self.sessions = {
            cell: own.session
            for cell, own in self._timetable.sittings.items()
            if not facts.blocks[cell[0]].posters
        }
        self._listed = {facts.people.key(chair): chair for chair in facts.problem.chairs}
        self._authors = _as_chairs(facts)
        self._speakers = set(facts.people.speaker.values())
        self._remote = {facts.people.speaker[i] for i in facts.time_zones}
        self._remote |= {key for key, own in facts.people.records.items() if own.time_zone}
        # A session records only its chair's name, so a name serves for one person.
        self._names = {name_key(chair.name): key for key, chair in self._listed.items()}
        self._duties: dict[str, set[Cell]] = defaultdict(set)
        self._busy: dict[str, set[str]] = {}
        held = chairs_of(facts, (own.session for own in self._timetable.sittings.values()))
        for cell, chair in held.items():
            self._duties[facts.people.key(chair)].add(cell)
        self._chosen: dict[Cell, str] = {}
        self.added: list[Chair] = []

    def suggest(self, cell: Cell, count: int) -> list[Suggestion]:
        """The best first."""
        # SciPy is slow to import.
        from scheduler_core.programme.problem.relatedness.graph import affinity

        graph, people = self._facts.relatedness, self._facts.people
        rows = [graph.number[i] for i in self._timetable.sittings[cell].papers]
        near = affinity(graph.components.between(rows)).mean(axis=0) + 1

        def authors() -> Iterator[str]:
            seen = set(self._listed)
            for row in (-near).argsort(kind="stable"):
                for key in people.authors[graph.ids[row]]:
                    if key not in seen and self.can(key, cell):
                        yield key
                    seen.add(key)

        scored = []
        listed = [key for key in self._listed if self.can(key, cell)]
        for key in (*listed, *islice(authors(), WEIGHED)):
            chair = self._listed.get(key) or self._authors[key]
            paper = max(people.papers.get(key, ()), key=lambda i: near[graph.number[i]], default="")
            value = near[graph.number[paper]] if paper else near.mean()
            # Someone who offered to chair this topic, or any, is as near as its own talks.
            if self.sessions[cell].topic in chair.topics or not (paper or chair.topics):
                value = near.max()
            scored.append((-value * self._standing(key), Suggestion(key, chair, paper)))
        return [own for _value, own in sorted(scored, key=lambda pair: pair[0])[:count]]

    def _standing(self, key: str) -> float:
        further = min(MOST_FURTHER_PAPERS, len(self._facts.people.papers.get(key, ())[1:]))
        addressed = any(own[key].email for own in (self._listed, self._authors) if key in own)
        return (
            LISTED ** (key in self._listed and self._listed[key] not in self.added)
            * SPEAKER ** (key in self._speakers)
            * EACH_FURTHER_PAPER**further
            * EACH_SESSION ** len(self._duties[key])
            * NO_ADDRESS ** (not addressed)
            * REMOTE ** (key in self._remote)
        )

    def can(self, key: str, cell: Cell) -> bool:
        facts, chair = self._facts, self._listed.get(key) or self._authors.get(key)
        if chair is None or (key, cell) in self._declined:
            return False
        duties, most = self._duties[key], facts.most_sessions(chair)
        if self._names.get(name_key(chair.name), key) != key:
            return False
        if most is not None and len(duties) >= most:
            return False
        if key not in self._busy:
            self._busy[key] = busy_blocks(facts, self._timetable, chair)
        if cell[0] in self._busy[key] or any(facts.cells.meet(b, cell[0]) for b, _room in duties):
            return False
        homes = facts.people.affiliations_of(chair) if facts.weight(CHAIR_COLLEAGUE) else {}
        talks = self._timetable.sittings[cell].papers
        return all(homes.keys().isdisjoint(facts.people.affiliations[i]) for i in talks)

    def choose(self, key: str, cell: Cell) -> None:
        """An author who is not a listed chair yet joins `added`."""
        if key not in self._listed:
            # A copy of the address would make two people of one when the paper's is corrected.
            author, has_namesake = self._authors[key], " " in key
            self._listed[key] = author if has_namesake else replace(author, email="")
            self._names[name_key(self._listed[key].name)] = key
            self.added.append(self._listed[key])
        for cells in self._duties.values():
            cells.discard(cell)
        self._duties[key].add(cell)
        self._chosen[cell] = self._listed[key].name

    def fill(self) -> int:
        """Give each open session its best suggestion, and count those that got one."""
        before = len(self._chosen)
        for cell, session in self.sessions.items():
            if not session.chair and not session.chair_pinned:
                for best in self.suggest(cell, 1):
                    self.choose(best.key, cell)
        return len(self._chosen) - before

    @property
    def plan(self) -> Plan:
        """With the chosen chairs. They are not pinned, so that a later clash frees them."""
        sessions = (
            replace(s, chair=self._chosen[s.cell], chair_pinned=False)
            if s.cell in self._chosen
            else s
            for s in self._plan.sessions
        )
        return replace(self._plan, sessions=tuple(sessions))


def _as_chairs(facts: Facts) -> dict[str, Chair]:
    """Every author, with all their affiliations, and an address if they have one."""
    people = facts.people
    homes: dict[str, dict[str, None]] = defaultdict(dict)
    emails = {key: record.email for key, record in people.records.items()}
    for person in (person for paper in facts.papers.values() for person in people_of(paper)):
        key = people.key(person)
        homes[key].update(dict.fromkeys(people.affiliations_of(person).values()))
        emails[key] = emails.get(key) or person.email
    return {key: Chair(people.names[key], "/".join(own), emails[key]) for key, own in homes.items()}
