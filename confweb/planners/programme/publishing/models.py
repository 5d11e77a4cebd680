from __future__ import annotations

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext

from confweb.events.models import Event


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
