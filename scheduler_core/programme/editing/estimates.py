"""A quick guess at what a move costs, to choose the few that are worth scoring by every rule."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from scheduler_core.programme.editing.moves import Place, Swap, SwapSessions, topic_for
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.problem.time_zones import bad_hour_penalty
from scheduler_core.programme.problem.timetable import Timetable, deadlines, slot_seconds
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.coherence import COHESION_DIVISOR, OVERLAP_DIVISOR
from scheduler_core.rules import Rule
from scheduler_core.tables.names import name_key

# Where the papers of a move go.
Moved = Mapping[str, Cell | None]

HARD = 10**9
HOPELESS = 3 * HARD
# The rule to be mended counts this much at least, so that moves which mend it come first.
URGENT = 100_000


class Estimator:
    """It knows the rules that depend on a paper's cell, but not those on clock times or order."""

    def __init__(self, facts: Facts, timetable: Timetable, urgent: Rule | None = None) -> None:
        self.facts, self.sittings = facts, timetable.sittings
        self.cell = {paper: talk.session.cell for paper, talk in timetable.talks.items()}
        self.weight = {rule.id: facts.weight(rule) * HARD**rule.hard for rule in rules.RULES}
        if urgent and urgent not in rules.GRADED_RULES:
            self.weight[urgent.id] = max(URGENT, 2 * self.weight[urgent.id])
        self.deadlines = deadlines(facts)
        self.rivals: dict[str, Counter[str]] = defaultdict(Counter)
        for pairs, rule in (
            (facts.conflicts.speakers, rules.SPEAKER_CLASH),
            (facts.conflicts.authors, rules.AUTHOR_CLASH),
            (facts.conflicts.listeners, rules.HEAR),
        ):
            for a, b in pairs:
                self.rivals[a][b] += self.weight[rule.id]
                self.rivals[b][a] += self.weight[rule.id]
        self.wishes: Counter[tuple[str, str, str, str]] = Counter()
        for wish in facts.problem.wishes:
            self.wishes[wish.paper, wish.topic, wish.block, wish.room] += wish.penalty
        self.chairs = {name_key(chair.name): chair for chair in facts.problem.chairs}
        self.chair = {cell: name_key(own.session.chair) for cell, own in self.sittings.items()}
        self.duties = Counter((cell[0], key) for cell, key in self.chair.items() if key)
        self.topic_cells: dict[str, list[Cell]] = defaultdict(list)
        for cell, sitting in self.sittings.items():
            self.topic_cells[sitting.session.topic].append(cell)
        self.predecessor = {b: a for a, b in facts.successor.items()}
        self.near = cache(self._near)
        self.names = cache(self._names)
        self.present = cache(lambda cell: self._session(cell, self.papers_at(cell), cell, {}))

    def papers_at(self, cell: Cell) -> tuple[str, ...]:
        return self.sittings[cell].papers if cell in self.sittings else ()

    def change(self, move: Place | Swap | SwapSessions) -> int:
        if isinstance(move, SwapSessions):
            return self._sessions_swapped(move.cell, move.other)
        origin = self.cell.get(move.papers[0])
        others = move.others if isinstance(move, Swap) else ()
        goal = self.cell[others[0]] if isinstance(move, Swap) else move.cell
        moved = {**dict.fromkeys(move.papers, goal), **dict.fromkeys(others, origin)}
        if self._misfits(move.papers, goal, others):
            return HOPELESS
        change = 0
        for cell in {origin, goal}:
            if cell:
                papers = [i for i in self.papers_at(cell) if i not in moved]
                papers += [i for i in moved if moved[i] == cell]
                change += self._session(cell, papers, cell, moved) - self.present(cell)
        return change

    def _misfits(self, papers: Sequence[str], cell: Cell, leaving: Sequence[str]) -> bool:
        """Whether no topic would suit. Most moves end here, which spares working them out."""
        own = self.facts.papers[papers[0]].topics
        if not (own and self.weight[rules.WRONG_TOPIC.id] and cell in self.sittings):
            return False
        staying = [paper for paper in self.papers_at(cell) if paper not in leaving]
        return (
            topic_for(self.facts, [*staying, *papers], self.sittings[cell].session.topic) not in own
        )

    def _sessions_swapped(self, one: Cell, other: Cell) -> int:
        goal = {one: other, other: one}
        moved = {i: goal[cell] for cell in goal for i in self.papers_at(cell)}
        change = sum(
            self._session(goal[cell], self.papers_at(cell), cell, moved) - self.present(cell)
            for cell in goal
        )
        for topic in {self.sittings[cell].session.topic for cell in goal if cell in self.sittings}:
            change += self._topic(topic, goal) - self._topic(topic, {}) if topic else 0
        return change

    def _session(self, cell: Cell, papers: Sequence[str], head: Cell, moved: Moved) -> int:
        """The cost of these papers in `cell`, under the topic and chair that are now at `head`."""
        if not papers:
            return 0
        facts, weight, block = self.facts, self.weight, self.facts.blocks[cell[0]]
        present = self.sittings[head].session.topic if head in self.sittings else ""
        topic = topic_for(facts, papers, present)
        load = sum(facts.papers[i].slots for i in papers)
        end = 60 * block.start + load * slot_seconds(block)
        counts = [
            (rules.CLOSED_ROOM, cell not in facts.open_cells),
            (rules.OVER_CAPACITY, max(0, load - block.capacity)),
            (rules.OVERFULL, max(0, load - block.slots)),
            (rules.THIN, 2 * load < block.slots),
            (rules.SHORT_BREAK, not block.posters and end > self.deadlines.get(cell, end)),
            (rules.BLOCK_ROOM, self.wishes["", "", *cell]),
            (rules.TOPIC_BLOCK, topic and self.wishes["", topic, cell[0], ""]),
            (rules.TOPIC_ROOM, topic and self.wishes["", topic, "", cell[1]]),
            *self._chairing(cell, papers, head),
        ]
        cost = sum(weight[rule.id] * int(count) for rule, count in counts if count)
        return cost + sum(self._paper(i, cell, topic, papers, moved) for i in papers)

    def _chairing(self, cell: Cell, papers: Sequence[str], head: Cell) -> list[tuple[Rule, int]]:
        facts, key = self.facts, self.chair.get(head)
        if not key or (chair := self.chairs.get(key)) is None:
            return []
        home, own = name_key(chair.affiliation), facts.people.papers.get(key, ())
        moves = head[0] != cell[0]
        return [
            (rules.CHAIR_TWICE, moves and self.duties[cell[0], key]),
            (rules.CHAIR_COLLEAGUE, sum(facts.people.affiliation[i] == home != "" for i in papers)),
            (
                rules.CHAIR_ELSEWHERE,
                moves and sum(self.cell.get(i, "-")[0] == cell[0] for i in own),
            ),
            (rules.CHAIR_AWAY, cell[0] in facts.blocks_named(chair.unavailable)),
        ]

    def _paper(
        self,
        paper: str,
        cell: Cell,
        topic: str,
        company: Sequence[str],
        moved: Moved,
    ) -> int:
        facts, weight, own = self.facts, self.weight, self.facts.papers[paper]
        block, room = cell
        cost = weight[rules.UNAVAILABLE.id] * (block in facts.excluded_blocks[paper])
        if topic in own.topics:
            cost += weight[rules.TOPIC_RANK.id] * own.topics.index(topic)
        elif own.topics:
            cost += weight[rules.WRONG_TOPIC.id]
        if own.time_zone:
            hour = bad_hour_penalty(facts.settings, own.time_zone, facts.blocks[block])
            cost += weight[rules.TIME_ZONE.id] * hour
        if self.wishes:
            cost += weight[rules.PAPER_BLOCK.id] * own.slots * self.wishes[paper, "", block, ""]
            cost += weight[rules.PAPER_ROOM.id] * own.slots * self.wishes[paper, "", "", room]
        for rival, price in self.rivals[paper].items() if paper in self.rivals else ():
            there = moved.get(rival, self.cell.get(rival))
            cost += price if there and there[0] == block and there[1] != room else 0
        for neighbour in (facts.successor.get(paper), self.predecessor.get(paper)):
            cost += weight[rules.BROKEN_CHAIN.id] if neighbour and neighbour not in company else 0
        cost += weight[rules.CHAIR_ELSEWHERE.id] * sum(
            self.duties.get((block, key), 0) for key in self.names(paper)
        )
        affinity, by_block = self.near(paper)
        inside = sum(affinity.get(other, 0) for other in company)
        beside = by_block.get(block, 0) - sum(affinity.get(i, 0) for i in self.papers_at(cell))
        cost += weight[rules.OVERLAP.id] * beside // OVERLAP_DIVISOR
        return cost - weight[rules.COHESION.id] * inside // COHESION_DIVISOR // max(
            1, len(company) - 1
        )

    def _names(self, paper: str) -> list[str]:
        people = self.facts.people
        return [name_key(people.names[key]) for key in people.authors[paper]]

    def _near(self, paper: str) -> tuple[dict[str, int], dict[str, int]]:
        """The paper's affinity to each of its neighbours, and to all of them in each block."""
        if not any(self.weight[rule.id] for rule in rules.GRADED_RULES):
            return {}, {}
        graph = self.facts.relatedness
        row, number = graph.neighbours, graph.number[paper]
        span = slice(row.indptr[number], row.indptr[number + 1])
        others = (graph.ids[n] for n in row.indices[span].tolist())
        affinity = dict(zip(others, row.data[span].tolist(), strict=True))
        by_block: Counter[str] = Counter()
        for other, value in affinity.items():
            by_block[self.cell.get(other, ("",))[0]] += value
        return affinity, by_block

    def _topic(self, topic: str, goal: dict[Cell, Cell]) -> int:
        def cells_of(name: str) -> Iterable[Cell]:
            return (goal.get(cell, cell) for cell in self.topic_cells.get(name, ()))

        weight, cells = self.weight, list(cells_of(topic))
        blocks = Counter(block for block, _ in cells)
        numbers = [self.facts.block_number[block] for block in blocks]
        similar = sum(
            strength * blocks[block]
            for other, strength in self.facts.similarity.get(topic, {}).items()
            for block, _ in cells_of(other)
        )
        return (
            weight[rules.TOPIC_ROOMS.id] * len({room for _, room in cells})
            + weight[rules.TOPIC_PARALLEL.id] * (len(cells) - len(blocks))
            + weight[rules.TOPIC_GAP.id] * (max(numbers) - min(numbers) >= len(numbers))
            + weight[rules.SIMILAR_TOPICS.id] * similar
        )
