from __future__ import annotations

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext

from confweb.accounts.tokens import new_token
from confweb.events.models import Event
from scheduler_core.documents.look import Look


class Publication(models.Model):
    """An event's public address. It shows the latest version, while it is `online`."""

    event = models.OneToOneField(Event, models.CASCADE, related_name="publication")
    slug = models.SlugField(max_length=60, unique=True)
    online = models.BooleanField(default=True)

    def __str__(self) -> str:
        return self.slug

    def get_absolute_url(self) -> str:
        return reverse("public:programme", args=[self.slug])


class VersionManager(models.Manager["Version"]):
    def get_queryset(self) -> models.QuerySet[Version]:
        return super().get_queryset().defer("agenda")


class Version(models.Model):
    """`agenda` is the codec's JSON of all that the public may see. It never changes.

    A `hidden` version is left out of the public list of changes.
    """

    event = models.ForeignKey(Event, models.CASCADE, related_name="versions")
    number = models.PositiveIntegerField()
    agenda = models.TextField()
    hidden = models.BooleanField(default=False)
    note = models.TextField(blank=True)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True)
    created = models.DateTimeField(auto_now_add=True)

    objects = VersionManager()

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["event", "number"], name="one_version")]

    def __str__(self) -> str:
        return gettext("Version %(number)s") % {"number": self.number}


class Appearance(models.Model):
    """How the public pages look, whatever the version. With no `language` they have them all.

    `embedders` are the origins that may show them in a frame, with spaces between.
    """

    event = models.OneToOneField(Event, models.CASCADE, related_name="appearance")
    colour = models.CharField(max_length=7, blank=True)
    logo = models.BinaryField(default=bytes, blank=True)
    language = models.CharField(max_length=10, blank=True)
    embedders = models.TextField(blank=True)
    changed = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return str(self.event)

    @classmethod
    def of(cls, event: Event) -> Appearance:
        return cls.objects.filter(event=event).first() or cls(event=event)

    @property
    def look(self) -> Look:
        return Look(self.colour, bytes(self.logo))


class Poll(models.Model):
    """The list of accepted papers on which anyone with the address may mark talks."""

    event = models.OneToOneField(Event, models.CASCADE, related_name="poll")
    token = models.CharField(max_length=64, unique=True, default=new_token)
    open = models.BooleanField(default=True)

    def __str__(self) -> str:
        return str(self.event)

    def get_absolute_url(self) -> str:
        return reverse("marks", args=[self.token])


class Ballot(models.Model):
    """One browser's marks, as paper ids. Nothing says whose they are."""

    poll = models.ForeignKey(Poll, models.CASCADE, related_name="ballots")
    papers = models.JSONField(default=list)

    def __str__(self) -> str:
        return ", ".join(self.papers)
