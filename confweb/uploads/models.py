from __future__ import annotations

import uuid
from typing import Any

from django.conf import settings
from django.db import models, transaction
from django.db.models.signals import post_delete
from django.dispatch import receiver

from confweb.events.models import Event
from scheduler_core.tables.table import File


class Upload(models.Model):
    """Files that were sent together. Until `applied` is set, they have changed nothing.

    `choices` holds the preview's corrections. On the latest applied upload, `base` and `plan` hold
    what files have said so far, by which the next upload tells its own changes from edits.
    """

    event = models.ForeignKey(Event, models.CASCADE, related_name="uploads")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True)
    created = models.DateTimeField(auto_now_add=True)
    choices = models.JSONField(default=dict, blank=True)
    applied = models.DateTimeField(null=True, blank=True)
    base = models.TextField(blank=True)
    plan = models.TextField(blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return ", ".join(original.name for original in self.originals.all())

    def files(self) -> tuple[File, ...]:
        return tuple(original.read() for original in self.originals.all())


def stored_name(original: Original, name: str) -> str:
    """The sender's name for a file never reaches the disk."""
    return uuid.uuid4().hex


class Original(models.Model):
    upload = models.ForeignKey(Upload, models.CASCADE, related_name="originals")
    name = models.TextField()
    content = models.FileField(upload_to=stored_name)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    def read(self) -> File:
        with self.content.open("rb") as stream:
            return File(self.name, stream.read())


@receiver(post_delete, sender=Original)
def remove_content(instance: Original, **_: Any) -> None:
    transaction.on_commit(lambda: instance.content.delete(save=False))
