from __future__ import annotations

from django.db import models
from django.utils.translation import gettext_lazy as _

from confweb.events.models import Record, SheetRecord


class Paper(SheetRecord):
    """`code` is the organiser's id for the paper."""

    code = models.TextField(_("Id"))
    title = models.TextField(_("Title"))
    speaker = models.TextField(_("Speaker"), blank=True)
    email = models.TextField(_("Speaker's e-mail address"), blank=True)
    topics = models.JSONField(_("Topics"), default=list, blank=True)
    keywords = models.JSONField(_("Keywords"), default=list, blank=True)
    abstract = models.TextField(_("Abstract"), blank=True)
    slots = models.IntegerField(_("Slots"), default=1)
    unavailable = models.JSONField(_("Cannot attend"), default=list, blank=True)
    time_zone = models.TextField(_("Speaker's time zone"), blank=True)
    order = models.IntegerField(_("Order in its topic"), default=0)
    attendees = models.JSONField(_("People who want to hear it"), default=list, blank=True)
    withdrawn = models.BooleanField(_("Withdrawn"), default=False)
    pinned = models.BooleanField(_("Pinned"), default=False)
    pin_block = models.TextField(_("Pinned to block"), blank=True)
    pin_room = models.TextField(_("Pinned to room"), blank=True)
    pin_position = models.IntegerField(_("Pinned to position"), null=True, blank=True)

    identity = ("code",)

    class Meta(SheetRecord.Meta):
        indexes = [models.Index(fields=["event", "code"])]

    def __str__(self) -> str:
        return self.title


class Request(Record):
    """A paper asks to be given directly after or before the paper whose id is `other`."""

    class Relation(models.TextChoices):
        AFTER = "after", _("directly after")
        BEFORE = "before", _("directly before")

    paper = models.ForeignKey(Paper, models.CASCADE, "requests", verbose_name=_("Paper"))
    relation = models.CharField(_("Is to be given"), max_length=10, choices=Relation)
    other = models.TextField(_("Other paper"))

    identity = ("paper_id", "relation")

    class Meta(Record.Meta):
        constraints = [models.UniqueConstraint(fields=["paper", "relation"], name="one_request")]

    def __str__(self) -> str:
        return f"{self.paper.code} {self.get_relation_display()} {self.other}"


class Topic(SheetRecord):
    """A topic that is not `listed` is known only from the papers that name it."""

    name = models.TextField(_("Name"))
    chairs = models.JSONField(_("Topic chairs"), default=list, blank=True)
    listed = models.BooleanField(default=True)

    identity = ("name",)

    def __str__(self) -> str:
        return self.name


class SimilarTopics(Record):
    topic = models.TextField(_("Topic"))
    other = models.TextField(_("Similar topic"))
    strength = models.BigIntegerField(_("Strength"), default=3)

    identity = ("topic", "other")

    def __str__(self) -> str:
        return f"{self.topic} – {self.other}"


class Wish(Record):
    paper = models.TextField(_("Paper"), blank=True)
    topic = models.TextField(_("Topic"), blank=True)
    block = models.TextField(_("Block"), blank=True)
    room = models.TextField(_("Room"), blank=True)
    penalty = models.BigIntegerField(_("Strength"), default=1)

    identity = ("paper", "topic", "block", "room")

    def __str__(self) -> str:
        return " – ".join(filter(None, (self.paper, self.topic, self.block, self.room)))
