from __future__ import annotations

import datetime as dt
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, ClassVar

from django.conf import settings
from django.db import OperationalError, models, transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from confweb.accounts.tokens import new_token
from confweb.events import registry


class Role(models.TextChoices):
    """Each role may do all that the later ones may."""

    OWNER = "owner", _("Owner")
    ORGANISER = "organiser", _("Organiser")
    STAFF = "staff", _("Staff")

    def covers(self, needed: Role) -> bool:
        return Role.values.index(self) <= Role.values.index(needed)


class Event(models.Model):
    """`weights` holds the organiser's choices by rule id, and `options` the planner's settings.

    `data_version` goes up with every change to the problem. `minor_changes` counts those that were
    only someone's wishes. `visited` names the steps of the checklist that are done by looking.
    `prepared_version` goes up when a worker adds to the problem, which makes no plan out of date.
    """

    uid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    name = models.TextField(_("Name"))
    planner = models.CharField(max_length=30, default="programme")
    weights = models.JSONField(default=dict, blank=True)
    options = models.JSONField(default=dict, blank=True)
    data_version = models.PositiveIntegerField(default=0)
    minor_changes = models.PositiveIntegerField(default=0, db_default=0)
    staff_see_private_data = models.BooleanField(default=True, db_default=True)
    prepared_version = models.PositiveIntegerField(default=0, db_default=0)
    visited = models.JSONField(default=list, blank=True)
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("events:home", args=[self.pk])

    @property
    def adapter(self) -> Any:
        """The planner's `Adapter`. It is untyped, as that class is in a higher layer."""
        return registry.ADAPTERS[self.planner]

    @property
    def major_version(self) -> int:
        """For caching what no wish affects, which every process can then keep during a crowd."""
        return self.data_version - self.minor_changes

    def visit(self, step: str) -> None:
        if step not in self.visited:
            self.visited = [*self.visited, step]
            # A page must stay readable on a full disk.
            with suppress(OperationalError), transaction.atomic():
                self.save(update_fields=["visited"])

    def lock(self) -> None:
        """Wait for other writers of this event, until the transaction ends, and read it afresh."""
        self.refresh_from_db(from_queryset=Event.objects.select_for_update())

    @contextmanager
    def changing(self) -> Iterator[None]:
        """Wrap every change to the problem: all or nothing, and one writer at a time."""
        with transaction.atomic():
            self.lock()
            self.data_version += 1
            self.save(update_fields=["data_version"])
            yield
            self.save()


class Membership(models.Model):
    event = models.ForeignKey(Event, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["event", "user"], name="one_membership")]

    def __str__(self) -> str:
        return f"{self.user}: {self.get_role_display()}"


class Record(models.Model):
    """One row of an event's data. `number` keeps the rows in the organiser's order.

    `identity` names the fields by which a row is recognised when a whole problem is stored again.
    """

    event = models.ForeignKey(Event, models.CASCADE, related_name="+")
    number = models.PositiveIntegerField(default=0)

    identity: ClassVar[tuple[str, ...]]
    objects: ClassVar[models.Manager] = models.Manager()

    class Meta:
        abstract = True
        ordering = ["number", "pk"]


class SheetRecord(Record):
    """`extra` keeps a sheet's unknown columns as pairs, since PostgreSQL reorders JSON keys."""

    extra = models.JSONField(default=list, blank=True)

    class Meta(Record.Meta):
        abstract = True


class Revision(models.Model):
    """A stored plan, as the codec's JSON. The latest that is not a reference is the current one.

    A reference was uploaded only to be compared, and has its own `problem` where it does not fit
    the event's. `data_version` is that of the data for which the plan was made. `run_number` is
    set only while the plan is exactly that run's.
    """

    class Origin(models.TextChoices):
        RUN = "run", _("From a run")
        UPLOAD = "upload", _("Uploaded")
        EDIT = "edit", _("Edited by hand")
        REFERENCE = "reference", _("Uploaded to compare")

    event = models.ForeignKey(Event, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    plan = models.TextField()
    problem = models.TextField(blank=True)
    origin = models.CharField(max_length=20, choices=Origin)
    label = models.TextField(blank=True)
    run_number = models.PositiveIntegerField(null=True, blank=True)
    data_version = models.PositiveIntegerField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["event", "number"], name="one_revision")]

    def __str__(self) -> str:
        return self.label or self.get_origin_display()


class Invitation(models.Model):
    """An offer of membership to one address. It ends when it is taken up, or grows too old."""

    LASTS = dt.timedelta(days=14)

    event = models.ForeignKey(Event, models.CASCADE, related_name="invitations")
    email = models.EmailField()
    role = models.CharField(max_length=20, choices=Role)
    token = models.CharField(max_length=32, unique=True, default=new_token)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["event", "email"], name="one_invitation")]

    def __str__(self) -> str:
        return self.email

    def get_absolute_url(self) -> str:
        return reverse("events:join", args=[self.token])

    @property
    def expired(self) -> bool:
        return self.created + self.LASTS <= timezone.now()
