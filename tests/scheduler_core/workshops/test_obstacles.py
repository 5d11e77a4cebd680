import datetime as dt

import pytest

from scheduler_core.search.control import Control
from scheduler_core.workshops.editing import moves
from scheduler_core.workshops.editing.obstacles import Board
from scheduler_core.workshops.planner import PLANNER
from scheduler_core.workshops.problem import Apart, Blackout, Booking
from scheduler_core.workshops.problem.facts import Facts
from scheduler_core.workshops.rules.overview import Overview
from scheduler_core.workshops.workbook.year import months_of
from tests.scheduler_core.workshops.small import april, plan, problem, random_problem, workshop

X = workshop("X", april(5, 7), april(12, 14), april(19, 21))
CROWDED = problem(
    X,
    workshop("A", april(7, 9)),
    workshop("B", april(5)),
    workshop("C", april(15, 16)),
    blackouts=(Blackout(april(13)), Blackout(april(19), 0, "weak")),
    apart=(Apart("C", "X"),),
    most_per_week=2,
)
TAKEN = plan(CROWDED, A=(1, "Large"), B=(1, "Small"), C=(1, "Large"))


def test_each_choice_says_what_blocks_it():
    prospects = Board(Facts(CROWDED), TAKEN).choices(X)
    assert [[str(o.message) for o in own.obstacles] for own in prospects] == [
        [
            "Large is taken by A.",
            "Small is taken by B.",
            "The week of 2027-04-05 has a limit of 2, and already has A, B.",
        ],
        ["The blackout 2027-04-13 has a limit of 0.", "It should not share a week with C."],
        ["The blackout 2027-04-19 has a limit of 0."],
    ]
    assert [own.free for own in prospects] == [False, False, True]


def test_the_nearest_free_dates_keep_to_weekdays_and_offer_each_week_once():
    found = Board(Facts(CROWDED), TAKEN).nearest_free(X)
    assert [(own.dates, own.room) for own in found] == [
        (april(20, 22), "Large"),
        (april(14, 16), "Small"),
        ("2027-03-31..2027-04-02", "Large"),
        (april(26, 28), "Large"),
    ]


@pytest.mark.parametrize("seed", range(30))
def test_what_is_called_free_is_what_the_rules_accept(seed):
    own = random_problem(seed, count=7, fixed=0)
    facts, best = Facts(own), PLANNER.solve(own, Control(threads=1)).plan
    before, board = PLANNER.score(own, best).hard, Board(facts, best)
    for one in own.workshops:
        if not before and not any(member.pin for member in facts.group_of[one.id]):
            for prospect in (*board.choices(one), *board.nearest_free(one, 2)):
                after = PLANNER.score(own, best.changed(prospect.bookings))
                assert after.feasible == prospect.free


def test_a_drop_gives_a_choice_a_room_or_a_new_start_and_takes_the_partner_along():
    first = workshop("A", "2027-04-05 PM..2027-04-06", april(12, 13))
    own = problem(first, workshop("B", april(7), april(14), after="A"))
    now = plan(own, A=(1, "Large"), B=(1, "Large"))

    def drop(day):
        return moves.to_day(Facts(own), now, first, dt.date(2027, 4, day), "Small")

    assert drop(6) == plan(own, A=(1, "Small"), B=(1, "Small")).bookings
    assert drop(13) == plan(own, A=(2, "Small"), B=(2, "Small")).bookings
    assert drop(20) == {
        "A": Booking("2027-04-20 PM..2027-04-21", "Small"),
        "B": Booking(april(22), "Small"),
    }


def test_the_year_hides_no_double_booking_and_carries_on_into_the_next_month():
    own = problem(
        workshop("A", "2027-04-29 PM..2027-05-01"),
        workshop("B", april(30)),
        blackouts=(Blackout(april(1)),),
    )
    months = months_of(Overview(Facts(own), plan(own, A=(1, "Large"), B=(1, "Large"))))
    lanes = [lane for month in months for lane in month.lanes]
    assert [
        (lane.room, [(s.entry.workshop.id, s.offset, s.length) for s in lane.spans if s.entry])
        for lane in lanes
    ] == [
        *(("Large", [("A", 57, 3)]), ("Large", [("B", 58, 2)]), ("Small", [])),
        *(("Large", [("A", 0, 2)]), ("Small", [])),
    ]
    assert [sum(span.length for span in lane.spans) for lane in lanes] == [60, 60, 60, 62, 62]
    assert [day.shade for day in months[0].days[:3]] == ["closed", "", "weekend"]
