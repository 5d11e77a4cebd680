import pytest
from django.utils import timezone

from confweb.events.plans import current_plan, current_revision
from confweb.runs import execution, lifecycle
from confweb.runs.models import Run, State
from scheduler_core.search.control import Outcome
from tests.web.conftest import PLAN

pytestmark = pytest.mark.usefixtures("sent")


def queue(event, seconds=0.2):
    return lifecycle.queue_run(event, None, seconds=seconds, seed=1)


def go_quiet():
    Run.objects.update(heartbeat=timezone.now() - 2 * lifecycle.STALE_AFTER)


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


def test_a_repeated_message_is_claimed_once(filled):
    run = queue(filled)
    assert [lifecycle.claim(run.pk), lifecycle.claim(run.pk)] == [run, None]


def test_a_dead_workers_run_is_queued_again_until_the_cap(filled, sent):
    run = queue(filled)
    for _ in range(lifecycle.MOST_ATTEMPTS):
        assert lifecycle.claim(run.pk)
        lifecycle.recover()
        assert Run.objects.get().state == State.COMPILING
        go_quiet()
        lifecycle.recover()
    assert (Run.objects.get().state, sent) == (State.FAILED, [run.pk] * 2)


def test_a_worker_that_was_given_up_on_writes_nothing(filled):
    run = queue(filled)
    late = execution.Attempt(lifecycle.claim(run.pk))
    go_quiet()
    lifecycle.recover()
    lifecycle.claim(run.pk)
    late.beat()
    late.finish(Outcome(PLAN))
    assert (late.stopping, Run.objects.get().plan, current_plan(filled)) == (True, "", None)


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
