from __future__ import annotations

from django.db import models
from django.urls import reverse
from django.utils import timezone

from confweb.accounts.tokens import new_token
from confweb.events.indexes import LongText
from confweb.events.models import Event


class Call(models.Model):
    """An event's call for the preferences of one audience. `unasked` names questions left out."""

    event = models.ForeignKey(Event, models.CASCADE, related_name="calls")
    audience = models.CharField(max_length=30)
    deadline = models.DateTimeField(null=True, blank=True)
    language = models.CharField(max_length=10)
    note = models.TextField(blank=True)
    unasked = models.JSONField(default=list, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["event", "audience"], name="one_call")]

    def __str__(self) -> str:
        return self.audience

    @property
    def closed(self) -> bool:
        return self.deadline is not None and self.deadline <= timezone.now()


class PersonalLink(models.Model):
    """`key` is the audience's id for the person. `language` is the one that they answered in.

    Answers are written to the event's own records. `answer` keeps what has no place there.
    Where two people turn out to be one, the second link leads to the one it is `merged_into`.
    """

    call = models.ForeignKey(Call, models.CASCADE, related_name="links")
    key = models.TextField()
    name = models.TextField()
    email = models.TextField(blank=True)
    token = models.CharField(max_length=32, unique=True, default=new_token)
    revoked = models.BooleanField(default=False)
    answered = models.DateTimeField(null=True, blank=True)
    language = models.CharField(max_length=10, blank=True)
    answer = models.JSONField(default=dict, blank=True)
    merged_into = models.ForeignKey("self", models.CASCADE, "merged", null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint("call", LongText("key"), name="one_link")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("preferences:answer", args=[self.token])
