import itertools
from dataclasses import replace

import pytest

from scheduler_core.search.control import Control
from scheduler_core.workshops.engine import solve as search
from scheduler_core.workshops.engine.collisions import collisions
from scheduler_core.workshops.generate.years import institute
from scheduler_core.workshops.planner import PLANNER
from scheduler_core.workshops.problem import NO_DATE, Blackout, Booking, Plan, Room
from scheduler_core.workshops.problem.costs import with_stability
from scheduler_core.workshops.problem.facts import Facts
from scheduler_core.workshops.rules import change_cost
from tests.scheduler_core.workshops.small import (
    april,
    feasible_plans,
    plan,
    problem,
    random_problem,
    workshop,
)

CONTROL = Control(60, threads=1)


def solved(own, start=None):
    outcome = PLANNER.solve(own, CONTROL, start=start, previous=start)
    return outcome, PLANNER.score(own, outcome.plan)


def collided(own):
    return [[w.id for w in group] for group in collisions(Facts(own))]


@pytest.mark.parametrize("seed", range(60))
def test_the_optimum_is_that_of_brute_force(seed, monkeypatch):
    own = random_problem(seed)
    least = min((cost for _, cost in feasible_plans(own)), default=None)
    assert bool(collided(own)) == (least is None)
    for many in (search.MANY_OPTIONS, 0):
        monkeypatch.setattr(search, "MANY_OPTIONS", many)
        monkeypatch.setattr(search, "_FIRST_OPTIONS_PER_GROUP", 1)
        outcome, report = solved(own)
        if least is None:
            assert {v.rule.id for v in report.violations if v.rule.hard} <= {
                "fixed",
                "pin",
                "after",
                "allowed room",
            }
            assert not report.feasible
        else:
            assert (report.hard, report.total, outcome.bound) == (0, least, least)


@pytest.mark.parametrize("seed", range(100, 120))
def test_planning_again_is_that_of_brute_force(seed):
    own = random_problem(seed, fixed=0)
    own = replace(own, workshops=tuple(replace(w, pin=None) for w in own.workshops))
    before = solved(replace(own, blackouts=(), apart=()))[0].plan
    facts = Facts(own)

    def changes(after):
        return sum(change_cost(facts, before.of(i), after.of(i)) for i in facts.workshops)

    outcome, report = solved(own, before)
    least = min(cost + changes(after) for after, cost in feasible_plans(own))
    assert (report.hard, report.total + changes(outcome.plan)) == (0, least)
    assert outcome.details["gap"] == 0


@pytest.mark.parametrize("seed", range(40))
def test_the_named_collision_is_a_smallest_one(seed):
    own = random_problem(seed, count=6, fixed=1)
    alone = [replace(w, after="", pin=None, choices=w.choices[:1]) for w in own.workshops]
    own = replace(own, workshops=tuple(alone), settings=replace(own.settings, most_per_week=4))

    def collide(workshops):
        return not any(feasible_plans(replace(own, workshops=workshops)))

    sets = (s for size in range(1, 7) for s in itertools.combinations(alone, size))
    smallest = next(filter(collide, sets), ())
    named = next(collisions(Facts(own)), ())
    assert len(named) == len(smallest)
    assert collide(named) == bool(smallest)


def test_a_collision_over_rooms_leaves_out_the_bystanders():
    own = problem(
        workshop("A", april(5, 6), fixed=True, rooms=("Large",)),
        workshop("B", april(6, 7), fixed=True),
        workshop("C", april(7, 8), fixed=True, rooms=("Small",)),
        workshop("D", april(8, 9), fixed=True),
        workshop("E", april(12), fixed=True, rooms=("Small",)),
        workshop("F", april(12), fixed=True, rooms=("Small",)),
        most_per_week=9,
    )
    assert collided(own) == [["E", "F"], ["A", "B", "C"]]
    assert solved(own)[1].hard == 2


def test_one_more_fixed_workshop_than_rooms_is_named():
    rooms = tuple(Room(f"R{n}", n) for n in range(12))
    workshops = [workshop(f"W{n}", april(5, 6), fixed=True) for n in range(13)]
    assert collided(problem(*workshops, rooms=rooms, most_per_week=99)) == [
        [w.id for w in workshops]
    ]


def test_the_relaxation_leads_to_the_same_optimum(monkeypatch):
    own = institute(160, 5, listed_rooms=0)
    direct, report = solved(own)
    monkeypatch.setattr(search, "MANY_OPTIONS", 0)
    relaxed, other = solved(own)
    assert direct.bound == report.total == relaxed.bound == other.total


def test_with_no_time_or_a_stop_the_calendar_is_still_feasible():
    own = institute(80, 2)
    best = solved(own)[1].total
    for control in (Control(0), Control(60, should_stop=lambda: True)):
        outcome = PLANNER.solve(own, control)
        report = PLANNER.score(own, outcome.plan)
        assert report.feasible
        assert outcome.bound < best < report.total
        assert outcome.stopped == bool(control.seconds)


def test_a_search_goes_on_from_its_start_and_reports_its_best():
    own, seen = institute(80, 2), []
    first, report = solved(own)
    again = PLANNER.solve(own, Control(0, on_progress=seen.append), start=first.plan)
    assert again.plan == first.plan == seen[-1].best()
    assert (seen[-1].hard, seen[-1].cost) == (0, report.total)


def test_planning_again_moves_only_what_a_new_blackout_hits():
    own = institute(80, 4)
    before = solved(own)[0].plan
    assert solved(own, before)[0].plan == before
    hit = next(w for w in own.workshops if not w.fixed and before.of(w.id).choice == 1)
    changed = replace(own, blackouts=(*own.blackouts, Blackout(before.of(hit.id).dates)))
    [closed] = [v for v in PLANNER.score(changed, before).violations if v.rule.hard]
    outcome, report = solved(with_stability(changed, "strong"), before)
    moved = {
        w.id
        for w in own.workshops
        if before.of(w.id).dates not in ("", outcome.plan.of(w.id).dates)
    }
    assert (report.hard, moved) == (0, set(closed.items))
    assert outcome.details["dates changed"] == len(moved)


def test_a_pin_holds_even_against_a_better_calendar():
    by_hand = Booking(april(12, 13), "Large")
    own = problem(
        workshop("A", april(5), pin=by_hand),
        workshop("B", april(13), april(20), rooms=("Large",)),
        workshop("C", april(7), pin=NO_DATE),
        workshop("D", april(8), april(27), pin=Booking(april(27), "", 2)),
    )
    expected = plan(own, B=(2, "Large"), D=(2, "Large")).changed({"A": by_hand})
    assert solved(own)[0].plan == expected


def test_planning_again_keeps_dates_entered_by_hand_but_not_a_withdrawn_choice():
    own = problem(
        workshop("A", april(5)), workshop("B", april(19)), blackouts=(Blackout(april(5)),)
    )
    before = Plan({"A": Booking(april(12), "Small"), "B": Booking(april(20), "Large", 1)})
    assert solved(own, before)[0].plan == before.changed({"B": Booking(april(19), "Large", 1)})
