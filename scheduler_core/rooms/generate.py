"""Generated congresses: of any size for benchmarks, and a small one with names for the demo."""

from __future__ import annotations

import random
from dataclasses import replace

import numpy as np

from scheduler_core.rooms.problem import Cluster, Part, Plan, Problem, Relation, Room, Settings
from scheduler_core.rooms.problem.facts import Facts

# In the paper's congress, 280 clusters fill 96% of 69 rooms.
_LENGTHS = (1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 5, 6, 6, 8, 9, 12, 16)
_ROOMS_A_FLOOR, _FLOORS = 8, 3

# The sizes of the rooms on each floor of each building. Some blocks stay free, to try edits in.
_DEMO_ROOMS = (((3, 3, 2, 2), (2, 2, 1, 1), (2, 2, 1, 1)), ((3, 2, 2), (2, 2, 1)))
_FIELDS = {
    "en": (
        "Health care; Transport; Energy; Finance; Supply chains; Machine learning; Optimisation",
        "theory; practice; models; data; policy; software; risk; networks; teaching",
        "{0}: {1}",
        ("Convention Centre", "Harbour Hotel"),
        "Operations Research Congress (demo)",
    ),
    "ja": (
        "医療; 交通; エネルギー; 金融; サプライチェーン; 機械学習; 最適化",
        "理論; 実践; モデル; データ; 政策; ソフトウェア; リスク; ネットワーク; 教育",
        "{0}の{1}",
        ("国際会議場", "港ホテル"),
        "オペレーションズ・リサーチ大会（デモ）",
    ),
}


def planted_congress(clusters: int, seed: int = 1) -> tuple[Problem, Plan]:
    """A problem, and the legal plan that it was built around. Related clusters are near in it."""
    rng = random.Random(seed)
    rooms: list[Room] = []
    made: list[Cluster] = []
    parts: list[Part] = []
    names = rng.sample(range(1, clusters + 1), clusters)
    while names:
        building, place = divmod(len(rooms), _ROOMS_A_FLOOR * _FLOORS)
        floor, door = divmod(place, _ROOMS_A_FLOOR)
        size = rng.choices((1, 2, 3), (27, 30, 12))[0]
        x, y = 20 * door + 200 * (building % 6), 100 * (building // 6)
        rooms.append(Room(f"R{len(rooms) + 1}", size, f"B{building + 1}", floor + 1, x, y))
        first, end = 1, 17 - rng.choice((0, 0, 1, 2))
        while first < end and names:
            length = min(rng.choice(_LENGTHS), end - first)
            made.append(Cluster(f"C{names.pop()}", length, max(1, size - rng.randrange(2))))
            parts.append(Part(made[-1].name, rooms[-1].name, first, length))
            first += length
    facts = Facts(Problem(rooms=tuple(rooms)))
    where = np.array([facts.room_number[part.room] for part in parts])
    rows = []
    for cluster, room in zip(made, where, strict=True):
        nearest = np.argsort(facts.distances[room, where], kind="stable")[:16]
        others = [made[n] for n in nearest if made[n] is not cluster]
        chosen = rng.sample(others, min(len(others), 7))
        levels = (5, 5, 4, 4, 4, 3, 3)
        rows += [Relation(cluster.name, c.name, n) for c, n in zip(chosen, levels, strict=False)]
    made.sort(key=lambda cluster: int(cluster.name[1:]))
    return Problem(tuple(made), tuple(rows), tuple(rooms)), Plan(tuple(parts))


def demo(language: str = "en") -> Problem:
    """Seven fields of eight clusters each, over three days in two buildings."""
    fields, aspects, pattern, buildings, title = _FIELDS[language]
    rng = random.Random(8)
    rooms = tuple(
        Room(f"{'CH'[b]}{floor}0{door}", size, buildings[b], floor, 150 * b + 20 * door, 0)
        for b, floors in enumerate(_DEMO_ROOMS)
        for floor, sizes in enumerate(floors, 1)
        for door, size in enumerate(sizes, 1)
    )
    families = [
        [
            Cluster(pattern.format(field, aspect), rng.randint(*span), size)
            for aspect, size, span in zip(
                rng.sample(aspects.split("; "), 8),
                (3, 2, 2, 2, 1, 1, 1, 1),
                ((3, 5), (3, 6), (2, 5), (2, 4), (2, 4), (2, 4), (2, 3), (2, 3)),
                strict=True,
            )
        ]
        for field in fields.split("; ")
    ]
    everyone = [cluster for family in families for cluster in family]
    rows = []
    for family in families:
        for cluster in family:
            near = rng.sample([other for other in family if other is not cluster], 4)
            far = rng.choice([other for other in everyone if other not in family])
            levels = (5, 5, 4, 3, rng.choice((2, 3, 3, 3, 3, 3, 4)))
            for other, level in zip((*near, far), levels, strict=True):
                rows.append(Relation(cluster.name, other.name, level))
    settings = replace(Settings(title), blocks=12)
    return Problem(tuple(everyone), tuple(rows), rooms, settings=settings)
