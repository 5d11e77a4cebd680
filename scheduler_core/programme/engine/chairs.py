"""Chairs for sessions, as an exact minimum-cost flow.

A unit of flow runs from the source through a chair, then that chair in one block, to a session.
An arc from every chair to every session would be quadratic, so each block's sessions hang from a
binary tree, and a chair is joined only to the few subtrees that cover what they may take.

Overlapping blocks count as one, which may leave a session open that a chair could take. The flow
is then repeated for the open sessions, so it is exact only where no blocks overlap.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from scheduler_core.programme.problem import Chair
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell, Plan, Session
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.programme.rules.catalogue import CHAIR_COLLEAGUE
from scheduler_core.programme.rules.chairing import busy_blocks, chairs_of
from scheduler_core.tables.names import name_key

# So a chair of the topic takes a second session before an idle outsider is asked, but no third.
EACH_EARLIER_SESSION = 2
OFF_TOPIC = 3
KEPT = -1_000

_SOURCE, _SINK = 0, 1


def assign_chairs(facts: Facts, plan: Plan, previous: Plan | None = None) -> Plan:
    """Give as many sessions of talks as possible a legal chair, and leave pinned chairs alone.

    Among such assignments it keeps the chairs of `previous`, then weighs topic against load.
    """
    timetable = Timetable(facts, plan)
    sessions = [replace(own.session, papers=own.papers) for own in timetable.sittings.values()]
    held = chairs_of(facts, (session for session in sessions if session.chair_pinned))
    needy = [s for s in sessions if not s.chair_pinned and not facts.blocks[s.block].posters]
    while vacant := [session for session in needy if session.cell not in held]:
        chosen = _choose(facts, timetable, vacant, held, previous or Plan())
        held |= chosen
        if not chosen or not any(facts.cells.overlapping.values()):
            break
    chaired = (
        s if s.chair_pinned else replace(s, chair=held[s.cell].name if s.cell in held else "")
        for s in plan.sessions
    )
    return replace(plan, sessions=tuple(chaired))


def _choose(
    facts: Facts,
    timetable: Timetable,
    sessions: list[Session],
    held: dict[Cell, Chair],
    previous: Plan,
) -> dict[Cell, Chair]:
    """Chairs for the vacant sessions, beside the duties that are `held`."""
    vacant: dict[str, list[Session]] = defaultdict(list)
    for session in sessions:
        vacant[session.block].append(session)
    duties: dict[str, list[str]] = defaultdict(list)
    for cell, chair in held.items():
        duties[chair.name].append(cell[0])
    network, stretch = _Network(), _stretches(facts)
    trees = {block: _BlockTree(network, facts, own) for block, own in vacant.items()}
    before = {(name_key(s.chair), s.block): s.room for s in previous.sessions if s.chair}
    # A session records only its chair's name, so of two namesakes the last one serves.
    named = {name_key(chair.name): chair for chair in facts.problem.chairs}
    chairs: dict[int, Chair] = {}
    for key, chair in {facts.people.key(chair): chair for chair in named.values()}.items():
        taken = duties[chair.name]
        busy = busy_blocks(facts, timetable, chair) | facts.cells.blocks_missed(taken)
        own = (facts.presentations[i] for i in facts.people.papers.get(key, ()))
        topics = chair.topics or tuple(topic for paper in own for topic in paper.topics[:1])
        homes = facts.people.affiliations_of(chair) if facts.weight(CHAIR_COLLEAGUE) else {}
        free = [block for block in trees if block not in busy]
        chairs[person := network.node()] = chair
        for load in range(len(taken), _most_sessions(facts, chair, len(taken) + len(free))):
            network.arc(_SOURCE, person, 1, EACH_EARLIER_SESSION * load)
        nodes: dict[str, int] = {}
        for block in free:
            if stretch[block] not in nodes:
                nodes[stretch[block]] = network.node()
                network.arc(person, nodes[stretch[block]], 1)
            was = before.get((name_key(chair.name), block))
            trees[block].offer(nodes[stretch[block]], homes, topics, was)
    cells = {node: cell for tree in trees.values() for cell, node in tree.leaves.items()}
    return (
        {cells[last]: chairs[first] for first, last in network.paths(len(cells))} if chairs else {}
    )


def _stretches(facts: Facts) -> dict[str, str]:
    """For each block, the first of those that overlaps join it to."""
    first: dict[str, str] = {}
    for block in sorted(facts.blocks, key=facts.cells.span.__getitem__):
        known = (first[other] for other in facts.cells.overlapping[block] if other in first)
        first[block] = next(known, block)
    return first


def _most_sessions(facts: Facts, chair: Chair, possible: int) -> int:
    return possible if (most := facts.most_sessions(chair)) is None else min(possible, most)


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
            for home in (home for i in session.papers for home in facts.people.affiliations[i]):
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
        self._entrances: dict[tuple[int, int, frozenset[int]], int] = {}

    def offer(
        self, duty: int, homes: Iterable[str], topics: tuple[str, ...], room: str | None
    ) -> None:
        """Join a chair of these affiliations, who had `room` before, to what they may take."""
        barred = frozenset(place for home in homes for place in self._colleagues.get(home, ()))
        self._network.arc(duty, self._entrance(0, self._size, barred), 1, OFF_TOPIC)
        for topic in dict.fromkeys(topics):
            if topic in self._spans:
                self._network.arc(duty, self._entrance(*self._spans[topic], barred), 1)
        if room in self._place and self._place[room] not in barred:
            self._network.arc(duty, self.leaves[self._block, room], 1, KEPT)

    def _entrance(self, start: int, stop: int, barred: frozenset[int]) -> int:
        """A node that leads to the span's sessions, but for those that are barred."""
        if (key := (start, stop, barred)) not in self._entrances:
            node = self._entrances[key] = self._network.node()
            for end in (*sorted(barred.intersection(range(start, stop))), stop):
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
