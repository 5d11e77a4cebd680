import pytest
from django.utils import timezone

from confweb.events.models import Event, Revision
from confweb.events.plans import current_plan, current_revision, store_plan
from confweb.planners.programme.models import Block, Room
from confweb.planners.programme.references import rename_in_plan
from confweb.runs import execution, fair_queue, lifecycle
from confweb.runs.models import Run, Search, State, Worker
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.search.control import Outcome
from tests.confweb.sample import PLAN

pytestmark = pytest.mark.usefixtures("sent")


def queue(event, seconds=0.2):
    return lifecycle.queue_run(event, None, seconds=seconds, seed=1)


def go_quiet():
    Search.objects.update(heartbeat=timezone.now() - 2 * fair_queue.STALE_AFTER)


def test_a_run_solves_its_snapshot_and_becomes_current(owner, filled, url):
    run = queue(filled)
    filled.adapter.records[0].model.objects.all().delete()
    execution.execute(run.pk)
    run.refresh_from_db()
    assert (run.state, run.hard, current_revision(filled).run_number) == (State.DONE, 0, 1)
    assert sorted(i for s in current_plan(filled).sessions for i in s.papers) == list("1234")
    assert run.history[-1][2] == run.cost
    assert "All hard rules hold" in owner.get(run.get_absolute_url()).text


def test_a_hand_made_programme_is_replaced_only_on_request(owner, planned, url):
    execution.execute(queue(planned).pk)
    assert current_plan(planned) == PLAN
    owner.post(url("runs:adopt", 1), {"based_on": 7})
    assert current_plan(planned) == PLAN
    owner.post(url("runs:adopt", 1), {"based_on": 1})
    assert current_revision(planned).run_number == 1
    owner.post(url("editing:undo"), {"based_on": 2})
    assert current_plan(planned) == PLAN


def test_an_infeasible_run_does_not_replace_a_feasible_programme(owner, filled):
    execution.execute(queue(filled).pk)
    with filled.changing():
        Block.objects.update(slots=1)
        Room.objects.filter(name="Lab").delete()
    filled.refresh_from_db()
    execution.execute((run := queue(filled)).pk)
    run.refresh_from_db()
    assert (run.hard > 0, current_revision(filled).run_number) == (True, 1)
    assert "breaks hard rules, so it has not replaced" in owner.get(run.get_absolute_url()).text


def test_a_run_does_not_bring_back_a_name_that_was_changed_meanwhile(filled):
    store_plan(filled, PLAN, Revision.Origin.RUN)
    run = queue(filled)
    with filled.changing():
        rename_in_plan(filled, "room", "Lab", "Studio")
    execution.execute(run.pk)
    assert {session.room for session in current_plan(filled).sessions} == {"Hall", "Studio"}


def test_a_repeated_message_is_claimed_once(filled):
    run = queue(filled)
    assert [lifecycle.claim(), lifecycle.claim()] == [run.searches.get(), None]


def test_a_dead_workers_run_is_queued_again_until_the_cap(filled):
    queue(filled)
    for _ in range(lifecycle.MOST_DEATHS):
        assert lifecycle.claim()
        lifecycle.recover()
        assert Run.objects.get().state == State.COMPILING
        go_quiet()
        lifecycle.recover()
    assert Run.objects.values_list("state", "error").get() == (State.FAILED, lifecycle.GAVE_UP)


def test_a_worker_that_was_given_up_on_writes_nothing(filled):
    queue(filled)
    late = execution.Turn(lifecycle.claim())
    go_quiet()
    lifecycle.recover()
    lifecycle.claim()
    late.beat()
    late.finish(Outcome(PLAN), 0, 5)
    assert (late.stopping, Run.objects.get().plan, current_plan(filled)) == (True, "", None)


def test_the_best_of_the_seeds_is_kept_whichever_ends_last(filled):
    lifecycle.queue_run(filled, None, seconds=1, seed=7, searches=3)
    plans = [Plan(), PLAN, Plan(PLAN.sessions[:1])]
    for plan, rank in zip(plans, [(1, 2), (0, 5), (0, 9)], strict=True):
        assert current_plan(filled) is None
        execution.Turn(lifecycle.claim()).finish(Outcome(plan), *rank)
    assert Run.objects.values_list("state", "hard", "cost").get() == (State.DONE, 0, 5)
    assert (current_plan(filled), filled.revisions.count()) == (PLAN, 1)


def test_an_optimal_seed_ends_the_others(filled):
    lifecycle.queue_run(filled, None, seconds=1, seed=7, searches=3)
    execution.Turn(lifecycle.claim()).finish(Outcome(PLAN, bound=5), 0, 5)
    assert (Run.objects.get().state, lifecycle.claim()) == (State.DONE, None)


def test_events_take_turns_however_much_one_has_queued(filled):
    other = Event.objects.create(name="Other")
    lifecycle.queue_run(filled, None, seconds=1, seed=1, searches=3)
    queue(other), queue(other)
    assert [lifecycle.claim().run.event for _ in range(5)] == [filled, other] * 2 + [filled]


def test_a_planner_that_is_compiling_holds_up_no_other(filled):
    roster = Event.objects.create(name="Other", planner="roster")
    waiting, ready = queue(filled), queue(roster)
    Worker.objects.create(name="one", compiling=["programme"], heartbeat=timezone.now())
    assert lifecycle.claim(except_planners=["programme"]).run == ready
    assert fair_queue.waiting_for(waiting) == "compiler"


def test_stopping_a_run_whose_worker_died_keeps_its_saved_best(filled):
    run = queue(filled)
    execution.Turn(lifecycle.claim()).beat(plan=filled.adapter.dump(PLAN), hard=0, cost=5)
    lifecycle.stop(run)
    go_quiet()
    lifecycle.recover()
    run = Run.objects.get()
    assert (run.state, run.cost, filled.adapter.load_plan(run.plan)) == (State.STOPPED, 5, PLAN)


def test_planning_again_resumes_from_its_saved_best_and_counts_moves_from_the_plan(
    planned, monkeypatch
):
    saved, given = Plan(PLAN.sessions[:1]), []
    lifecycle.queue_run(planned, None, seconds=1, seed=1, stability="weak")
    execution.Turn(lifecycle.claim()).beat(plan=planned.adapter.dump(saved), hard=2, cost=5)
    go_quiet()
    lifecycle.recover()
    solve = planned.adapter.planner.solve
    monkeypatch.setattr(planned.adapter.planner, "solve", lambda *a: given.append(a) or solve(*a))
    execution.execute()
    assert [arguments[-2:] for arguments in given] == [(saved, PLAN)]
    assert (Run.objects.get().state, Run.objects.get().hard) == (State.DONE, 0)


def test_a_queued_run_says_why_it_waits_and_can_be_stopped(owner, filled, url):
    owner.post(url("runs:start"), {"seconds": 5})
    assert "No worker is running" in owner.get(url("runs:status", 1)).text
    owner.post(url("runs:stop", 1))
    assert (Run.objects.get().state, lifecycle.claim(Run.objects.get().pk)) == (State.STOPPED, None)


def test_errors_in_the_data_stop_a_run(owner, event, url):
    assert "cannot start" in owner.post(url("runs:start"), {"seconds": 5}).text
    assert not Run.objects.exists()


def test_a_method_takes_a_neighbourhood_order(filled):
    assert filled.adapter.method_with_option("lsf-nr", "bcad") == "lsf-nr:BCAD"
    with pytest.raises(Exception, match="A to D"):
        filled.adapter.method_with_option("lsf-nr", "AAX")
