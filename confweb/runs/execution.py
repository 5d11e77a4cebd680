"""One attempt at a run, on a worker."""

from __future__ import annotations

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event as Signal
from threading import Thread
from typing import Any

from django.db import DatabaseError, connection, transaction
from django.db.models import QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext_noop

from confweb.events.models import Event, Revision
from confweb.events.plans import current_revision
from confweb.runs import lifecycle
from confweb.runs.models import RUNNING, Run, State
from confweb.runs.results import Result, run_result
from scheduler_core.findings import InputError
from scheduler_core.search.control import Control, Outcome, Progress

log = logging.getLogger(__name__)

REPORT_SECONDS = 0.4
SAVE_SECONDS = 3.0
HEARTBEAT_SECONDS = 3.0
MOST_POINTS = 400
CRASHED = gettext_noop("The planner met a fault of its own. The server's log has the details.")


@contextmanager
def repeating(seconds: float, action: Callable[[], object]) -> Iterator[None]:
    """Call `action` on a thread of its own, so that a long silent step does not hold it up."""
    done = Signal()

    def loop() -> None:
        while not done.wait(seconds):
            try:
                action()
            except DatabaseError as error:
                log.warning("The database did not answer: %s", error)
                connection.close()
        connection.close()

    thread = Thread(target=loop, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


class Attempt:
    """Writes only while the row still names this attempt, so a late worker spoils nothing."""

    def __init__(self, run: Run) -> None:
        self.run, self.adapter = run, run.event.adapter
        self.searched_before = run.searched
        self.history = list(run.history)
        self.phase = ""
        self.stopping = False
        self.reported = self.saved = time.monotonic()
        self.saved_cost = (run.hard, run.cost)

    def row(self) -> QuerySet[Run]:
        return Run.objects.filter(pk=self.run.pk, attempts=self.run.attempts, state__in=RUNNING)

    def beat(self, **fields: Any) -> None:
        self.row().update(heartbeat=timezone.now(), **fields)
        # A row that is gone, or another worker's by now, also ends the search.
        self.stopping = not self.row().filter(stop_requested=False).exists()

    def search(self) -> None:
        run, adapter = self.run, self.adapter
        problem = adapter.load_problem(run.problem)
        # Planning again measures moves from its start, so it cannot resume from the saved best.
        start = run.start if run.replan else run.plan or run.start
        if run.replan:
            self.searched_before = 0
        control = Control(
            seconds=max(run.seconds - self.searched_before, min(run.seconds, 1.0)),
            seed=run.seed,
            on_progress=self.on_progress,
            should_stop=lambda: self.stopping,
        )
        outcome = adapter.planner.solve(
            problem, control, run.method, adapter.load_plan(start) if start else None, run.replan
        )
        self.beat(state=State.FINISHING)
        self.finish(outcome)

    def on_progress(self, progress: Progress[Any]) -> None:
        now = time.monotonic()
        if progress.phase == self.phase and now - self.reported < REPORT_SECONDS:
            return
        self.phase, self.reported = progress.phase, now
        fields: dict[str, Any] = {"state": progress.phase}
        if progress.phase == "searching":
            searched = self.searched_before + progress.seconds
            earlier = min(1.0, self.searched_before / self.run.seconds)
            fields.update(searched=searched, fraction=earlier + (1 - earlier) * progress.fraction)
            cost = (progress.hard or 0, progress.cost)
            if progress.cost is not None:
                fields["history"] = self.record(searched, *cost)
            if progress.best and cost != self.saved_cost and now - self.saved > SAVE_SECONDS:
                plan = self.adapter.dump(progress.best())
                fields.update(plan=plan, hard=cost[0], cost=cost[1], has_result=True)
                self.saved, self.saved_cost = time.monotonic(), cost
        self.beat(**fields)

    def record(self, seconds: float, hard: int, cost: int | None) -> list[Any]:
        if len(self.history) >= MOST_POINTS:
            self.history = self.history[::2]
        self.history.append([round(seconds, 2), int(hard), int(cost or 0)])
        return self.history

    def finish(self, outcome: Outcome[Any]) -> None:
        run = self.run
        run.plan = self.adapter.dump(outcome.plan)
        if not self.row().update(plan=run.plan, has_result=True):
            return
        result = run_result(run, run.event)
        tally = result.tally
        self.adapter.prepare(result)
        searched = self.searched_before + outcome.seconds
        last = max([searched, *(point[0] for point in self.history)])
        with transaction.atomic():
            event = Event.objects.select_for_update().filter(pk=run.event_id).first()
            finished = self.row().update(
                state=State.STOPPED if outcome.stopped else State.DONE,
                fraction=1,
                searched=searched,
                history=self.record(last, tally.hard, tally.total),
                hard=tally.hard,
                cost=tally.total,
                bound=outcome.bound,
                steps=outcome.steps,
                details={name: float(value) for name, value in outcome.details.items()},
            )
            if not event or not finished or not self.replaces_current(event):
                return
            revision = lifecycle.adopt(run, run.author)
        self.adapter.prepare(Result(event, revision, ""))

    def replaces_current(self, event: Event) -> bool:
        """People's own work is never replaced unasked, nor a result for newer data."""
        current = current_revision(event)
        if current is None:
            return True
        newer = current.data_version > self.run.data_version
        return current.origin == Revision.Origin.RUN and not self.run.replan and not newer


def execute(pk: int) -> None:
    if (run := lifecycle.claim(pk)) is None:
        return
    attempt = Attempt(run)
    with translation.override(run.language), repeating(HEARTBEAT_SECONDS, attempt.beat):
        try:
            attempt.search()
        except InputError as error:
            attempt.row().update(state=State.FAILED, error=str(error))
        except DatabaseError:
            # The row goes stale, and the run resumes when the database is back.
            log.exception("Run %s lost its database", pk)
        except Exception:
            log.exception("Run %s failed", pk)
            attempt.row().update(state=State.FAILED, error=CRASHED)
