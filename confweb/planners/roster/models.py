"""Moments are ISO text: they are the event's wall clock, which a database would shift by zones."""

from __future__ import annotations

import datetime as dt

from django.db import models
from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event, Record, SheetRecord
from scheduler_core.roster.problem import MUST, PREFER, Period


class Timed(models.Model):
    start = models.CharField(_("Start"), max_length=26)
    end = models.CharField(_("End"), max_length=26)

    class Meta:
        abstract = True

    @property
    def period(self) -> Period:
        return Period(*map(dt.datetime.fromisoformat, (self.start, self.end)))


class Person(SheetRecord):
    code = models.TextField(_("Id"))
    name = models.TextField(_("Name"), blank=True)
    email = models.TextField(_("E-mail address"), blank=True)
    tags = models.JSONField(_("Tags"), default=list, blank=True)
    unavailable = models.JSONField(_("Unavailable"), default=list, blank=True)
    duties = models.JSONField(_("Speaking or chairing"), default=list, blank=True)
    max_jobs = models.IntegerField(_("Most jobs"), null=True, blank=True)
    variety = models.BooleanField(_("Wants a variety of jobs"), default=False)
    withdrawn = models.BooleanField(_("Dropped out"), default=False)

    identity = ("code",)

    def __str__(self) -> str:
        return self.name or self.code


class Job(SheetRecord, Timed):
    """`pins` holds people's ids. `session` has the kind, block and room that it was made for."""

    code = models.TextField(_("Id"))
    kind = models.TextField(_("Kind of job"), blank=True)
    place = models.TextField(_("Place"), blank=True)
    needed = models.IntegerField(_("People needed"), default=1)
    requires = models.JSONField(_("Required tags"), default=list, blank=True)
    rest_day = models.BooleanField(_("Not on two days running"), default=False)
    pins = models.JSONField(_("Pinned"), default=list, blank=True)
    session = models.JSONField(default=list, blank=True)

    identity = ("code",)

    def __str__(self) -> str:
        return f"{self.kind} ({self.code})" if self.kind else self.code


class Wish(Record):
    job = models.TextField(_("Job"))
    person = models.TextField(_("Person"))
    strength = models.CharField(
        _("Strength"),
        max_length=10,
        choices={PREFER: _("Would prefer it"), MUST: _("Must have it")},
        default=PREFER,
    )

    identity = ("job", "person")

    def __str__(self) -> str:
        return f"{self.person}: {self.job}"


class Cover(Record, Timed):
    tag = models.TextField(_("Tag"))
    at_least = models.IntegerField(_("People to keep free"), default=1)

    identity = ("tag", "start")

    def __str__(self) -> str:
        return f"{self.tag}, {self.period}"


class Source(models.Model):
    """The programme that a roster follows, as it was at `version`.

    `posts` are the jobs asked for in each session. `stage` lists who speaks or chairs: name,
    address, start and end.
    """

    event = models.OneToOneField(Event, models.CASCADE, related_name="roster_source")
    programme = models.ForeignKey(Event, models.CASCADE, related_name="+")
    version = models.JSONField(default=list)
    posts = models.JSONField(default=list)
    stage = models.JSONField(default=list)

    def __str__(self) -> str:
        return str(self.programme)


class Exchange(models.Model):
    """While an event has one, its volunteers see their jobs and may hand them to each other."""

    event = models.OneToOneField(Event, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return str(self.event)


class Offer(models.Model):
    """A job that its holder would give away. It hangs on their link, which follows the person."""

    exchange = models.ForeignKey(Exchange, models.CASCADE, related_name="offers")
    link = models.ForeignKey("preferences.PersonalLink", models.CASCADE, related_name="+")
    job = models.TextField()

    def __str__(self) -> str:
        return self.job
