from __future__ import annotations

from django.conf import settings
from django.db import models

from confweb.events.models import Event


class Step(models.Model):
    """One edit in the event's history, which all its organisers share.

    `before` and `after` are revisions' numbers, and `head` is the revision that last did or undid
    the step. `changes` holds an `updates.Revised` for each record that it set.
    `drift` is how many versions of the data it put the plan behind.
    """

    event = models.ForeignKey(Event, models.CASCADE, related_name="steps")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True)
    label = models.TextField()
    before = models.PositiveIntegerField()
    after = models.PositiveIntegerField()
    head = models.PositiveIntegerField()
    changes = models.JSONField(default=list)
    drift = models.IntegerField(default=0)
    undone = models.BooleanField(default=False)

    class Meta:
        ordering = ["after"]

    def __str__(self) -> str:
        return self.label


class Acceptance(models.Model):
    """A violation that an organiser has accepted. `key` is its `violation_key`."""

    event = models.ForeignKey(Event, models.CASCADE, related_name="acceptances")
    key = models.CharField(max_length=32)
    note = models.TextField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["event", "key"], name="one_acceptance")]

    def __str__(self) -> str:
        return self.note
