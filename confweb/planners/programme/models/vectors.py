from __future__ import annotations

from django.db import models

from confweb.events.models import Event


class SentenceVectors(models.Model):
    """The problem's `vectors` in the codec's form, as the event's latest run left them."""

    event = models.OneToOneField(Event, models.CASCADE, related_name="+")
    vectors = models.JSONField(default=list)

    def __str__(self) -> str:
        return str(self.event)
