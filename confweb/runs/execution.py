"""One turn of a search, on a worker."""

from __future__ import annotations

import logging
import time
from collections.abc import Collection
from threading import Event as Signal
from typing import Any

from django.conf import settings
from django.db import Error, connection
from django.db.models import F, QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext_noop

from confweb.periodic import repeating
from confweb.runs import fair_queue, lifecycle, pacing
from confweb.runs.models import ACTIVE, RUNNING, Run, Search, State
from confweb.runs.preparing import prepared_problem
from confweb.runs.progress import summarise
from confweb.runs.results import current_result, run_result
from scheduler_core.findings import InputError
from scheduler_core.search.control import Control, Outcome, Progress

log = logging.getLogger(__name__)

REPORT_SECONDS = 0.4
SAVE_SECONDS = 3.0
SHORTEST_TURN = 1.0
# Keeps the seeds of later turns apart from those of a run's other searches.
SEED_STRIDE = 1_000_003
CRASHED = gettext_noop("The planner met a fault of its own. The server's log has the details.")

# Set when the worker is asked to shut down: its search then goes back into the queue.
leaving = Signal()


class Turn:
    """One time slice of a search. It writes only while it still holds the claim on the row."""

    def __init__(self, search: Search, except_planners: Collection[str] = ()) -> None:
        self.search, self.run, self.adapter = search, search.run, search.run.event.adapter
        self.except_planners = except_planners
        self.phase = ""
        self.stopping = False
        self.reported = self.saved = time.monotonic()
        self.seconds = 0.0
        self.best: tuple[int, int] | None = None
        self.saved_best = None if search.cost is None else (search.hard or 0, search.cost)
        self.before = self.saved_best
        self.left = max(self.run.seconds - search.searched, min(self.run.seconds, SHORTEST_TURN))
        # The temperature falls with the budget, so a short turn needs a short budget.
        self.budget = min(self.left, settings.TURN_SECONDS) if self.others_wait() else self.left
        if self.run.automatic:
            self.budget = min(self.budget, self.run.seconds / pacing.MOST_ROUNDS)

    def row(self) -> QuerySet[Search]:
        return Search.objects.filter(pk=self.search.pk, turn=self.search.turn, state__in=RUNNING)

    def others_wait(self) -> bool:
        return fair_queue.others_wait(self.run.event_id, self.except_planners)

    def beat(self, **fields: Any) -> bool:
        is_mine = bool(self.row().update(heartbeat=timezone.now(), **fields))
        # A row that is gone, or another worker's by now, also ends the search.
        unwanted = not self.row().filter(run__stop_requested=False).exists()
        could_yield = settings.TURN_SECONDS < self.seconds < self.budget - SHORTEST_TURN
        self.stopping |= unwanted or (could_yield and self.others_wait())
        return is_mine

    def take(self) -> None:
        run, search, adapter = self.run, self.search, self.adapter
        texts = search.plan or run.start, run.start if run.replan else ""
        start, previous = (adapter.load_plan(text) if text else None for text in texts)
        control = Control(
            seconds=self.budget,
            seed=(search.seed + SEED_STRIDE * (search.turn - 1)) % 2**32,
            on_progress=self.on_progress,
            should_stop=lambda: self.stopping or leaving.is_set(),
        )
        problem = prepared_problem(run, control)
        if leaving.is_set() and not run.prepared:
            # A plan scored without what is missing could not be compared with later turns'.
            with lifecycle.settling(run.pk, run.event_id):
                self.row().update(state=State.QUEUED)
            return
        outcome = adapter.planner.solve(problem, control, run.method, start, previous)
        if self.beat(state=State.FINISHING):
            report = adapter.planner.score(problem, outcome.plan)
            self.finish(outcome, report.hard, report.total)

    def on_progress(self, progress: Progress[Any]) -> None:
        now, searching = time.monotonic(), progress.phase == "searching"
        if searching and progress.cost is not None:
            self.best = int(progress.hard or 0), int(progress.cost)
        if progress.phase == self.phase and now - self.reported < REPORT_SECONDS:
            return
        self.phase, self.reported = progress.phase, now
        fields: dict[str, Any] = {"state": progress.phase}
        if searching:
            self.seconds = progress.seconds
            fields["searched"] = self.search.searched + progress.seconds
            improved = self.best and (self.saved_best is None or self.best < self.saved_best)
            if progress.best and self.best and improved and now - self.saved > SAVE_SECONDS:
                plan = self.adapter.dump(progress.best())
                fields.update(plan=plan, hard=self.best[0], cost=self.best[1])
                self.saved, self.saved_best = time.monotonic(), self.best
        share = progress.fraction if searching and self.budget >= self.run.seconds else 0
        try:
            if progress.note:
                Run.objects.filter(pk=self.run.pk, prepared=False).update(note=str(progress.note))
            if self.beat(**fields):
                summarise(self.run.pk, self.best if searching else None, share)
        except Error:
            # The search need not end while the database restarts.
            self.saved_best = None
            connection.close()

    def finish(self, outcome: Outcome[Any], hard: int, cost: int) -> None:
        plan, searched = self.adapter.dump(outcome.plan), self.search.searched + outcome.seconds
        with lifecycle.settling(self.run.pk, self.run.event_id) as run:
            if run is None:
                return
            state = self.state_after(outcome, run)
            if run.automatic and not (
                outcome.stopped or pacing.improves(self.before, (hard, cost))
            ):
                state = State.DONE
            if not self.row().update(
                state=state, searched=searched, plan=plan, hard=hard, cost=cost
            ):
                return
            fields = {"steps": F("steps") + outcome.steps, "bound": max(run.bound, outcome.bound)}
            if not run.has_result or self.beats(run, hard, cost):
                details = {name: float(value) for name, value in outcome.details.items()}
                fields.update(plan=plan, hard=hard, cost=cost, details=details, has_result=True)
            Run.objects.filter(pk=run.pk).update(**fields)
            if not run.replan and not hard and cost <= outcome.bound:
                # No plan can cost less.
                run.searches.filter(state__in=ACTIVE).update(state=State.DONE)

    def state_after(self, outcome: Outcome[Any], run: Run) -> State:
        if outcome.stopped and run.stop_requested:
            return State.STOPPED
        cut_short = outcome.stopped or (
            self.budget < self.left and outcome.seconds > self.budget / 2
        )
        has_time = self.left - outcome.seconds > min(SHORTEST_TURN, self.left / 2)
        return State.QUEUED if cut_short and has_time else State.DONE

    def beats(self, run: Run, hard: int, cost: int) -> bool:
        if run.replan and self.best and self.run.history:
            # Only the search's own figures count the cost of moving.
            return list(self.best) <= self.run.history[-1][1:]
        return (hard, cost) < (run.hard or 0, run.cost or 0)

    def fail(self, error: str) -> None:
        with lifecycle.settling(self.run.pk, self.run.event_id):
            self.row().update(state=State.FAILED, error=error)


def execute(run: int | None = None, except_planners: Collection[str] = ()) -> bool:
    """Take the next turn, of any run unless one is named. False if there is none."""
    if (search := lifecycle.claim(run, except_planners)) is None:
        return False
    turn = Turn(search, except_planners)
    with translation.override(search.run.language):
        with repeating(fair_queue.HEARTBEAT_SECONDS, turn.beat):
            try:
                turn.take()
            except InputError as error:
                turn.fail(str(error))
            except Error:
                # The row goes stale, and the run resumes when the database is back.
                log.exception("Run %s lost its database", search.run_id)
                return False
            except Exception:
                log.exception("Run %s failed", search.run_id)
                turn.fail(CRASHED)
        _prepare_pages(search.run_id)
    return True


def _prepare_pages(pk: int) -> None:
    """The event is read afresh, as it may have been edited or deleted during the search."""
    ended = Run.objects.filter(pk=pk, has_result=True).exclude(state__in=ACTIVE)
    if run := ended.select_related("event").first():
        run.event.adapter.prepare(run_result(run, run.event))
        if (current := current_result(run.event)) and current.source.run_number == run.number:  # type: ignore[union-attr]
            run.event.adapter.prepare(current)
