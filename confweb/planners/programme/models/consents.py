from __future__ import annotations

from django.db import models
from django.utils.translation import gettext_lazy as _


class Consent(models.Model):
    """A request to speak next to someone else's paper.

    Only while it is agreed does the programme hold the request.
    """

    class State(models.TextChoices):
        ASKED = "asked", _("Waiting for consent")
        AGREED = "agreed", _("Agreed")
        DECLINED = "declined", _("Declined")

    paper = models.ForeignKey("programme.Paper", models.CASCADE, related_name="asked_consents")
    relation = models.CharField(max_length=10)
    other = models.ForeignKey("programme.Paper", models.CASCADE, related_name="owed_consents")
    state = models.CharField(max_length=10, choices=State, default=State.ASKED)

    class Meta:
        # Its table and migrations were released under this label.
        app_label = "preferences"
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["paper", "relation"], name="one_consent")]

    def __str__(self) -> str:
        return f"{self.paper.code} {self.relation} {self.other.code}"
