"""A broker that repeats or loses messages, and a database that goes away."""

import signal

import pytest

from tests.deployment.site import Visitor, until

pytestmark = pytest.mark.processes
scaled_out = pytest.mark.parametrize("served", ["scaled-out"], indirect=True)


def undelivered(site):
    code = """from confweb.celery import app
print(app.connection().default_channel.queue_declare("celery").message_count)"""
    return int(site.python(code))


def test_a_job_that_is_delivered_again_and_again_runs_once(site):
    again = "from confweb.runs.lifecycle import _send as w; assert w(1) and w(1) and w(1)"
    run = site.start_run(site.demo(), seconds=3)
    site.python(again)
    site.start_worker(), site.start_worker()
    assert run.wait_for_end() == "done"
    site.python(again)
    until(lambda: undelivered(site) == 0)
    assert (run.searches("state, turn"), run.revisions) == ([("done", 1)], 1)


def test_a_job_that_the_broker_lost_still_runs(site):
    run = site.start_run(site.demo(), seconds=1)
    site.python("from confweb.celery import app; assert app.control.purge()")
    assert undelivered(site) == 0
    site.start_worker()
    assert (run.wait_for_end(), run.revisions) == ("done", 1)


@scaled_out
def test_redis_restarts_with_jobs_queued(site):
    before = site.start_run(site.demo(), seconds=1)
    site.redis.stop(signal.SIGKILL)
    try:
        event = site.demo()
        meanwhile = site.start_run(event, seconds=1)
        site.owner.read(f"{event}check/")
        site.start_worker()
        until(lambda: before.says("The job queue cannot be reached"))
    finally:
        site.redis.start()
    assert [(run.wait_for_end(), run.revisions) for run in (before, meanwhile)] == [("done", 1)] * 2


@scaled_out
def test_a_run_ends_without_redis_and_its_worker_reconnects(site):
    worker, event = site.start_worker(), site.demo()
    run = site.start_run(event, seconds=3600)
    until(lambda: run.state == "searching")
    site.redis.stop(signal.SIGKILL)
    try:
        assert (run.stop(), run.revisions) == ("stopped", 1)
        assert "Open the result" in site.owner.read(run.path)
        queued = site.start_run(event, seconds=1)
    finally:
        site.redis.start()
    assert queued.wait_for_end() == "done"
    assert (site.start_run(event, seconds=1).wait_for_end(), worker.poll()) == ("done", None)


@scaled_out
def test_postgresql_restarts_during_a_run(site):
    worker, run = site.start_worker(), site.start_run(site.demo(), seconds=3600)
    run.wait_for_saved_best()
    site.postgres.stop()
    try:
        assert Visitor(site.port).get("/health/").status == 503
    finally:
        site.postgres.start()
    [(searched,)] = run.searches("searched")
    until(lambda: run.searches("searched")[0][0] > searched + 1)
    assert (run.stop(), run.revisions, worker.poll()) == ("stopped", 1, None)
