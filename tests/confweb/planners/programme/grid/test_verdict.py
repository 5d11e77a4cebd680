from dataclasses import replace

import pytest

from confweb.events.models import Revision
from confweb.events.plans import store_plan
from confweb.planners.programme.storage import save_problem
from confweb.runs.results import current_result
from scheduler_core.programme.problem import Paper, Settings
from scheduler_core.programme.problem.plan import Plan, Session
from tests.confweb.sample import PLAN, PROBLEM


@pytest.fixture
def judged(event):
    def judge(plan, problem=PROBLEM):
        save_problem(event, problem)
        store_plan(event, plan, Revision.Origin.UPLOAD)
        return current_result(event)

    return judge


def lines(result):
    return [(c.text, c.level, [case.name for case in c.cases]) for c in result.verdict]


def test_a_clash_is_told_once_by_its_person_until_it_is_accepted(judged, owner, event, url):
    result = judged(PLAN)
    assert lines(result)[0] == ("1 person has a clash", "warning", ["Ada Lin"])
    assert "1 person has a clash" in owner.get(url("runs:violations")).text
    # That the sessions are parallel, and then that the talks themselves overlap.
    for _ in range(2):
        ((key, _sentence),) = current_result(event).verdict[0].cases[0].violations
        owner.post(url("editing:accept"), {"key": key, "note": "She knows"})
    assert lines(current_result(event))[0] == ("Nobody has a clash", "good", [])


def test_wishes_are_told_by_person_and_the_rest_by_session(judged):
    plan = Plan((PLAN.sessions[0], replace(PLAN.sessions[1], block="B", chair="")))
    assert lines(judged(plan)) == [
        ("Nobody has a clash", "good", []),
        ("1 person's wish is not met", "warning", ["Di Roy"]),
        ("1 session needs a look", "warning", ["“Robots”"]),
    ]


def test_a_rule_that_is_off_does_not_clear_anyone(judged):
    settings = Settings(weights={"SR4": "off", "SR4 same time": "off"})
    result = judged(PLAN, replace(PROBLEM, settings=settings))
    assert lines(result)[0] == ("Co-authors' clashes are not checked", "note", [])


@pytest.mark.parametrize(
    ("cells", "listed"),
    [
        ([("A", "Hall"), ("A", "Lab"), ("B", "Hall")], []),
        ([("A", "Hall"), ("A", "Lab")], ["SR1 rooms", "SR1 parallel"]),
    ],
)
def test_a_topic_too_large_for_one_room_costs_but_is_not_listed(judged, cells, listed):
    papers = tuple(Paper(str(n), "Moss", topics=("Plants",), slots=2) for n in range(len(cells)))
    plan = Plan(tuple(Session(*cell, (str(n),), "Plants") for n, cell in enumerate(cells)))
    result = judged(plan, replace(PROBLEM, papers=papers, chairs=()))
    assert [row.rule.id for row in result.tally.faults if "SR1" in row.rule.id] == listed
    assert {"SR1 rooms", "SR1 parallel"} <= {row.rule.id for row in result.tally.rules}


@pytest.mark.parametrize(("group", "listed"), [("Special", []), ("", ["thin session", "SR5"])])
def test_what_follows_from_an_organised_session_is_not_listed(judged, group, listed):
    own = Paper("", "Moss", PROBLEM.papers[0].authors, minutes=5, group=group)
    papers = (replace(own, id="1"), replace(own, id="2"), Paper("3", "Fern", minutes=40))
    plan = Plan((Session("A", "Hall", ("1", "2")), Session("B", "Hall", ("3",))))
    result = judged(plan, replace(PROBLEM, papers=papers, chairs=()))
    assert [v.rule.id for v in result.listed.values() if v.rule.id != "SS1"] == listed
