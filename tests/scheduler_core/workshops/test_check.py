import pytest

from scheduler_core.workshops.check import check
from scheduler_core.workshops.generate.demo import demo
from scheduler_core.workshops.problem import Apart, Blackout
from tests.scheduler_core.workshops.small import april, problem, workshop

A = workshop("A", april(5, 6), april(12, 13))


@pytest.mark.parametrize(
    ("own", "severity", "sentence"),
    [
        (problem(), "error", "There are no workshops."),
        (problem(A, rooms=()), "error", "There are no rooms."),
        (
            problem(workshop("B", april(5), rooms=("Attic",))),
            "error",
            "B names “Attic”, which is not a room.",
        ),
        (
            problem(workshop("B", april(5), after="Z")),
            "error",
            "B follows “Z”, which is not a workshop.",
        ),
        (
            problem(workshop("B", "", april(5), fixed=True)),
            "error",
            "B is fixed, but has no first choice.",
        ),
        (problem(A, apart=(Apart("A", "A"),)), "error", "A cannot be kept apart from itself."),
        (
            problem(A, apart=(Apart("A", "Z"),)),
            "error",
            "“Z” is to be kept apart, but is not a workshop.",
        ),
        (problem(workshop("B")), "warning", "B has no choices, so it will have no date."),
        (
            problem(workshop("B", april(5, 6), "2027-04-12 PM..2027-04-13")),
            "warning",
            "The choices of B differ in length (days: 2, 1.5).",
        ),
        (
            problem(workshop("B", april(5), april(5))),
            "warning",
            "B gives the same dates for two choices.",
        ),
        (
            problem(workshop("B", april(5), "2026-04-12", april(19))),
            "warning",
            "Choice 2 of B is far from its other choices. Is the year right?",
        ),
        (
            problem(A, blackouts=(Blackout(april(13)),)),
            "warning",
            "Choice 2 of A cannot be given: it touches the blackout 2027-04-13.",
        ),
        (
            problem(A, workshop("B", april(7, 8), april(21, 22), after="A")),
            "warning",
            "Choice 2 of B does not start just after that of A.",
        ),
        (
            problem(
                *(workshop(i, april(5 + n), fixed=i != "C") for n, i in enumerate("ABCD")),
                most_per_week=2,
            ),
            "warning",
            "These fixed or pinned workshops cannot all be held: A, B, D.",
        ),
        (
            problem(workshop("B", april(5), attendees=41, rooms=("Small",))),
            "note",
            "B expects 41 people, and its largest room seats 40.",
        ),
    ],
)
def test_each_fault_is_named_and_nothing_else(own, severity, sentence):
    assert [(f.severity, str(f.message)) for f in check(own)] == [(severity, sentence)]


@pytest.mark.parametrize(("year", "language"), [(2027, "en"), (2028, "ja"), (2031, "en")])
def test_the_demo_is_clean(year, language):
    assert [f for f in check(demo(year, language)) if f.severity != "note"] == []
