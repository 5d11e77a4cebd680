"""Small room plans for tests."""

import random
from dataclasses import replace
from itertools import permutations

from scheduler_core.rooms.planner import PLANNER
from scheduler_core.rooms.problem import (
    Cluster,
    Distances,
    Part,
    Plan,
    Problem,
    Relation,
    Room,
    Settings,
)
from scheduler_core.rooms.problem.facts import Facts
from scheduler_core.rooms.rules import Schedule
from scheduler_core.search.control import Control

PROBLEM = Problem(
    (Cluster("A", 2, 3), Cluster("B", 2, 2), Cluster("C", 3, 1), Cluster("=D <b>", 1, 1)),
    (Relation("A", "B", 5), Relation("A", "C", 4, 2), Relation("C", "A", 5), Relation("B", "C", 3)),
    (Room("Hall", 3), Room("Mid", 2), Room("Nook", 1)),
    (Distances("Hall", {"Mid": 10, "Nook": 30}), Distances("Nook", {"Hall": 40, "Mid": 20})),
    Settings(blocks=4),
)
PLAN = Plan(
    (
        Part("A", "Hall", 1, 2),
        Part("B", "Hall", 3, 2),
        Part("C", "Nook", 2, 3),
        Part("=D <b>", "Nook", 1, 1),
    )
)


def with_cluster(problem, name, **changes):
    own = (replace(c, **changes) if c.name == name else c for c in problem.clusters)
    return replace(problem, clusters=tuple(own))


def with_settings(problem, **changes):
    return replace(problem, settings=replace(problem.settings, **changes))


def moved(name, room, first):
    own = (replace(p, room=room, first=first) if p.cluster == name else p for p in PLAN.parts)
    return Plan(tuple(own))


def schedule(problem=PROBLEM, plan=PLAN):
    return Schedule(Facts(problem), plan)


def solve(problem, steps=20_000, **options):
    return PLANNER.solve(problem, Control(steps=steps, threads=1), **options).plan


def random_problem(seed, clusters=5, rooms=3, blocks=4, longest=3):
    """Odd seeds have one-way distances, and every third has decimals or a price for rooms."""
    rng = random.Random(seed)
    own = [Cluster(f"C{n}", rng.randint(1, longest), rng.randint(1, 3)) for n in range(clusters)]
    halls = [Room(f"R{n}", (3, 2, rng.randint(1, 3))[min(n, 2)]) for n in range(rooms)]
    unit = 0.25 if seed % 3 == 0 else 1
    return Problem(
        tuple(own),
        tuple(
            Relation(a.name, b.name, rng.randint(3, 5), rng.randint(1, 5) * unit)
            for a, b in permutations(own, 2)
            if rng.random() < 0.5
        ),
        tuple(halls),
        tuple(
            Distances(a.name, {b.name: rng.randint(1, 9) * unit for b in others})
            for n, a in enumerate(halls)
            if (others := halls[:n] + halls[n + 1 :] * (seed % 2))
        ),
        Settings(blocks=blocks, weights={"rooms used": 7} if seed % 3 == 1 else {}),
    )
