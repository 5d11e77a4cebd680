"""The data of a room plan. Records refer to each other by name, as the workbook does."""

from __future__ import annotations

from django.db import models
from django.utils.translation import gettext_lazy as _

from confweb.events.models import Record, SheetRecord
from scheduler_core import codec
from scheduler_core.rooms.problem import Pin


class Size(models.IntegerChoices):
    SMALL = 1, _("small")
    MEDIUM = 2, _("medium-sized")
    LARGE = 3, _("large")


class Cluster(SheetRecord):
    """`pinned` holds the core's pins, one for each pinned part."""

    name = models.TextField(_("Name"))
    sessions = models.IntegerField(_("Number of sessions"))
    size = models.IntegerField(_("Size"), choices=Size, default=Size.SMALL)
    pinned = models.JSONField(_("Pinned"), default=list, blank=True)
    unavailable = models.JSONField(_("Unavailable in blocks"), default=list, blank=True)

    identity = ("name",)

    def __str__(self) -> str:
        return self.name

    @property
    def pins(self) -> tuple[Pin, ...]:
        return codec.decode(tuple[Pin, ...], self.pinned)


class Relation(Record):
    source = models.TextField(_("Cluster"))
    target = models.TextField(_("Related cluster"))
    level = models.IntegerField(_("Level"), default=5)
    weight = models.FloatField(_("Weight"), default=1)

    identity = ("source", "target")

    def __str__(self) -> str:
        return f"{self.source} → {self.target}"


class Room(SheetRecord):
    name = models.TextField(_("Name"))
    size = models.IntegerField(_("Size"), choices=Size, default=Size.SMALL)
    building = models.TextField(_("Building"), blank=True)
    floor = models.IntegerField(_("Floor"), null=True, blank=True)
    x = models.FloatField(_("Position east (x)"), null=True, blank=True)
    y = models.FloatField(_("Position north (y)"), null=True, blank=True)
    closed = models.JSONField(_("Closed in blocks"), default=list, blank=True)

    identity = ("name",)

    def __str__(self) -> str:
        return self.name


class Distances(Record):
    """One row of the table of distances. `to` holds [room, distance] pairs."""

    name = models.TextField(_("From room"))
    to = models.JSONField(default=list, blank=True)

    identity = ("name",)

    def __str__(self) -> str:
        return self.name
