"""Chairs for sessions, as an exact minimum-cost flow.

A unit of flow runs from the source through a chair, then that chair in one block, to a session.
An arc from every chair to every session would be quadratic, so each block's sessions hang from a
binary tree, and a chair is joined only to the few subtrees that cover what they may take.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from scheduler_core.programme.problem import Chair
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell, Plan, Session
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.programme.rules.catalogue import CHAIR_COLLEAGUE
from scheduler_core.tables.names import name_key

# So a chair of the topic takes a second session before an idle outsider is asked, but no third.
EACH_EARLIER_SESSION = 2
OFF_TOPIC = 3
KEPT = -1_000

_SOURCE, _SINK = 0, 1


def assign_chairs(facts: Facts, plan: Plan, previous: Plan | None = None) -> Plan:
    """Give as many sessions as possible a legal chair, and leave pinned chairs alone.

    Among such assignments it keeps the chairs of `previous`, then weighs topic against load.
    """
    chosen = _choose(facts, Timetable(facts, plan), previous or Plan())
    sessions = (
        s if s.chair_pinned else replace(s, chair=chosen.get(s.cell, "")) for s in plan.sessions
    )
    return replace(plan, sessions=tuple(sessions))


def _choose(facts: Facts, timetable: Timetable, previous: Plan) -> dict[Cell, str]:
    vacant: dict[str, list[Session]] = defaultdict(list)
    pinned: dict[str, list[str]] = defaultdict(list)
    for sitting in timetable.sittings.values():
        if (session := sitting.session).chair_pinned:
            pinned[name_key(session.chair)].append(session.block)
        else:
            vacant[session.block].append(replace(session, papers=sitting.papers))
    if not (vacant and facts.problem.chairs):
        return {}

    network = _Network()
    trees = {block: _BlockTree(network, facts, own) for block, own in vacant.items()}
    before = {(name_key(s.chair), s.block): s.room for s in previous.sessions if s.chair}
    # A session records only its chair's name, so of two namesakes the last one serves.
    chairs = {name_key(chair.name): chair for chair in facts.problem.chairs}
    names: dict[int, str] = {}
    for key, chair in chairs.items():
        own = facts.people.papers.get(facts.people.key(chair), [])
        busy = {timetable.talks[i].session.block for i in own if i in timetable.talks}
        busy |= facts.blocks_named(chair.unavailable) | set(pinned[key])
        topics = chair.topics or tuple(t for i in own for t in facts.papers[i].topics[:1])
        home = name_key(chair.affiliation) if facts.weight(CHAIR_COLLEAGUE) else ""
        free = [block for block in trees if block not in busy]
        person = network.node()
        names[person] = chair.name
        for load in range(len(pinned[key]), _most_sessions(chair, len(pinned[key]) + len(free))):
            network.arc(_SOURCE, person, 1, EACH_EARLIER_SESSION * load)
        for block in free:
            duty = network.node()
            network.arc(person, duty, 1)
            trees[block].offer(duty, home, topics, before.get((key, block)))

    cells = {node: cell for tree in trees.values() for cell, node in tree.leaves.items()}
    return {cells[last]: names[first] for first, last in network.paths(len(cells))}


def _most_sessions(chair: Chair, possible: int) -> int:
    return possible if chair.max_sessions is None else min(possible, chair.max_sessions)


class _Network:
    def __init__(self) -> None:
        self._nodes = 2
        self._arcs: list[int] = []

    def node(self) -> int:
        self._nodes += 1
        return self._nodes - 1

    def arc(self, tail: int, head: int, capacity: int, cost: int = 0) -> None:
        self._arcs += (tail, head, capacity, cost)

    def paths(self, most: int) -> Iterator[tuple[int, int]]:
        """The first and last inner node of each unit of the cheapest largest flow."""
        from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

        tails, heads, capacities, costs = np.array(self._arcs).reshape(-1, 4).T
        solver = SimpleMinCostFlow()
        arcs = solver.add_arcs_with_capacity_and_unit_cost(tails, heads, capacities, costs)
        solver.set_node_supply(_SOURCE, most)
        solver.set_node_supply(_SINK, -most)
        if (status := solver.solve_max_flow_with_min_cost()) != solver.OPTIMAL:
            raise RuntimeError(f"the assignment of chairs failed: {status}")
        flows = solver.flows(arcs)
        onward: dict[int, list[int]] = defaultdict(list)
        for arc in np.flatnonzero(flows):
            onward[int(tails[arc])] += [int(heads[arc])] * int(flows[arc])
        for first in onward[_SOURCE]:
            last = first
            while (following := onward[last].pop()) != _SINK:
                last = following
            yield first, last


class _BlockTree:
    """A block's vacant sessions, sorted by topic so that each topic is one span of leaves."""

    def __init__(self, network: _Network, facts: Facts, sessions: list[Session]) -> None:
        self._network = network
        self._block, self._size = sessions[0].block, len(sessions)
        sessions = sorted(sessions, key=lambda session: session.topic)
        self._place = {session.room: place for place, session in enumerate(sessions)}
        self._colleagues: dict[str, set[int]] = defaultdict(set)
        for place, session in enumerate(sessions):
            for home in filter(None, map(facts.people.affiliation.get, session.papers)):
                self._colleagues[home].add(place)
        self._spans: dict[str, tuple[int, int]] = {}
        start = 0
        for topic, count in Counter(session.topic for session in sessions).items():
            self._spans[topic] = start, start + count
            start += count
        # As in a heap: node n has the children 2n and 2n + 1, and the leaves come last.
        self._tree = [network.node() for _ in range(2 * self._size)]
        for child in range(2, 2 * self._size):
            network.arc(self._tree[child // 2], self._tree[child], self._size)
        self.leaves = {s.cell: self._tree[self._size + n] for n, s in enumerate(sessions)}
        for leaf in self.leaves.values():
            network.arc(leaf, _SINK, 1)
        self._entrances: dict[tuple[int, int, str], int] = {}

    def offer(self, duty: int, home: str, topics: tuple[str, ...], room: str | None) -> None:
        """Join a chair of affiliation `home`, who had `room` before, to what they may take."""
        home = home if home in self._colleagues else ""
        self._network.arc(duty, self._entrance(0, self._size, home), 1, OFF_TOPIC)
        for topic in dict.fromkeys(topics):
            if topic in self._spans:
                self._network.arc(duty, self._entrance(*self._spans[topic], home), 1)
        if room in self._place and self._place[room] not in self._colleagues.get(home, ()):
            self._network.arc(duty, self.leaves[self._block, room], 1, KEPT)

    def _entrance(self, start: int, stop: int, home: str) -> int:
        """A node that leads to the span's sessions, but for those with a paper from `home`."""
        if (key := (start, stop, home)) not in self._entrances:
            node = self._entrances[key] = self._network.node()
            barred = sorted(p for p in self._colleagues.get(home, ()) if start <= p < stop)
            for end in (*barred, stop):
                for subtree in self._cover(start, end):
                    self._network.arc(node, subtree, self._size)
                start = end + 1
        return self._entrances[key]

    def _cover(self, start: int, stop: int) -> Iterator[int]:
        start, stop = start + self._size, stop + self._size
        while start < stop:
            if start % 2:
                yield self._tree[start]
            if stop % 2:
                yield self._tree[stop - 1]
            start, stop = (start + 1) // 2, stop // 2
