"""The programme as a CP-SAT model that never costs more than the programme itself.

Papers go into blocks, and topics get sessions in kinds of room. What it leaves out, such as
relatedness and the order inside a session, only adds cost, so its optimum is a lower bound.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from scheduler_core.programme.engine.encoded import EncodedProblem
from scheduler_core.programme.engine.model import HARD, NONE, OVER_CAPACITY, TOPIC_RANK
from scheduler_core.programme.problem.lengths import load_of

Expression = Any
# How many of a topic's longest lengths get cuts of their own.
_SIZES = 8
# Beyond this many choices of a block and a topic, the model takes gigabytes and proves nothing.
_MOST_CHOICES = 60_000
total = cp_model.LinearExpr.sum


class Relaxation:
    """It holds only programmes that keep the hard rules and cost at most `ceiling`.

    `kinds` are lists of rooms that are not told apart, and that pay the least price among them.
    """

    def __init__(
        self, encoded: EncodedProblem, kinds: Sequence[Sequence[int]], ceiling: int
    ) -> None:
        self.encoded, self.m, self.prices = encoded, encoded.model, encoded.prices
        self.kinds, self.ceiling = kinds, min(ceiling, HARD - 1)
        self.cp = cp_model.CpModel()
        self.costs: list[Expression] = []
        papers, blocks = encoded.encoding.papers, encoded.facts.blocks.values()
        self.load = np.array([[load_of(own, block) for block in blocks] for own in papers])
        usable = (self.prices.used < HARD).reshape(self.m.blocks, -1)
        # By block and room, the most load, or 0 where the room is closed.
        self.space = self.m.most_load.reshape(self.m.blocks, -1) * usable
        self.most = self.space.max(axis=1)
        # By paper and block; and by topic, block and paper. Topic `m.topics` is "any".
        self.at: list[dict[int, Expression]] = [{} for _ in papers]
        self.under: dict[tuple[int, int], dict[int, Expression]] = defaultdict(dict)
        # By topic and block: its sessions in each kind of room, and whether it has any.
        self.sessions: dict[tuple[int, int], dict[int, Expression]] = {}
        self.meets: dict[tuple[int, int], Expression] = {}
        self._place_papers()
        self._open_sessions()

    def topics_of(self, paper: int) -> list[int]:
        m = self.m
        return m.rank_topic[m.rank_start[paper] : m.rank_start[paper + 1]].tolist()

    def count(self, topic: int, block: int) -> Expression:
        return total(list(self.sessions[topic, block].values()))

    def pay(self, price: int, amount: Expression) -> None:
        if price > self.ceiling:
            self.cp.add(amount <= 0)
        elif price:
            self.costs.append(int(price) * amount)

    def breach(self, price: int, most: int = 1) -> Expression:
        """A new count of violations at this price."""
        if not (most := min(most, self.ceiling // int(price)) if price else most):
            return 0
        self.pay(price, count := self.cp.new_int_var(0, most, ""))
        return count

    def _place_papers(self) -> None:
        m, prices = self.m, self.prices
        for paper, own in enumerate(self.at):
            by_room = int(prices.paper_room[m.room_row[paper]].min())
            topics, choices = self.topics_of(paper) or [m.topics], []
            pin = m.pin_cell[paper] if m.has_anchors and m.pin_price else NONE
            for block in range(m.blocks) if pin == NONE else [int(m.block_of[pin])]:
                if self.load[paper, block] > self.most[block]:
                    continue
                here = []
                for rank, topic in enumerate(topics):
                    price = prices.paper_block[paper, block] + rank * prices.rule[TOPIC_RANK]
                    if price + by_room + prices.topic_block[topic, block] <= self.ceiling:
                        here.append(chosen := self.cp.new_bool_var(""))
                        self.under[topic, block][paper] = chosen
                        self.pay(price + by_room, chosen)
                if here:
                    own[block] = here[0] if len(here) == 1 else total(here)
                choices += here
            self.cp.add(total(choices) == 1)

    def _open_sessions(self) -> None:
        m, cp, prices = self.m, self.cp, self.prices
        used = prices.used.reshape(m.blocks, -1)
        for block in range(m.blocks):
            loose = self.under.get((m.topics, block), {})
            topics = [t for t in range(m.topics + 1) if loose or (t, block) in self.under]
            for topic in topics:
                self.sessions[topic, block] = {}
            for kind, rooms in enumerate(self.kinds):
                if not (rooms := [room for room in rooms if self.space[block, room]]):
                    continue
                counts = []
                for topic in topics:
                    price = (prices.topic_room[topic, rooms] + used[block, rooms]).min()
                    price += prices.topic_block[topic, block]
                    held = len(self.under.get((topic, block), ())) + len(loose)
                    count = self.breach(price, min(len(rooms), held))
                    if not isinstance(count, int):
                        self.sessions[topic, block][kind] = count
                        counts.append(count)
                cp.add(total(counts) <= len(rooms))
            for topic in topics:
                self._fill(topic, block, loose)
            if loose:
                placed = [
                    (paper, chosen)
                    for topic in topics
                    for paper, chosen in self.under.get((topic, block), {}).items()
                ]
                self._fit(block, placed, [self.sessions[topic, block] for topic in topics])
                sessions = total([self.count(topic, block) for topic in topics])
                cp.add(sessions <= total([chosen for _, chosen in placed]))

    def _fill(self, topic: int, block: int, loose: dict[int, Expression]) -> None:
        """A paper with no topic may stand in any session, and no session is empty."""
        cp, count = self.cp, self.count(topic, block)
        own = self.under.get((topic, block), {}) if topic < self.m.topics else {}
        self.meets[topic, block] = meets = cp.new_bool_var("")
        cp.add(count >= meets)
        cp.add(count <= total([*own.values(), *loose.values()]))
        for kind, sessions in self.sessions[topic, block].items():
            cp.add(sessions <= min(len(self.kinds[kind]), len(own) + len(loose)) * meets)
        for chosen in own.values():
            cp.add(chosen <= meets)
        if own:
            self._fit(block, list(own.items()), [self.sessions[topic, block]])

    def _fit(
        self,
        block: int,
        papers: list[tuple[int, Expression]],
        sessions: list[dict[int, Expression]],
    ) -> None:
        """Bin packing, relaxed: the loads fit in all, also under two ways of rounding them."""
        loads = self.load[[paper for paper, _ in papers], block]
        counts = [count for own in sessions for count in own.values()]
        spaces = np.array([self.space[block, self.kinds[k]].max() for own in sessions for k in own])
        unit, most = int(np.gcd.reduce(loads)), int(self.most[block])
        roundings = [(loads // unit, spaces // unit)]
        for size in sorted(set(loads.tolist()))[-_SIZES:] if len(counts) else ():
            roundings.append((loads // size, spaces // size))
            if 2 * size > most:
                # Beside such a paper, nothing fits that is longer than what it leaves.
                rounded = np.where(loads >= size, most, loads * (loads > most - size))
                roundings.append((rounded, np.full(len(counts), most)))
        weigh = cp_model.LinearExpr.weighted_sum
        for need, have in {(tuple(a.tolist()), tuple(b.tolist())) for a, b in roundings}:
            self.cp.add(weigh([chosen for _, chosen in papers], need) <= weigh(counts, have))


def can_relax(encoded: EncodedProblem) -> bool:
    """Whether the model is small enough to solve, and sessions have the limits that it assumes."""
    m = encoded.model
    choices = max(m.papers, len(m.rank_topic)) * m.blocks
    return choices <= _MOST_CHOICES and bool(encoded.prices.rule[OVER_CAPACITY])


def kinds_of_room(encoded: EncodedProblem) -> list[list[int]]:
    """Rooms that are alike in size, hours and prices."""
    m, prices = encoded.model, encoded.prices
    by_cell = (table.reshape(m.blocks, -1) for table in (m.most_load, prices.used))
    kinds = defaultdict(list)
    for room, column in enumerate(np.vstack([*by_cell, prices.topic_room]).T):
        kinds[column.tobytes()].append(room)
    return list(kinds.values())
