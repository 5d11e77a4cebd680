"""From a problem to the engine's arrays."""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import Any

import numpy as np

from scheduler_core.programme.engine.model import HARD, NONE, Model
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell, Plan
from scheduler_core.programme.problem.timetable import DAY, Timetable, deadlines, gaps, slot_seconds
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.coherence import overlap_prices
from scheduler_core.search.arrays import ints, ragged

_NEVER = 1 << 60


class Encoding:
    """The numbers that stand for a problem's records, and its `model`.

    `previous` is the plan that papers should stay close to. `width` is the most papers that a
    session must be able to hold at the start.
    """

    def __init__(self, facts: Facts, previous: Plan | None = None, width: int = 0) -> None:
        self.facts = facts
        self.papers = list(facts.presentations.values())
        self.paper = {paper: n for n, paper in enumerate(facts.presentations)}
        self.topic = {topic: n for n, topic in enumerate(facts.topics)}
        self.cells = [(block, room) for block in facts.blocks for room in facts.rooms]
        self.cell = {cell: n for n, cell in enumerate(self.cells)}
        self.clashes = self._clashes()
        self.topic_clashes = self._topic_clashes()
        with_room_wish = dict.fromkeys(w.paper for w in facts.problem.wishes if w.paper and w.room)
        self.room_row = {paper: row for row, paper in enumerate(with_room_wish, 1)}
        self.model = Model(
            **self._by_paper(),
            **self._by_topic(),
            **self._by_block(),
            **self._anchors(previous),
            **self._repeats(),
            **self._relatedness(),
            width=width,
        )

    def _clashes(self) -> list[dict[int, list[int]]]:
        """For each paper and other paper: a shared speaker, the block price and the slot price."""
        weight, conflicts = self.facts.weight, self.facts.conflicts
        clashes: list[dict[int, list[int]]] = [{} for _ in self.papers]
        for pairs, prices in (
            (conflicts.speakers, (weight(rules.SPEAKER_CLASH), 0, 0)),
            (conflicts.authors, (0, weight(rules.AUTHOR_CLASH), weight(rules.AUTHOR_SAME_TIME))),
            (conflicts.listeners, (0, weight(rules.HEAR), weight(rules.HEAR_SAME_TIME))),
        ):
            for one, other in pairs if any(prices) else ():
                a, b = self.paper[one], self.paper[other]
                before = clashes[a].get(b, [0, 0, 0])
                clashes[a][b] = clashes[b][a] = [x + y for x, y in zip(before, prices, strict=True)]
        return clashes

    def _topic_clashes(self) -> list[dict[int, int]]:
        """For each topic and other topic, the price of two of their sessions in parallel."""
        facts = self.facts
        prices: Counter[tuple[str, str]] = Counter()
        for topic, others in facts.similarity.items():
            for other, strength in others.items():
                prices[topic, other] += strength * facts.weight(rules.SIMILAR_TOPICS)
        for topic, other in facts.conflicts.chaired_topics:
            prices[topic, other] += facts.weight(rules.TOPIC_CHAIR)
            prices[other, topic] += facts.weight(rules.TOPIC_CHAIR)
        topic_clashes: list[dict[int, int]] = [{} for _ in range(len(self.topic) + 1)]
        for (topic, other), price in prices.items():
            if price and topic in self.topic and other in self.topic:
                topic_clashes[self.topic[topic]][self.topic[other]] = price
        return topic_clashes

    def _by_paper(self) -> dict[str, Any]:
        facts = self.facts
        successor, predecessor = np.full((2, len(self.papers)), NONE)
        for first, second in facts.successor.items():
            successor[self.paper[first]] = self.paper[second]
            predecessor[self.paper[second]] = self.paper[first]
        ranks = ragged([map(self.topic.__getitem__, dict.fromkeys(p.topics)) for p in self.papers])
        clashes = ragged(self.clashes)
        same_time = (rules.AUTHOR_SAME_TIME, rules.HEAR_SAME_TIME, rules.ORDER)
        return {
            "papers": len(self.papers),
            "has_pauses": facts.settings.pauses and any(map(facts.weight, same_time)),
            "slots": ints(paper.slots for paper in self.papers),
            "order": ints(paper.order for paper in self.papers),
            "room_row": ints(self.room_row.get(paper, 0) for paper in facts.presentations),
            "successor": successor,
            "predecessor": predecessor,
            "rank_start": ranks[0],
            "rank_topic": ranks[1],
            "clash_start": clashes[0],
            "clash_paper": clashes[1],
            "clash_speaker": ints(own[0] for row in self.clashes for own in row.values()),
        }

    def _by_topic(self) -> dict[str, Any]:
        count = len(self.topic)
        members: list[list[int]] = [[] for _ in range(count + 1)]
        ordered = np.zeros(count + 1, np.int64)
        for n, paper in enumerate(self.papers):
            listed = [self.topic[topic] for topic in dict.fromkeys(paper.topics)]
            for topic in listed or [count]:
                members[topic].append(n)
            if paper.order and self.facts.weight(rules.ORDER):
                ordered[listed or slice(count)] = 1
        (member_start, member), (topic_clash_start, topic_clash) = (
            ragged(members),
            ragged(self.topic_clashes),
        )
        return {
            "topics": count,
            "has_order": ordered.any(),
            "ordered": ordered,
            "member_start": member_start,
            "member": member,
            "topic_clash_start": topic_clash_start,
            "topic_clash": topic_clash,
        }

    def _by_block(self) -> dict[str, Any]:
        facts, blocks = self.facts, list(self.facts.blocks.values())
        midnight = {block.id: DAY * block.date.toordinal() for block in blocks}
        rest = {gap.block: gap.least for gap in gaps(facts) if not gap.lunch}
        latest = {cell: midnight[cell[0]] + end for cell, end in deadlines(facts).items()}
        next_dates = [block.date for block in blocks[1:]] + [None]
        return {
            "blocks": len(blocks),
            "rooms": len(facts.rooms),
            "has_overruns": any(block.capacity > block.slots for block in blocks),
            "usual": ints(block.slots for block in blocks),
            "capacity": ints(block.capacity for block in blocks),
            "block_start": ints(midnight[block.id] + 60 * block.start for block in blocks),
            "minutes": ints(block.end - block.start for block in blocks),
            "slot_seconds": ints(map(slot_seconds, blocks)),
            "posters": ints(block.posters for block in blocks),
            "runs_on": ints(b.date == date for b, date in zip(blocks, next_dates, strict=True)),
            "rest": ints(rest.get(block.id, NONE) for block in blocks),
            "block_of": ints(facts.block_number[block] for block, _ in self.cells),
            "room_of": ints(facts.room_number[room] for _, room in self.cells),
            "is_open": ints(cell in facts.open_cells for cell in self.cells),
            "deadline": ints(latest.get(cell, _NEVER) for cell in self.cells),
        }

    def _anchors(self, previous: Plan | None) -> dict[str, Any]:
        pin_cell, pin_index, previous_cell, previous_slot = np.full((4, len(self.papers)), NONE)
        for n, paper in enumerate(self.papers):
            if paper.pin:
                cell: Cell = paper.pin.block, paper.pin.room
                pin_cell[n], pin_index[n] = self.cell.get(cell, NONE), (paper.pin.position or 0) - 1
        if previous and self.facts.weight(rules.STABILITY):
            for i, talk in Timetable(self.facts, previous).talks.items():
                previous_cell[self.paper[i]] = self.cell[talk.session.cell]
                previous_slot[self.paper[i]] = talk.slot
        return {
            "has_anchors": (pin_cell != NONE).any() or (previous_cell != NONE).any(),
            "pin_price": HARD * self.facts.weight(rules.MOVED_PIN),
            "pin_cell": pin_cell,
            "pin_index": pin_index,
            "previous_cell": previous_cell,
            "previous_slot": previous_slot,
        }

    def _repeats(self) -> dict[str, Any]:
        facts, people = self.facts, self.facts.people
        busy = [key for key, own in people.papers.items() if len(own) > 1]
        counted = facts.weight(rules.AUTHOR_APART) or facts.weight(rules.AUTHOR_REPEATS)
        author = {key: n for n, key in enumerate(busy if counted else ())}
        authors = ragged(
            [[author[k] for k in people.authors[i] if k in author] for i in facts.presentations]
        )
        limit = facts.settings.affiliation_limit if facts.weight(rules.AFFILIATION) else 0
        home: dict[str, int] = defaultdict(lambda: len(home), {"": NONE})
        return {
            "has_repeats": bool(author or limit),
            "author_start": authors[0],
            "author": authors[1],
            "affiliation_limit": limit,
            "affiliation": ints(
                home[people.affiliation[i] if limit else ""] for i in facts.presentations
            ),
        }

    def _relatedness(self) -> dict[str, Any]:
        cohesion, overlap = map(self.facts.weight, (rules.COHESION, rules.OVERLAP))
        count = len(self.papers)
        start, nearest = np.zeros(count + 1, np.int64), np.zeros(count, np.int64)
        paper = affinity = np.zeros(0, np.int64)
        if cohesion or overlap:
            graph = self.facts.relatedness.neighbours
            start, paper, affinity = graph.indptr, graph.indices, graph.data.astype(np.int64)
            nearest = self.facts.relatedness.nearest_affinity
        owner = np.repeat(np.arange(count), np.diff(start))
        nearest_first = np.lexsort((-affinity, owner))
        price = overlap_prices(affinity[nearest_first], overlap)
        return {
            "has_relatedness": len(paper) > 0,
            "cohesion_weight": cohesion,
            "near_start": start,
            "near_paper": paper[nearest_first],
            "near_affinity": affinity[nearest_first],
            "near_price": price,
            "near_price_sum": np.bincount(owner, price, count),
            "nearest_affinity": nearest,
        }
