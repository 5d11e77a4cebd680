from __future__ import annotations

from django.db import models
from django.utils.translation import gettext_lazy as _

from confweb.events.models import Record, SheetRecord
from confweb.planners.programme.models.papers import Paper


class Affiliation(Record):
    name = models.TextField(_("Name"))

    identity = ("name",)

    def __str__(self) -> str:
        return self.name


class Author(Record):
    """One way in which a person is written. The rules decide which of them are one person."""

    name = models.TextField(_("Name"))
    affiliation = models.ForeignKey(
        Affiliation,
        models.SET_NULL,
        "authors",
        null=True,
        blank=True,
        verbose_name=_("Affiliation"),
    )
    email = models.TextField(_("E-mail address"), blank=True)

    identity = ("name", "affiliation_id", "email")

    def __str__(self) -> str:
        return self.name


class Authorship(Record):
    paper = models.ForeignKey(Paper, models.CASCADE, "authorships")
    author = models.ForeignKey(Author, models.CASCADE, "authorships")

    identity = ("paper_id", "author_id")

    def __str__(self) -> str:
        return str(self.author)


class Person(SheetRecord):
    """What belongs to a person under any of their spellings. Most people need no such record."""

    name = models.TextField(_("Name"))
    also_known_as = models.JSONField(_("Other spellings"), default=list, blank=True)
    different_from = models.JSONField(_("Not the same person as"), default=list, blank=True)
    reading = models.TextField(_("Reading of the name"), blank=True)
    affiliation = models.TextField(_("Affiliation"), blank=True)
    email = models.TextField(_("E-mail address"), blank=True)
    unavailable = models.JSONField(_("Cannot attend"), default=list, blank=True)
    time_zone = models.TextField(_("Time zone"), blank=True)

    identity = ("name", "email")

    def __str__(self) -> str:
        return self.name


class Chair(SheetRecord):
    name = models.TextField(_("Name"))
    affiliation = models.TextField(_("Affiliation"), blank=True)
    email = models.TextField(_("E-mail address"), blank=True)
    topics = models.JSONField(_("Topics"), default=list, blank=True)
    unavailable = models.JSONField(_("Cannot attend"), default=list, blank=True)
    max_sessions = models.IntegerField(_("Most sessions"), null=True, blank=True)

    identity = ("name",)

    def __str__(self) -> str:
        return self.name


class Closeness(Record):
    person = models.TextField(_("Person"))
    other = models.TextField(_("Other person"))
    value = models.FloatField(_("Closeness"))

    identity = ("person", "other")

    def __str__(self) -> str:
        return f"{self.person} – {self.other}"
