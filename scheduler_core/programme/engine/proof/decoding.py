"""From a solution of the relaxation to a programme near it, which a search can then mend."""

from __future__ import annotations

from collections import defaultdict

from scheduler_core.programme.engine.proof.relaxation import Relaxation
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.search.exact import Values


def plan_near(r: Relaxation, values: Values) -> Plan:
    """Every paper gets the solution's block. Rooms and the order in sessions are greedy."""
    encoding, sessions = r.encoded.encoding, []
    names = {number: name for name, number in encoding.topic.items()}
    rooms_of, passed = _rooms(r, values), [0] * (r.m.topics + 1)
    # Papers with no topic come last in their block, and go wherever there is space.
    for block in range(r.m.blocks):
        held: dict[int, list[int]] = defaultdict(list)
        topic_in = {room: topic for topic, own in rooms_of[block].items() for room in own}
        for topic in range(r.m.topics + 1):
            papers = [p for p, at in r.under.get((topic, block), {}).items() if values[at.index]]
            rooms = rooms_of[block][topic] if topic < r.m.topics else [*topic_in]
            _pack(r, block, _in_order(r, papers, passed[topic]), sorted(rooms), held)
            passed[topic] += len(papers)
        for room, papers in held.items():
            ids = tuple(encoding.papers[paper].id for paper in papers)
            cell = encoding.cells[block * r.m.rooms + room]
            sessions.append(Session(*cell, ids, names.get(topic_in[room], "")))
    return Plan(tuple(session for session in sessions if session.papers))


def _rooms(r: Relaxation, values: Values) -> list[dict[int, list[int]]]:
    """By block and topic. Topics go back to rooms they had, and newcomers avoid those rooms."""
    wanted = [
        (block, topic, kind)
        for (topic, block), counts in r.sessions.items()
        for kind, count in counts.items()
        for _ in range(values[count.index])
    ]
    blocks_of = defaultdict(list)
    for block, topic, kind in sorted(wanted):
        blocks_of[topic, kind].append(block)
    found: list[dict[int, list[int]]] = [defaultdict(list) for _ in range(r.m.blocks)]
    free = r.space > 0
    # By first block, which colours an interval graph with the fewest rooms.
    for (topic, kind), blocks in blocks_of.items():
        while blocks:
            left = sorted(set(blocks))
            room = max(r.kinds[kind], key=lambda room: free[left, room].sum())
            for block in (block for block in left if free[block, room]):
                found[block][topic].append(room)
                free[block, room] = False
                blocks.remove(block)
    return found


def _in_order(r: Relaxation, papers: list[int], passed: int) -> list[int]:
    """Long papers first, but for those with a place in their topic's order."""
    line = sorted((p for p in papers if not r.m.order[p]), key=lambda p: -r.m.size[p])
    for paper in sorted((p for p in papers if r.m.order[p]), key=lambda p: r.m.order[p]):
        line.insert(max(0, int(r.m.order[paper]) - passed - 1), paper)
    return line


def _pack(
    r: Relaxation, block: int, papers: list[int], rooms: list[int], held: dict[int, list[int]]
) -> None:
    """First fit. What fits nowhere overfills the emptiest room."""

    def spare(room: int) -> int:
        return int(r.space[block, room] - r.load[held[room], block].sum())

    for paper in papers:
        fitting = (room for room in rooms if spare(room) >= r.load[paper, block])
        held[next(fitting, max(rooms, key=spare))].append(paper)
