from __future__ import annotations

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event


class State(models.TextChoices):
    QUEUED = "queued", _("Queued")
    COMPILING = "compiling", _("Compiling")
    SEARCHING = "searching", _("Searching")
    FINISHING = "finishing", _("Finishing")
    DONE = "done", _("Finished")
    STOPPED = "stopped", _("Stopped")
    FAILED = "failed", _("Failed")


RUNNING = (State.COMPILING, State.SEARCHING, State.FINISHING)
ACTIVE = (State.QUEUED, *RUNNING)


class RunManager(models.Manager["Run"]):
    def get_queryset(self) -> models.QuerySet[Run]:
        # These are megabytes each, and pages poll.
        return super().get_queryset().defer("problem", "start", "plan")


class Run(models.Model):
    """A request for a plan, and the best that its searches have finished.

    `problem` (weights included), `start` and `plan` are the codec's JSON.
    `history` holds [seconds, hard violations, cost] for the chart. Until the problem is
    `prepared`, `note` says how far that is, and afterwards what it lacks. An `automatic` run
    ends before its `seconds` once it no longer improves.
    """

    event = models.ForeignKey(Event, models.CASCADE, related_name="runs")
    number = models.PositiveIntegerField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True)
    created = models.DateTimeField(auto_now_add=True)

    problem = models.TextField()
    data_version = models.PositiveIntegerField()
    start = models.TextField(blank=True)
    replan = models.BooleanField(default=False)
    method = models.CharField(max_length=100, blank=True)
    seconds = models.FloatField()
    automatic = models.BooleanField(default=False, db_default=False)
    seed = models.PositiveIntegerField()
    language = models.CharField(max_length=10, default="en")
    prepared = models.BooleanField(default=False, db_default=False)
    note = models.TextField(blank=True, default="", db_default="")

    state = models.CharField(max_length=20, choices=State, default=State.QUEUED, db_index=True)
    stop_requested = models.BooleanField(default=False)
    fraction = models.FloatField(default=0)
    searched = models.FloatField(default=0)
    history = models.JSONField(default=list)

    plan = models.TextField(blank=True)
    hard = models.BigIntegerField(null=True, blank=True)
    cost = models.BigIntegerField(null=True, blank=True)
    bound = models.BigIntegerField(default=0)
    steps = models.BigIntegerField(default=0)
    details = models.JSONField(default=dict)
    has_result = models.BooleanField(default=False)
    error = models.TextField(blank=True)

    objects = RunManager()

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["event", "number"], name="one_run")]

    def __str__(self) -> str:
        return gettext("Run %(number)s") % {"number": self.number}

    def get_absolute_url(self) -> str:
        return reverse("runs:detail", args=[self.event_id, self.number])

    @property
    def active(self) -> bool:
        return self.state in ACTIVE

    @property
    def optimal(self) -> bool:
        return self.has_result and self.hard == 0 and (self.cost or 0) <= self.bound


class SearchManager(models.Manager["Search"]):
    def get_queryset(self) -> models.QuerySet[Search]:
        return super().get_queryset().defer("plan")


class Search(models.Model):
    """One seed of a run, which one worker at a time works on.

    `turn` goes up with each claim, and `deaths` with each worker lost. `plan` is the saved best,
    from which the next turn starts.
    """

    run = models.ForeignKey(Run, models.CASCADE, related_name="searches")
    seed = models.PositiveBigIntegerField()
    state = models.CharField(max_length=20, choices=State, default=State.QUEUED, db_index=True)
    turn = models.PositiveIntegerField(default=0)
    deaths = models.PositiveIntegerField(default=0)
    claimed = models.DateTimeField(null=True, blank=True)
    heartbeat = models.DateTimeField(null=True, blank=True)
    searched = models.FloatField(default=0)
    plan = models.TextField(blank=True)
    hard = models.BigIntegerField(null=True, blank=True)
    cost = models.BigIntegerField(null=True, blank=True)
    error = models.TextField(blank=True)

    objects = SearchManager()

    def __str__(self) -> str:
        return f"{self.run}/{self.seed}"


class Worker(models.Model):
    """A worker's heartbeat, so that a queued run's page can say what it waits for.

    `compiling` names the planners that it is not ready for. `connected` is about the broker.
    """

    name = models.CharField(max_length=300, unique=True)
    compiling = models.JSONField(default=list)
    connected = models.BooleanField(default=True)
    heartbeat = models.DateTimeField()

    def __str__(self) -> str:
        return self.name
