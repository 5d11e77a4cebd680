from dataclasses import replace

import pytest

from scheduler_core.workshops.planner import PLANNER
from scheduler_core.workshops.problem import Apart, Blackout, Booking, Plan, Settings
from scheduler_core.workshops.problem.costs import choice_cost
from tests.scheduler_core.workshops.small import april, plan, problem, workshop

FIRST = (1, "Large")


def said(own, rule, **given):
    violations = PLANNER.score(own, plan(own, **given)).violations
    return [(v.cost, str(v.message)) for v in violations if v.rule.id == rule]


@pytest.mark.parametrize("share", [False, True])
def test_a_day_is_shared_only_where_that_is_allowed(share):
    own = problem(
        workshop("A", "2027-04-05..2027-04-06 AM"), workshop("B", "2027-04-06 PM"), share_days=share
    )
    clash = [(1, "Large is booked more than once on 2027-04-06: A, B.")]
    assert said(own, "double booking", A=FIRST, B=FIRST) == ([] if share else clash)
    assert said(own, "double booking", A=FIRST, B=(1, "Small")) == []


def test_rooms_fixed_dates_pairs_and_pins_are_hard():
    own = problem(
        workshop("A", april(5), april(12), rooms=("Small",), fixed=True),
        workshop("B", april(6), april(13), after="A", pin=Booking(april(6), "Small", 1)),
    )
    given = {"A": (2, "Large"), "B": FIRST}
    assert said(own, "allowed room", **given) == [(1, "A may not use Large.")]
    assert said(own, "fixed", **given) == [
        (1, "A is fixed to Mon 5 Apr 2027, but is not held then.")
    ]
    assert said(own, "after", **given) == [
        (1, "B follows A, so both need the same choice and room.")
    ]
    assert said(own, "pin", **given) == [(1, "B is not where it is pinned.")]
    assert PLANNER.score(own, plan(own, **given)).hard == 4
    assert PLANNER.score(own, plan(own, A=(1, "Small"), B=(1, "Small"))).hard == 0


def test_a_workshop_in_two_periods_counts_in_both_weeks_and_its_pair_once():
    split = f"{april(9)}; {april(12)}"
    own = problem(
        workshop("A", split),
        workshop("B", split),
        apart=(Apart("A", "B", "weak"),),
        most_per_week=1,
    )
    assert said(own, "most per week", A=FIRST, B=(1, "Small")) == [
        (1, "The week of 2027-04-05 has A, B, and the limit is 1."),
        (1, "The week of 2027-04-12 has A, B, and the limit is 1."),
    ]
    assert said(own, "apart", A=FIRST, B=(1, "Small")) == [
        (10_000, "A and B are both in the week of 2027-04-05.")
    ]


def test_blackouts_count_each_workshop_too_many_by_half_days():
    blackouts = (Blackout(april(5, 7), 0, "medium"), Blackout("2027-04-05..2027-04-07 AM", 1))
    own = problem(
        workshop("A", april(5)),
        workshop("B", april(6)),
        workshop("C", "2027-04-07 PM"),
        blackouts=blackouts,
    )
    given = dict.fromkeys("ABC", FIRST)
    assert said(own, "blackout", **given) == [
        (15_000, "The blackout 2027-04-05..2027-04-07 has A, B, C, and the limit is 0.")
    ]
    assert [cost for cost, _ in said(own, "must blackout", **given)] == [1]


def test_the_costs_of_choices():
    usual, insisting = workshop("A"), workshop("B", insists=True)
    ranks = (1, 2, 3, 4, 5, 0)
    assert [choice_cost(Settings(), usual, k) for k in ranks] == [1, 500, 5000, 17500, 21666, 30000]
    changed = Settings(weights={"insists choice 2": 7})
    assert [choice_cost(changed, insisting, k) for k in ranks[:4]] == [1, 7, 50_000, 175_000]


def test_a_room_costs_its_rank_among_all_rooms():
    own = problem(workshop("A", april(5), attendees=37, rooms=("Small",)), weights={"room": 2})
    assert said(own, "room", A=(1, "Small")) == [(74, "A is in Small.")]


def test_a_booking_keeps_its_dates_when_the_choices_are_edited():
    own = problem(workshop("A", april(5), april(12)))
    booked = Plan({"A": Booking(april(12), "Large", 2)})
    totals = [
        PLANNER.score(replace(own, workshops=(workshop("A", *choices),)), booked).total
        for choices in ((april(5), april(12)), (april(12), april(5)), (april(5), april(19)))
    ]
    assert totals == [500, 1, 30_000]
