"""The kernels against the plain rules, and the search against brute force."""

from dataclasses import replace
from itertools import permutations, product

import numpy as np
import pytest

from scheduler_core.rooms import rules
from scheduler_core.rooms.engine import encoding as encoding_module
from scheduler_core.rooms.engine.annealer import Annealer, Chain
from scheduler_core.rooms.engine.bisection import bisected, split_between_areas
from scheduler_core.rooms.engine.bound import lower_bound
from scheduler_core.rooms.engine.decoding import plan_of, timetable
from scheduler_core.rooms.engine.encoding import Encoding
from scheduler_core.rooms.engine.ordering import reorder
from scheduler_core.rooms.engine.regions import Region
from scheduler_core.rooms.engine.strategy import search
from scheduler_core.rooms.generate import planted_congress
from scheduler_core.rooms.planner import PLANNER
from scheduler_core.rooms.problem import Cluster, Part, Pin, Plan, Problem, Relation, Room
from scheduler_core.rooms.problem.facts import Facts
from scheduler_core.search.chains import SearchThread
from scheduler_core.search.control import Control
from tests.scheduler_core.rooms.cases import random_problem, schedule, solve, with_cluster


def chain_of(encoding, whole_rooms=False):
    chain = Chain(encoding, SearchThread(Control(), 0, -1, []), whole_rooms)
    chain.load(encoding.start)
    return chain


def packed(encoding, state):
    """The layout with each stretch's parts end to end, whether they fit or not."""
    block, first = [stretch.begins for stretch in encoding.stretches], state.length.copy()
    for part, stretch in enumerate(state.stretch):
        first[part] = block[stretch]
        block[stretch] += state.length[part]
    return plan_of(encoding, state.stretch, first, state.length)


@pytest.mark.parametrize("seed", range(24))
def test_the_kernel_equals_the_rules_after_any_moves(seed, monkeypatch):
    if seed % 4 == 3:
        monkeypatch.setattr(encoding_module, "_MOST_PARTS_IN_A_TABLE", 0)
    problem = random_problem(seed, clusters=9, rooms=9, blocks=6, longest=8)
    problem = with_cluster(problem, "C0", sessions=2, size=2, pinned=(Pin("R0", 3),))
    problem = with_cluster(problem, "C1", sessions=1, size=2, pinned=(Pin("R1"),))
    facts = Facts(problem)
    before = solve(problem, 1) if seed % 5 == 0 else None
    encoding = Encoding(facts, before, before)
    chain, model = chain_of(encoding, whole_rooms=seed % 7 == 6), encoding.model
    for round_ in range(30):
        heat = 30.0 * facts.scale
        chain.run(40, heat, heat * (0, 1, 100)[round_ % 3])
        plan = packed(encoding, chain.state)
        report = rules.score(rules.Schedule(facts, plan))
        pairs = zip(encoding.pieces, plan.parts, strict=True)
        moves = sum(bool(own.former) and own.former.room != part.room for own, part in pairs)
        assert chain.state.cost == report.total + moves * model.move_price
        assert (chain.state.excess == 0) == report.feasible
        assert not {"pin", "placed", "split"} & set(report.costs())


@pytest.mark.parametrize("seed", range(6))
def test_the_timing_kernel_equals_the_rules(seed):
    problem = with_cluster(random_problem(seed, 12, 6, 8), "C0", size=2, pinned=(Pin("R0", 3),))
    encoding = Encoding(Facts(problem))
    table = timetable(encoding, chain_of(encoding).offer().layout)

    def judged():
        return schedule(problem, plan_of(encoding, table.stretch, table.first, table.length))

    table.cost = judged().parallel
    for _ in range(20):
        reorder(encoding.model, table, 30, 3.0)
        assert table.cost == judged().parallel
        assert set(rules.score(judged()).costs()) <= {"walk", "parallel", "rooms used", "placed"}


def brute_force(problem):
    """The least (total, parallel blocks) of any legal plan."""
    facts, best = Facts(problem), []
    for rooms in product(facts.rooms, repeat=len(problem.clusters)):
        block, parts = dict.fromkeys(facts.rooms, 1), []
        for cluster, room in zip(problem.clusters, rooms, strict=True):
            parts.append(Part(cluster.name, room, block[room], cluster.sessions))
            block[room] += cluster.sessions
        if (report := rules.score(rules.Schedule(facts, Plan(tuple(parts))))).feasible:
            best.append((report.total, parts))
    least, timings = min((total for total, _ in best), default=None), []
    for parts in (parts for total, parts in best if total == least):
        options = ([replace(p, first=n) for n in range(1, 6 - p.sessions)] for p in parts)
        plans = (rules.Schedule(facts, Plan(own)) for own in product(*options))
        timings += [plan.parallel for plan in plans if not any(rules.shared_block(plan))]
    return best and (least, min(timings))


