import weakref

from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.rules.reports import report_of

from .small import paper, problem


def test_a_report_is_kept_for_the_same_problem_and_only_while_its_plan_lives():
    one, two, plan = problem(paper("1")), problem(paper("1"), paper("2")), Plan()
    assert report_of(one, plan) is report_of(one, plan)
    assert (report_of(one, plan).hard, report_of(two, plan).hard) == (1, 2)
    kept = weakref.ref(report_of(two, plan))
    del plan
    assert kept() is None
