"""Where and when. Times are minutes from the midnight that starts the date."""

from __future__ import annotations

from django.db import models
from django.utils.translation import gettext_lazy as _

from confweb.events.models import SheetRecord


class Block(SheetRecord):
    code = models.TextField(_("Id"))
    date = models.DateField(_("Date"))
    start = models.IntegerField(_("Start"))
    end = models.IntegerField(_("End"))
    slots = models.IntegerField(_("Usual number of talks"))
    max_slots = models.IntegerField(_("Most talks"), default=0)
    posters = models.BooleanField(_("Poster session"), default=False)
    rooms = models.JSONField(_("Only in these rooms"), default=list, blank=True)
    formats = models.JSONField(_("Only for these formats"), default=list, blank=True)

    identity = ("code",)

    def __str__(self) -> str:
        return self.code


class Room(SheetRecord):
    name = models.TextField(_("Name"))
    seats = models.IntegerField(_("Seats"), null=True, blank=True)
    closed = models.JSONField(_("Closed"), default=list, blank=True)
    boards = models.IntegerField(_("Poster boards"), null=True, blank=True)
    link = models.TextField(_("Link"), blank=True)

    identity = ("name",)

    def __str__(self) -> str:
        return self.name


class FixedItem(SheetRecord):
    title = models.TextField(_("Title"))
    date = models.DateField(_("Date"))
    start = models.IntegerField(_("Start"))
    end = models.IntegerField(_("End"))
    room = models.TextField(_("Room"), blank=True)
    place = models.TextField(_("Place"), blank=True)
    kind = models.TextField(_("Kind"), blank=True)
    people = models.JSONField(_("People"), default=list, blank=True)
    description = models.TextField(_("Description"), blank=True)
    link = models.TextField(_("Link"), blank=True)

    identity = ("title", "date")

    def __str__(self) -> str:
        return self.title