@pytest.mark.parametrize("seed", range(30))
def test_tiny_cases_equal_brute_force(seed):
    problem = random_problem(seed)
    plan, optimum = solve(problem), brute_force(problem)
    report = PLANNER.score(problem, plan)
    assert report.feasible == bool(optimum)
    if optimum:
        assert (report.total, schedule(problem, plan).parallel) == optimum
        assert lower_bound(Facts(problem)) <= report.total
        assert [f for f in PLANNER.check(problem) if f.severity == "error"] == []
    else:
        assert [v.rule.id for v in report.violations if v.rule.hard and v.rule.id != "placed"] == []


@pytest.mark.parametrize("seed", range(3))
def test_a_quadratic_assignment_equals_brute_force(seed):
    problem = random_problem(seed, clusters=6, rooms=6)
    clusters = tuple(Cluster(cluster.name, 4) for cluster in problem.clusters)
    problem = replace(problem, clusters=clusters, rooms=tuple(Room(r.name) for r in problem.rooms))
    facts = Facts(problem)
    plans = (
        Plan(tuple(Part(c.name, room, 1, 4) for c, room in zip(clusters, rooms, strict=True)))
        for rooms in permutations(facts.rooms)
    )
    least = min(rules.score(rules.Schedule(facts, plan)).total for plan in plans)
    assert PLANNER.score(problem, solve(problem)).total == least


def test_a_generated_congress_beats_the_plan_it_was_built_around():
    problem, planted = planted_congress(60, seed=2)
    report = PLANNER.score(problem, plan := solve(problem, 400_000))
    assert PLANNER.score(problem, planted).feasible
    assert report.feasible
    assert report.total < PLANNER.score(problem, planted).total
    assert solve(problem, 400_000) == plan


def test_bisection_alone_brings_related_clusters_together():
    encoding = Encoding(Facts(planted_congress(200)[0]))
    chain = chain_of(encoding)
    packed_blindly = chain.offer()
    halved = chain.load(bisected(encoding.model, packed_blindly.layout, chain.thread.random))
    assert halved.cost < packed_blindly.cost / 3


@pytest.mark.parametrize("seed", range(12))
def test_a_region_prices_its_moves_as_the_whole_venue_does(seed):
    problem = random_problem(seed, clusters=14, rooms=12, blocks=6, longest=8)
    problem = with_cluster(problem, "C0", sessions=2, size=2, pinned=(Pin("R0", 3),))
    problem = with_cluster(problem, "C1", sessions=1, size=2, pinned=(Pin("R1"),))
    chain = chain_of(Encoding(Facts(problem)))
    whole, random = chain.offer(), chain.thread.random
    region = Region(chain.model, whole.layout, np.array([*(2 + random.permutation(10)[:6]), 1, 0]))
    annealer = Annealer(region.model, chain.thread)
    before, changes = annealer.load(region.layout), set()
    annealer.load(split_between_areas(region.model, region.layout, 4, random))
    for _ in range(10):
        annealer.run(40, 30.0, 30.0)
        after, state = chain.load(region.put_back(annealer.layout)), annealer.state
        changes.add(change := (after.excess - whole.excess, after.cost - whole.cost))
        assert change == (state.excess - before.excess, state.cost - before.cost)
        assert not {"pin", "split"} & set(
            PLANNER.score(problem, packed(chain.encoding, chain.state)).costs()
        )
    assert len(changes) > 1


def test_families_of_clusters_end_in_one_building_each():
    problem, planted = planted_congress(280, seed=3)
    building = {room.name: room.building for room in problem.rooms}
    family = {part.cluster: building[part.room] for part in planted.parts}
    plan = solve(problem, 12_000_000)
    assert PLANNER.score(problem, plan).feasible
    assert len({(family[part.cluster], building[part.room]) for part in plan.parts}) == 3


@pytest.mark.parametrize("pinned", [False, True])
def test_a_large_venue_that_is_nearly_empty(pinned):
    rooms = tuple(Room(f"R{n}") for n in range(40))
    clusters = Cluster("A", 2), Cluster("B", 2, pinned=(Pin("R7", 1),) * pinned)
    problem = Problem(clusters, (Relation("A", "B", 5),), rooms)
    chain = Chain(
        encoding := Encoding(Facts(problem)), SearchThread(Control(steps=20_000), 0, -1, [])
    )
    search(chain, encoding.start)
    assert chain.thread.best.rank == (0, 0)
