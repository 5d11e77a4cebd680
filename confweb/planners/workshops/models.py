"""A year's requests. Dates are text, and records name each other, as in the workbook."""

from __future__ import annotations

from django.db import models
from django.utils.translation import gettext_lazy as _

from confweb.events.models import SheetRecord
from scheduler_core.workshops import problem
from scheduler_core.workshops.problem.date_wording import show_dates


class Workshop(SheetRecord):
    code = models.TextField(_("Id"))
    title = models.TextField(_("Title"), blank=True)
    organiser = models.TextField(_("Workshop organiser"), blank=True)
    email = models.TextField(_("E-mail address"), blank=True)
    attendees = models.PositiveIntegerField(_("Expected attendees"), default=0)
    rooms = models.JSONField(_("Allowed rooms"), default=list, blank=True)
    choices = models.JSONField(default=list, blank=True)
    insists = models.BooleanField(_("Insists on its first choice"), default=False)
    fixed = models.BooleanField(_("Fixed: it must have its first choice"), default=False)
    after = models.TextField(_("Runs directly after"), blank=True)
    pin = models.JSONField(null=True, blank=True)

    identity = ("code",)

    def __str__(self) -> str:
        return f"{self.code} {self.title}".strip()


class Room(SheetRecord):
    name = models.TextField(_("Name"))
    seats = models.PositiveIntegerField(_("Seats"), default=0)

    identity = ("name",)

    def __str__(self) -> str:
        return self.name


class Blackout(SheetRecord):
    period = models.TextField(_("Period"))
    most = models.PositiveIntegerField(_("Most workshops"), default=0)
    strength = models.CharField(_("Strength"), max_length=10, default="must")
    reason = models.TextField(_("Reason"), blank=True)
    room = models.TextField(_("Only in this room"), blank=True)

    identity = ("period", "room")

    def __str__(self) -> str:
        return show_dates(self.period) + (f" ({self.room})" if self.room else "")

    @property
    def closes(self) -> bool:
        return problem.Blackout(self.period, self.most, self.strength).closes


class Apart(SheetRecord):
    workshop = models.TextField(_("Workshop"))
    other = models.TextField(_("Other workshop"))
    strength = models.CharField(_("Strength"), max_length=10, default="medium")

    identity = ("workshop", "other")

    def __str__(self) -> str:
        return f"{self.workshop}, {self.other}"
