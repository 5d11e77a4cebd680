from dataclasses import replace

import scheduler_core as core
from scheduler_core.workshops.problem import Blackout
from tests.scheduler_core.workshops.small import april, problem, workshop


def test_a_blackout_closes_one_room_and_leaves_the_other(tmp_path):
    closed = Blackout(april(5, 9), room="Large")
    given = problem(workshop("A", april(5, 6)), workshop("B", april(12, 13)), blackouts=(closed,))
    core.save(core.Document(given), tmp_path / "year.xlsx")
    document = core.load(tmp_path / "year.xlsx")
    assert document.problem.blackouts == (closed,)
    result = core.solve(document, seconds=5)
    plan = result.document.plan
    assert (plan.of("A").room, plan.of("B").room, result.optimal) == ("Small", "Large", True)
    other = replace(given, blackouts=(replace(closed, room="Small"),))
    assert core.score(core.Document(other, plan)).costs()["must blackout"] == 1
    unknown = replace(given, blackouts=(replace(closed, room="Attic"),))
    assert "unknown room" in {own.kind for own in core.check(core.Document(unknown))}


def test_holidays_are_shown_and_become_blackouts_once(year, owner, url):
    page = url("workshops:holidays")
    [(day, name, taken)] = owner.get(page, {"country": "JP"}).context["days"]
    assert (str(day), name, taken) == ("2027-04-29", "Showa Day", False)
    for _ in range(2):
        owner.post(page, {"country": "JP", "day": ["2027-04-29", "nonsense"], "strength": "weak"})
    year.refresh_from_db()
    assert year.adapter.load(year).blackouts[2:] == (Blackout("2027-04-29", 0, "weak", name),)
    owner.post(page, {"country": "KR"})
    assert 'class="holiday"' in owner.get(url("workshops:calendar")).text
