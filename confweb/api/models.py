from __future__ import annotations

import hashlib

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event, Role


def digest_of(secret: str) -> str:
    """A secret is 128 random bits, so a fast hash is enough."""
    return hashlib.sha256(secret.encode()).hexdigest()


class Token(models.Model):
    """Opens one event, and can never do more than its author may. The secret is not stored."""

    event = models.ForeignKey(Event, models.CASCADE, related_name="tokens")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE)
    name = models.CharField(_("What it is for"), max_length=100)
    read_only = models.BooleanField(_("Read only: no uploads and no runs"), default=False)
    digest = models.CharField(max_length=64, unique=True)
    created = models.DateTimeField(auto_now_add=True)
    last_used = models.DateTimeField(null=True, blank=True)

    # Its author's, once a request has been let through.
    role: Role

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name
