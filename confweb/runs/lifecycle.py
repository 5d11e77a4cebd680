"""Queueing, claiming, stopping and recovering runs.

Brokers lose and repeat messages, so each step here is one conditional update of the run's row.
For a queued run, `heartbeat` is when its message was last sent.
"""

from __future__ import annotations

import datetime as dt
import logging

from django.db import transaction
from django.db.models import F, Max
from django.utils import timezone
from django.utils.translation import get_language, gettext_lazy, gettext_noop

from confweb.accounts.models import User
from confweb.celery import app
from confweb.events.models import Event, Revision
from confweb.events.plans import current_revision, store_plan
from confweb.runs.models import ACTIVE, RUNNING, Run, State, Worker

log = logging.getLogger(__name__)

TASK = "confweb.run"
MOST_ATTEMPTS = 3
STALE_AFTER = dt.timedelta(seconds=30)
GAVE_UP = gettext_noop("The worker died each time that it tried this run. It may lack memory.")
# So that one event cannot fill the queue.
MOST_ACTIVE = 3
QUEUE_FULL = gettext_lazy("Several runs are waiting already. Let one finish, or stop it.")


def has_room(event: Event) -> bool:
    return event.runs.filter(state__in=ACTIVE).count() < MOST_ACTIVE


def queue_run(
    event: Event,
    author: User | None,
    *,
    seconds: float,
    seed: int,
    method: str = "",
    from_current: bool = False,
    stability: str = "",
) -> Run:
    """With `stability`, the strength of the wish to move nothing, the run plans again."""
    adapter, replan = event.adapter, bool(stability)
    loaded = adapter.load(event)
    problem = adapter.dump(adapter.with_stability(loaded, stability) if replan else loaded)
    data_version = event.data_version
    revision = current_revision(event) if from_current or replan else None
    with transaction.atomic():
        event.lock()
        run = event.runs.create(
            number=event.runs.aggregate(last=Max("number", default=0))["last"] + 1,
            author=author,
            problem=problem,
            data_version=data_version,
            start=revision.plan if revision else "",
            replan=replan,
            method=method,
            seconds=seconds,
            seed=seed,
            language=get_language() or "en",
            heartbeat=timezone.now(),
        )
        transaction.on_commit(lambda: _send(run.pk))
    return run


def _send(pk: int) -> None:
    try:
        app.send_task(TASK, args=[pk], retry=False, ignore_result=True)
    except Exception as error:
        # The row is safe, and `recover` sends it again.
        log.warning("Run %s could not be sent to the broker: %s", pk, error)


def claim(pk: int) -> Run | None:
    """The run, for exactly one of the workers that ask."""
    with transaction.atomic():
        won = Run.objects.filter(pk=pk, state=State.QUEUED).update(
            state=State.COMPILING, attempts=F("attempts") + 1, heartbeat=timezone.now()
        )
        return Run.objects.defer(None).select_related("event").get(pk=pk) if won else None


def stop(run: Run) -> None:
    """A queued run stops at once; a running one when its worker next looks."""
    row = Run.objects.filter(pk=run.pk)
    row.filter(state=State.QUEUED).update(state=State.STOPPED, stop_requested=True)
    row.filter(state__in=RUNNING).update(stop_requested=True)


def recover() -> None:
    """Queue again the runs whose worker died, and those whose message may have been lost."""
    now = timezone.now()
    quiet = Run.objects.filter(heartbeat__lt=now - STALE_AFTER)
    for run in quiet.filter(state__in=(State.QUEUED, *RUNNING)):
        row = quiet.filter(pk=run.pk, state=run.state, attempts=run.attempts)
        if run.stop_requested:
            row.update(state=State.STOPPED)
        elif run.state != State.QUEUED and run.attempts >= MOST_ATTEMPTS:
            row.update(state=State.FAILED, error=GAVE_UP)
        elif row.update(state=State.QUEUED, heartbeat=now):
            _send(run.pk)


def waiting_for(run: Run) -> str:
    """Why a queued run has not started: "worker", "compiler", "turn" or nothing."""
    workers = Worker.objects.filter(heartbeat__gte=timezone.now() - STALE_AFTER)
    compiling = list(workers.values_list("compiling", flat=True))
    if not compiling:
        return "worker"
    if all(compiling):
        return "compiler"
    busy = Run.objects.filter(state__in=RUNNING).exclude(pk=run.pk).count()
    return "turn" if busy >= len(compiling) else ""


def adopt(run: Run, author: User | None, based_on: int | None = None) -> Revision:
    """Make the run's result the event's current plan."""
    event = run.event
    return store_plan(
        event,
        event.adapter.load_plan(run.plan),
        Revision.Origin.RUN,
        author=author,
        run_number=run.number,
        data_version=run.data_version,
        based_on=based_on,
    )
