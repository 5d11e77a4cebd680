import pytest

from confweb.events.plans import current_plan
from confweb.planners.workshops import models
from confweb.runs import execution, lifecycle
from scheduler_core.workshops.problem import Booking
from tests.confweb.planners.workshops.conftest import PLAN, PROBLEM, period
from tests.scheduler_core.workshops.small import april, plan

BEST = plan(PROBLEM, A=(1, "Large"), C=(2, "Large"), D=(2, "Large"))


@pytest.fixture
def run(year, monkeypatch):
    monkeypatch.setattr(lifecycle, "_send", lambda pk: None)

    def finished(**options):
        queued = lifecycle.queue_run(year, None, seconds=60, seed=1, **options)
        execution.execute(queued.pk)
        queued.refresh_from_db()
        return queued

    return finished


def pins(year):
    return {own.id: own.pin for own in year.adapter.load(year).workshops if own.pin}


def test_a_workshop_with_no_date_shows_what_blocks_it_and_what_is_free(owner, url):
    page = owner.get(url("workshops:calendar"), {"workshop": "B"})
    assert "Large is taken by A." in page.text
    assert page.context["openings"][0].dates == april(7, 8)
    assert "<i>Knots" not in page.text
    assert [own.count for own in page.context["overview"].counts] == [3, 0, 0, 1]
    assert owner.get(url("workshops:calendar"), {"view": "rules"}).text.count("Not met") == 3


def test_a_run_is_called_optimal_until_it_is_edited(owner, year, url, run, edit):
    finished = run()
    assert year.adapter.load_plan(finished.plan) == BEST
    compared = owner.get(url("runs:compare"), {"one": "current", "other": "run-1"})
    assert "Mon 19 Apr – Tue 20 Apr 2027 · Large · Choice 2" in compared.text
    lifecycle.adopt(finished, None)
    assert "Proved optimal" in owner.get(url("workshops:calendar")).text
    assert "Proved optimal" not in edit("clear", "D").text


def test_free_dates_are_taken_pinned_kept_by_a_run_and_undone(year, edit, run):
    edit("choice", "B", rank=1, shift=1, room="Large")
    taken = {"B": Booking(april(7, 8), "Large")}
    assert (current_plan(year), pins(year)) == (PLAN.changed(taken), taken)
    assert year.adapter.load_plan(run().plan) == BEST.changed(taken)
    edit("", route="editing:undo")
    assert (current_plan(year), pins(year)) == (PLAN, {})


def test_a_drop_moves_a_pair_and_its_pin(year, edit):
    edit("pin", "D")
    edit("move", "C", target="2027-04-20 Small")
    assert current_plan(year) == plan(PROBLEM, A=(1, "Large"), C=(2, "Small"), D=(2, "Small"))
    assert pins(year) == {"D": Booking(april(21), "Small", 2)}


def test_an_edit_that_breaks_a_rule_is_kept_and_flagged(year, edit):
    page = edit("dates", "B", room="Large", **period("dates", april(6), april(7)))
    assert current_plan(year).of("B") == Booking(april(6, 7), "Large", 1)
    assert page.text.count('class="bar got-1 error"') == 2


@pytest.mark.parametrize(
    ("action", "workshop", "fields"),
    [
        ("move", "Z", {"target": "2027-04-20 Small"}),
        ("move", "B", {"target": "2027-04-20 Attic"}),
        ("move", "B", {"target": "0001-01-01 Small"}),
        ("choice", "B", {"rank": 2, "shift": 0, "room": "Small"}),
        ("choice", "B", {"rank": 1, "shift": 10**30, "room": "Small"}),
        ("dates", "B", {"room": "Small"}),
    ],
)
def test_a_senseless_edit_is_refused(year, edit, action, workshop, fields):
    assert edit(action, workshop, **fields).redirect_chain[-1][0].endswith("refused")
    assert (current_plan(year), pins(year)) == (PLAN, {})


def test_planning_again_moves_as_much_as_it_is_allowed(year, run):
    assert year.adapter.load_plan(run(stability="strong").plan) == PLAN
    with year.changing():
        models.Blackout.objects.filter(strength="weak").update(strength="must")
    again = run(stability="strong")
    assert (year.adapter.load_plan(again.plan), again.details["dates changed"]) == (BEST, 2)


def test_a_collision_is_named_on_the_calendar(owner, year, url):
    with year.changing():
        models.Workshop.objects.filter(code="B").update(fixed=True)
    assert "cannot all be held: A, B." in owner.get(url("workshops:calendar")).text


@pytest.mark.parametrize(
    ("name", "start"),
    [("workshops.xlsx", b"PK"), ("calendar.pdf", b"%PDF"), ("calendar.ics", b"BEGIN:VCALENDAR")],
)
def test_downloads(owner, url, name, start):
    assert owner.get(url("runs:download", name)).getvalue().startswith(start)
