"""Queueing, claiming, stopping, recovering and ending runs.

Brokers lose and repeat messages, so a message only wakes a worker. The rows say what is to be
done, and each step here is a conditional update of one.
"""

from __future__ import annotations

import logging
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.db.models import F, Max
from django.utils import timezone
from django.utils.translation import get_language, gettext_lazy, gettext_noop

from confweb.accounts.models import User
from confweb.celery import wake_worker
from confweb.events.models import Event, Revision
from confweb.events.plans import current_revision, store_plan
from confweb.runs import fair_queue, pacing
from confweb.runs.models import ACTIVE, RUNNING, Run, Search, State
from confweb.runs.progress import summarise
from confweb.runs.results import current_result

log = logging.getLogger(__name__)

TASK = "confweb.run"
MOST_DEATHS = 3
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
    seconds: float | None,
    seed: int,
    searches: int = 1,
    method: str = "",
    from_current: bool = False,
    stability: str = "",
    problem: Any = None,
) -> Run:
    """With `stability`, the strength of the penalty for moving items, the run plans again.

    `problem` stands in for the event's own. With no `seconds`, the run is automatic.
    """
    adapter, replan = event.adapter, bool(stability)
    loaded = adapter.load(event) if problem is None else problem
    stored = adapter.dump(adapter.with_stability(loaded, stability) if replan else loaded)
    data_version = event.data_version
    revision = current_revision(event) if from_current or replan else None
    with transaction.atomic():
        event.lock()
        run = event.runs.create(
            number=event.runs.aggregate(last=Max("number", default=0))["last"] + 1,
            author=author,
            problem=stored,
            data_version=data_version,
            start=revision.plan if revision else "",
            replan=replan,
            method=method,
            seconds=pacing.longest_seconds(event) if seconds is None else seconds,
            automatic=seconds is None,
            seed=seed,
            language=get_language() or "en",
        )
        Search.objects.bulk_create(Search(run=run, seed=seed + n) for n in range(searches))
        transaction.on_commit(lambda: all(_send(run.pk) for _ in range(searches)))
    return run


def _send(pk: int) -> bool:
    if not (sent := wake_worker(TASK)):
        # The row is safe, and an idle worker finds it.
        log.warning("The broker could not be told of run %s.", pk)
    return sent


def claim(run: int | None = None, except_planners: Collection[str] = ()) -> Search | None:
    """The search whose turn it is, of any run unless one is named. No two workers get the same."""
    waiting = fair_queue.queued(except_planners)
    for pk in fair_queue.in_order(waiting if run is None else waiting.filter(run=run)):
        now, row = timezone.now(), Search.objects.filter(pk=pk)
        with transaction.atomic():
            won = row.filter(state=State.QUEUED).update(
                state=State.COMPILING, turn=F("turn") + 1, claimed=now, heartbeat=now
            )
            search = row.select_related("run__event").defer(None).get() if won else None
        if search:
            summarise(search.run_id)
            return search
    return None


@contextmanager
def settling(pk: int, event: int) -> Iterator[Run | None]:
    """Change a run's searches under its event's lock; then end the run if none is left.

    Gives None for a run that has ended or is deleted.
    """
    with transaction.atomic():
        list(Event.objects.select_for_update().filter(pk=event).values_list("pk"))
        run = Run.objects.filter(pk=pk, state__in=ACTIVE).first()
        yield run
        if run is None:
            return
        if run.stop_requested:
            run.searches.filter(state=State.QUEUED).update(state=State.STOPPED)
        if run.searches.filter(state__in=ACTIVE).exists():
            summarise(pk)
        else:
            _end(Run.objects.get(pk=pk))


def stop(run: Run) -> None:
    """A queued search stops at once; a running one when its worker next looks."""
    with settling(run.pk, run.event_id) as active:
        if active:
            active.stop_requested = True
            active.save(update_fields=["stop_requested"])


def recover() -> None:
    """Queue again the searches whose worker has died."""
    silent_since = timezone.now() - fair_queue.STALE_AFTER
    quiet = Search.objects.filter(state__in=RUNNING, heartbeat__lt=silent_since)
    for pk, run, event, deaths in quiet.values_list("pk", "run", "run__event", "deaths"):
        with settling(run, event):
            row = quiet.filter(pk=pk, deaths=deaths)
            if deaths + 1 >= MOST_DEATHS:
                row.update(state=State.FAILED, deaths=deaths + 1, error=GAVE_UP)
            else:
                row.update(state=State.QUEUED, deaths=deaths + 1)


def _end(run: Run) -> None:
    searches = list(run.searches.all())
    states, finished = {search.state for search in searches}, run.has_result
    if not finished and (saved := [search for search in searches if search.cost is not None]):
        # No worker finished this plan, so it is kept but not made current.
        best = min(saved, key=lambda search: (search.hard, search.cost))
        run.plan, run.hard, run.cost, run.has_result = best.plan, best.hard, best.cost, True
    if State.STOPPED in states:
        run.state = State.STOPPED
    elif State.DONE in states:
        run.state = State.DONE
    else:
        run.state, run.error = State.FAILED, searches[0].error
    run.fraction, run.searched = 1, sum(search.searched for search in searches) / len(searches)
    if run.has_result:
        last = max([run.searched, *(point[0] for point in run.history)])
        run.history.append([round(last, 2), run.hard, run.cost])
    run.save()
    run.searches.update(plan="")
    if finished and _replaces_current(run):
        adopt(run, run.author)


def _replaces_current(run: Run) -> bool:
    """A run never automatically replaces a hand-made plan, or a result for newer data."""
    current = current_revision(run.event)
    if current is None:
        return True
    # A plan that was updated for a rename since the run began is newer than the run's data.
    renamed = current.run_number is None and current.created > run.created
    newer = renamed or current.data_version > run.data_version
    is_run = current.origin == Revision.Origin.RUN
    return is_run and not run.replan and not newer and not loses_feasibility(run)


def loses_feasibility(run: Run) -> bool:
    """Whether the run breaks hard rules, and the current plan keeps them now or did in its run."""
    if not run.hard or (current := current_result(run.event)) is None:
        return False
    own = run.event.runs.filter(number=getattr(current.source, "run_number", None) or 0)
    return own.filter(hard=0).exists() or not current.tally.hard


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
