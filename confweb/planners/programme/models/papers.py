from __future__ import annotations

from django.db import models
from django.utils.translation import gettext_lazy as _

from confweb.events.models import Record, SheetRecord
from scheduler_core.programme import problem as core


class Paper(SheetRecord):
    """`code` is the organiser's id for the paper, and `own_number` their number for it."""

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
    other_pins = models.JSONField(default=list, blank=True)
    formats = models.JSONField(_("Formats"), default=list, blank=True)
    minutes = models.IntegerField(_("Minutes"), default=0, blank=True)
    group = models.TextField(_("Organised session"), blank=True)
    track = models.TextField(_("Track"), blank=True)
    link = models.TextField(_("Link"), blank=True)
    award = models.TextField(_("Award"), blank=True)
    own_number = models.TextField(_("Number in the programme"), blank=True)

    identity = ("code",)

    class Meta(SheetRecord.Meta):
        indexes = [models.Index(fields=["event", "code"])]

    def __str__(self) -> str:
        return self.title


class Format(SheetRecord):
    class Kind(models.TextChoices):
        TALK = core.TALK, _("Talk")
        POSTER = core.POSTER, _("Poster or demo")

    name = models.TextField(_("Name"))
    kind = models.CharField(_("Kind"), max_length=10, choices=Kind, default=Kind.TALK)
    minutes = models.IntegerField(_("Minutes"), default=0, blank=True)
    mixes_with = models.JSONField(_("May share a session with"), default=list, blank=True)

    identity = ("name",)

    def __str__(self) -> str:
        return self.name


class Pair(SheetRecord):
    class Rule(models.TextChoices):
        SAME_SESSION = core.SAME_SESSION, _("in the same session as")
        DIFFERENT_SESSIONS = core.DIFFERENT_SESSIONS, _("in another session than")
        NOT_PARALLEL = core.NOT_PARALLEL, _("not in parallel with")
        EARLIER = core.EARLIER, _("earlier than")

    class Strength(models.TextChoices):
        MUST = core.MUST, _("It must be so")
        PREFER = core.PREFER, _("If possible")

    paper = models.TextField(_("Paper"))
    other = models.TextField(_("Other paper"))
    rule = models.CharField(_("Is to be given"), max_length=20, choices=Rule)
    strength = models.CharField(
        _("Strength"), max_length=10, choices=Strength, default=Strength.MUST
    )

    identity = ("paper", "other", "rule")

    def __str__(self) -> str:
        return f"{self.paper} – {self.other}"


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
