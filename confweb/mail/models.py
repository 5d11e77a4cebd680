from __future__ import annotations

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from confweb.events.indexes import LongText
from confweb.events.models import Event


class State(models.TextChoices):
    WAITING = "waiting", _("Waiting")
    SENDING = "sending", _("Being sent")
    SENT = "sent", _("Sent")
    FAILED = "failed", _("Refused")
    UNSURE = "unsure", _("May have been sent")


class Pause(models.TextChoices):
    """Why a waiting mail is held back, through no fault of its own."""

    SERVER = "server", _("The mail server cannot be reached.")
    ACCOUNT = "account", _("The mail server takes no mail from this installation for now.")
    ALLOWANCE = "allowance", _("The organiser who sent it has reached the daily limit of mail.")


class Mail(models.Model):
    """The authoritative state of one mail; a message on the broker only wakes a worker.

    `due` is when a waiting mail may next be tried, and for the other states when it last was.
    `paused_since` is when the server began to refuse the account, if it has taken no mail since.
    """

    event = models.ForeignKey(Event, models.CASCADE, "mails", null=True, blank=True)
    key = models.TextField()
    name = models.TextField(blank=True)
    address = models.TextField()
    reply_to = models.TextField(blank=True)
    subject = models.TextField()
    body = models.TextField()
    private = models.BooleanField(default=False)
    created = models.DateTimeField(auto_now_add=True)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING, db_index=True)
    due = models.DateTimeField(default=timezone.now)
    attempts = models.PositiveIntegerField(default=0)
    error = models.TextField(blank=True)
    pause = models.CharField(max_length=10, choices=Pause, blank=True)
    paused_since = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint("event", LongText("key"), name="one_mail")]

    def __str__(self) -> str:
        return self.subject

    @property
    def tone(self) -> str:
        return {"sent": "success", "failed": "error", "unsure": "warning"}.get(self.state, "")


class Enclosure(models.Model):
    mail = models.ForeignKey(Mail, models.CASCADE, "enclosures")
    filename = models.TextField()
    content = models.BinaryField()
    mime_type = models.CharField(max_length=100)

    def __str__(self) -> str:
        return self.filename
