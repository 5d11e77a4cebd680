"""Whether the rooms of each size have blocks enough."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from scheduler_core.findings import Finding, Subject, about, listed
from scheduler_core.messages import Message
from scheduler_core.rooms.problem import Cluster
from scheduler_core.rooms.problem.facts import Facts

# Clusters of these sizes can use only these rooms.
_ROOM_KINDS = {
    (3,): Message("large rooms"),
    (2, 3): Message("medium and large rooms"),
    (1,): Message("small and medium rooms"),
    (1, 2, 3): Message("rooms of any size"),
}


def shortages(facts: Facts) -> Iterator[Finding]:
    """A wider shortage is named only where it exceeds those that it includes."""
    found: dict[tuple[int, ...], int] = {}
    for sizes, kind in _ROOM_KINDS.items():
        clusters = [cluster for cluster in facts.clusters.values() if cluster.size in sizes]
        rooms, offered = _supply(facts, sizes)
        # Small clusters may have no use for a large room, so its closed blocks may be no loss.
        lost = [
            room
            for room in facts.rooms.values()
            if room.size in (sizes if 1 not in sizes else (1, 2))
        ]
        offered -= sum(facts.open_blocks(room.name).count(False) for room in lost)
        needed = sum(cluster.sessions for cluster in clusters)
        crowded = _without_room(facts, clusters, rooms) if sizes != (1,) else []
        short = max(needed - offered, sum(cluster.sessions for cluster in crowded))
        found[sizes] = max(0, short)
        inner = {
            (2, 3): found.get((3,), 0),
            (1, 2, 3): max(found.get((3,), 0), found.get((2, 3), 0)) + found.get((1,), 0),
        }
        if short <= inner.get(sizes, 0):
            continue
        if short == needed - offered:
            message = Message(
                "Too few %(kind)s: their clusters need %(needed)s blocks, and they have "
                "%(offered)s. Blocks short: %(short)s.",
                kind=kind,
                needed=needed,
                offered=offered,
                short=short,
            )
        else:
            message = Message(
                "Too few %(kind)s: there are %(rooms)s, and %(count)s clusters are too long to "
                "share one. Blocks short: %(short)s.",
                kind=kind,
                rooms=rooms,
                count=rooms + len(crowded),
                short=short,
            )
        advice = Message(
            "Add rooms of that size (at least %(count)s), add blocks, or make clusters shorter.",
            count=max(len(crowded), -(-short // facts.blocks)),
        )
        yield Finding("rooms short", "error", message, advice, (Subject("rooms", ""),))


def _supply(facts: Facts, sizes: tuple[int, ...]) -> tuple[int, int]:
    """The rooms that clusters of these sizes may use, and the most blocks that those offer."""
    count = Counter(room.size for room in facts.rooms.values())
    if 1 not in sizes:
        rooms = sum(count[size] for size in sizes)
        return rooms, rooms * facts.blocks
    # A large room takes small clusters only beside a medium one, and never beside a large one.
    hosts = sorted(
        facts.cut(cluster.sessions)[-1] if number == 0 else 1
        for cluster in facts.clusters.values()
        if cluster.size == 2
        for number in range(facts.rooms_needed(cluster))
    )
    large = [cluster for cluster in facts.clusters.values() if cluster.size == 3]
    if sizes == (1,):
        taken = -(-sum(cluster.sessions for cluster in large) // facts.blocks)
        hosts = hosts[: max(0, count[3] - taken)]
        rooms = count[1] + count[2] + len(hosts)
        return rooms, rooms * facts.blocks - sum(hosts)
    rooms = count[1] + count[2] + min(count[3], len(hosts) + sum(map(facts.rooms_needed, large)))
    return rooms, rooms * facts.blocks


def _without_room(facts: Facts, clusters: list[Cluster], rooms: int) -> list[Cluster]:
    """Clusters longer than half a room each need their own. These are the shortest left over."""
    long = [c for c in clusters if facts.blocks < 2 * c.sessions <= 2 * facts.blocks]
    return sorted(long, key=lambda cluster: -cluster.sessions)[rooms:]


def split_clusters(facts: Facts) -> Iterator[Finding]:
    if names := [name for name, own in facts.clusters.items() if own.sessions > facts.blocks]:
        message = Message(
            "These have more sessions than one room can hold, and will be split: %(names)s.",
            names=listed(names),
        )
        yield Finding("split", "note", message, subjects=about("cluster", names))
