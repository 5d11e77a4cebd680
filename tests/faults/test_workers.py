"""Workers that die, freeze, leave, or were never there; and several that share the queue."""

import json
import os
import signal

import pytest

from tests.deployment.site import until

pytestmark = pytest.mark.processes
LONG = 3600


def test_with_no_worker_the_page_says_so_and_the_run_waits(site):
    run = site.start_run(site.demo(), seconds=1)
    assert run.says("No worker is running")
    assert site.command("worker", "--check").returncode == 1
    site.start_worker()
    assert (run.wait_for_end(), run.revisions) == ("done", 1)
    assert site.command("worker", "--check").returncode == 0
    assert json.loads(site.owner.read("/health/")) == {"database": True, "workers": 1}


def test_a_killed_workers_run_resumes_once_from_its_saved_best(site):
    worker, run = site.start_worker(), site.start_run(site.demo(), seconds=LONG)
    run.wait_for_saved_best()
    site.kill(worker)
    [(searched, *saved)] = run.searches("searched, hard, cost")
    until(lambda: run.says("has stopped answering") or run.state == "queued")
    until(lambda: run.says("No worker is running"))

    # So little time is left that a search from nothing could not reach the saved best.
    site.sql(f"UPDATE runs_run SET seconds = 0.001 WHERE id = {run.pk}")
    site.start_worker(), site.start_worker()
    assert run.wait_for_end() == "done"
    assert (run.searches("turn, deaths"), run.revisions) == ([(2, 1)], 1)
    assert run.row("hard, cost") <= tuple(saved)
    assert run.row("searched")[0] > searched


def freeze_between_writes(site, worker):
    """Frozen inside a transaction, it would hold its locks for as long as it stays so."""
    worker.send_signal(signal.SIGSTOP)
    os.waitid(os.P_PID, worker.pid, os.WSTOPPED)
    if site.is_writing():
        worker.send_signal(signal.SIGCONT)
        return False
    return True


def test_a_frozen_worker_that_wakes_up_spoils_nothing(site):
    frozen, run = site.start_worker(), site.start_run(site.demo(), seconds=LONG)
    run.wait_for_saved_best()
    until(lambda: freeze_between_writes(site, frozen))
    site.start_worker()
    until(lambda: run.says("was interrupted, and has resumed"))
    assert run.stop() == "stopped"
    result = run.row("plan, cost")
    frozen.send_signal(signal.SIGCONT)
    frozen.terminate()
    assert frozen.wait(120) == 0
    assert (run.row("plan, cost"), run.state, run.revisions) == (result, "stopped", 1)


def test_a_worker_that_is_shut_down_hands_its_run_back(site):
    worker, run = site.start_worker(), site.start_run(site.demo(), seconds=LONG)
    until(lambda: run.state == "searching")
    worker.terminate()
    assert worker.wait(120) == 0
    assert (run.searches("state, deaths"), run.revisions) == ([("queued", 0)], 0)
    assert run.says("No worker is running")
    assert (run.stop(), run.revisions) == ("stopped", 1)


def test_seeds_fan_out_over_the_workers_and_the_best_is_kept(site):
    site.start_worker(), site.start_worker()
    run = site.start_run(site.demo(), seconds=LONG, seed=5, searches=2)
    until(lambda: run.searches("seed, state") == [(5, "searching"), (6, "searching")])
    assert (run.stop(), run.revisions) == ("stopped", 1)
    assert run.row("hard, cost") == min(run.searches("hard, cost"))
    assert "Cost by seed" in site.owner.read(run.path)


def test_a_long_run_gives_another_event_a_turn_and_then_goes_on(site):
    site.start_worker()
    greedy, modest = site.demo(), site.demo()
    long, behind = site.start_run(greedy, seconds=LONG), site.start_run(greedy, seconds=LONG)
    until(lambda: long.state == "searching")
    assert behind.says("Events take turns")
    assert site.start_run(modest, seconds=1).wait_for_end() == "done"
    until(lambda: long.searches("state, turn, deaths") == [("searching", 2, 0)])
    assert behind.searches("turn") == [(0,)]
