"""The descents are checked against neighbourhoods written again, plainly, on the plain rules."""

import datetime as dt
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import combinations, groupby, product

import pytest

from scheduler_core.programme.check import check
from scheduler_core.programme.generate import convention
from scheduler_core.programme.planner.solve import solve
from scheduler_core.programme.problem import Block, FixedItem, Settings
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.rules.scoring import score
from scheduler_core.search.control import Control
from tests.scheduler_core.programme.tangled import tangled

UNTIL_DONE = Control(steps=10**9)
UNRELATED = {"cohesion": 0, "overlap": 0}


def rows(facts, plan):
    """For each room and day, its places in order, as (cell, index, paper, topic)."""

    def row(session):
        return facts.blocks[session.block].date, session.room

    ordered = sorted(plan.sessions, key=lambda s: (row(s), facts.block_number[s.block]))
    for _, sessions in groupby(ordered, row):
        yield [(s.cell, n, paper, s.topic) for s in sessions for n, paper in enumerate(s.papers)]


def rewritten(plan, places, papers):
    new = {place[:2]: paper for place, paper in zip(places, papers, strict=True)}
    return Plan(
        tuple(
            replace(s, papers=tuple(new.get((s.cell, n), old) for n, old in enumerate(s.papers)))
            for s in plan.sessions
        )
    )


def papers_at(places):
    return [place[2] for place in places]


def swapped(facts, plan, one, other):
    """Nothing, where a paper would land under a topic that it does not list."""
    for here, there in (*zip(one, other, strict=True), *zip(other, one, strict=True)):
        listed = facts.papers[here[2]].topics
        if here[3] != there[3] and listed and there[3] not in listed:
            return
    yield papers_at(one), rewritten(plan, one + other, papers_at(other + one))


def neighbours(facts, plan, letter):
    """Each move's source papers, and the plan that it leads to."""
    chained = {paper for chain in facts.chains for paper in chain}
    lines = list(rows(facts, plan))
    free = [place for line in lines for place in line if place[2] not in chained]
    if letter == "A":
        for a, b in product(free, free):
            yield from swapped(facts, plan, [a], [b])
    elif letter == "B":
        for chain in facts.chains:
            runs = [
                line[n : n + len(chain)]
                for line in lines
                for n in range(len(line) - len(chain) + 1)
            ]
            for source, run in product([r for r in runs if tuple(papers_at(r)) == chain], runs):
                own = set(papers_at(run))
                if not own & set(chain) and all(
                    set(c) <= own or not set(c) & own for c in facts.chains
                ):
                    yield from swapped(facts, plan, source, run)
    elif letter == "C":
        for a, b in combinations(sorted(facts.open_cells), 2):
            other = {a: b, b: a}
            moved = [(s, other.get(s.cell, s.cell)) for s in plan.sessions]
            sessions = tuple(replace(s, block=block, room=room) for s, (block, room) in moved)
            yield [p for s in plan.sessions if s.cell in other for p in s.papers], Plan(sessions)
    else:
        for line, source in ((row, place) for row in lines for place in row if place in free):
            own = [place for place in line if place[3] == source[3]]
            for target in range(len(own)):
                papers = papers_at(place for place in own if place != source)
                papers.insert(target, source[2])
                yield [source[2]], rewritten(plan, own, papers)


def improvements(facts, plan, letter):
    def rank(report):
        return report.hard, report.total

    now = score(facts, plan)
    violates = {paper for violation in now.violations for paper in violation.items}
    if letter == "C":
        cells = {cell for violation in now.violations for cell in violation.places}
        violates |= {paper for s in plan.sessions if s.cell in cells for paper in s.papers}
    moves = (after for source, after in neighbours(facts, plan, letter) if violates & set(source))
    reports = (score(facts, after) for after in moves)
    return sum(rank(own) < rank(now) and not invariants(own) - invariants(now) for own in reports)


def invariants(report):
    """The breaches of the rules that section 5.2 has every move keep, by rule and place."""
    found = Counter()
    for own in report.violations:
        if own.rule.id in ("H1", "H2", "H3", "H6", "H7"):
            found[own.rule.id, () if own.rule.id == "H3" else own.places] += own.cost
    return found


@pytest.mark.parametrize("method", ["lsf-nr", "lsb", "lsf+", "sa"])
@pytest.mark.parametrize("letter", "ABCD")
def test_no_published_move_breaks_what_the_start_kept(method, letter):
    for seed in range(12):
        given = tangled(seed, papers=26, pins=False, weights=UNRELATED)
        # A few speakers with many talks make it pay to overfill a session.
        papers = (
            replace(p, authors=given.papers[n % 4].authors[:1], speaker="")
            for n, p in enumerate(given.papers)
        )
        facts = Facts(given := replace(given, papers=tuple(papers)))
        start, end = (
            score(facts, solve(given, Control(steps=20_000), name).plan)
            for name in ("start", f"{method}:{letter}")
        )
        assert not invariants(end) - invariants(start), seed
        assert end.costs().get("H5", 0) <= start.costs().get("H5", 0), seed


def test_a_break_beyond_the_longest_is_named_unless_it_is_meant():
    first, second = (
        Block(i, dt.date(2027, 4, 5), start, start + 60, 3) for i, start in (("A", 540), ("B", 630))
    )
    given = replace(small(0), blocks=(first, second), fixed_items=(), settings=Settings())
    meant = replace(given, fixed_items=(FixedItem("Tea", first.date, 600, 630, kind="break"),))
    assert [sum(f.kind == "long break" for f in check(own)) for own in (given, meant)] == [1, 0]


@cache
def small(seed):
    given = tangled(seed, papers=22, pins=False, weights=UNRELATED)
    return replace(given, settings=replace(given.settings, pauses=False))


@pytest.mark.parametrize("method", ["lsf", "lsb", "lsf-cn", "lsf-ns", "lsf-nr", "lsf+"])
@pytest.mark.parametrize("order", ["B", "BC", "BCA", "BCAD", "A", "D"])
def test_a_phase_ends_with_no_improving_move_in_its_neighbourhood(method, order):
    given = small(2)
    plan = solve(given, UNTIL_DONE, f"{method}:{order}").plan
    assert improvements(Facts(given), plan, order[-1]) == 0


@pytest.mark.parametrize("letter", "ABCD")
def test_the_start_does_have_improving_moves(letter):
    given = small(2)
    assert improvements(Facts(given), solve(given, UNTIL_DONE, "start").plan, letter) > 0


@pytest.mark.parametrize("seed", range(3))
def test_the_start_keeps_the_papers_hard_rules_and_leaves_the_first_block_empty(seed):
    given = convention(120, seed)
    spare = replace(given.rooms[0], name="Spare")
    given = replace(given, rooms=(*given.rooms, spare))
    plan = solve(given, UNTIL_DONE, "start").plan
    assert not {"H1", "H2", "H3", "H5", "H6", "H7"} & score(Facts(given), plan).costs().keys()
    assert given.blocks[0].id not in {session.block for session in plan.sessions}


def test_linked_moves_go_below_lsf_and_annealing_below_the_start():
    def total(seed, method, control=UNTIL_DONE):
        given = replace(convention(80, seed), chairs=(), settings=Settings(weights=UNRELATED))
        report = score(Facts(given), solve(given, control, method).plan)
        return report.hard, report.total

    pairs = [(total(seed, "lsf+"), total(seed, "lsf")) for seed in range(4)]
    assert all(linked <= plain for linked, plain in pairs)
    assert any(linked < plain for linked, plain in pairs)
    assert total(0, "sa", Control(steps=50_000)) < total(0, "start")
