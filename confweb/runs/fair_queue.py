"""Who is next on the workers, so that one event cannot starve the others."""

from __future__ import annotations

import datetime as dt
from collections import Counter
from collections.abc import Collection

from django.conf import settings
from django.db.models import Max, QuerySet
from django.utils import timezone

from confweb.runs.models import RUNNING, Run, Search, State, Worker

STALE_AFTER = dt.timedelta(seconds=settings.STALE_SECONDS)
HEARTBEAT_SECONDS = settings.STALE_SECONDS / 15
_NEVER = dt.datetime.min.replace(tzinfo=dt.UTC)


def live_workers() -> QuerySet[Worker]:
    return Worker.objects.filter(heartbeat__gte=timezone.now() - STALE_AFTER)


def queued(except_planners: Collection[str] = ()) -> QuerySet[Search]:
    searches = Search.objects.filter(state=State.QUEUED)
    return searches.exclude(run__event__planner__in=except_planners)


def _workers_by_event() -> Counter[int]:
    return Counter(Search.objects.filter(state__in=RUNNING).values_list("run__event", flat=True))


def in_order(searches: QuerySet[Search]) -> list[int]:
    """First the event that has the fewest workers, and then the one that has waited longest."""
    rows = list(searches.order_by("run_id", "searched", "pk").values_list("pk", "run__event"))
    theirs = Search.objects.filter(run__event__in={event for _, event in rows})
    served = dict(theirs.values_list("run__event").annotate(last=Max("claimed")))
    workers = _workers_by_event()
    rows.sort(key=lambda row: (workers[row[1]], served.get(row[1]) or _NEVER))
    return [pk for pk, _ in rows]


def others_wait(event: int, except_planners: Collection[str] = ()) -> bool:
    """Whether an event with fewer workers than this one waits, and no worker is free for it."""
    rivals = set(queued(except_planners).values_list("run__event", flat=True)) - {event}
    if not rivals:
        return False
    workers = _workers_by_event()
    is_full = live_workers().count() <= workers.total()
    return is_full and any(workers[rival] < workers[event] for rival in rivals)


def waiting_for(run: Run) -> str:
    """What holds an active run up: "answer", "worker", "compiler", "broker", "turn" or nothing."""
    if run.state != State.QUEUED:
        quiet = run.searches.filter(heartbeat__lt=timezone.now() - STALE_AFTER / 3)
        return "answer" if quiet.filter(state__in=RUNNING).exists() else ""
    if not (workers := list(live_workers())):
        return "worker"
    if not (ready := [one for one in workers if run.event.planner not in one.compiling]):
        return "compiler"
    if not any(worker.connected for worker in ready):
        return "broker"
    return "turn" if _workers_by_event().total() >= len(ready) else ""
