"""The files as they were sent."""

from __future__ import annotations

import time
from collections.abc import Sequence
from pathlib import Path

from django.conf import settings
from django.core.files.base import ContentFile
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import QuerySet

from confweb.accounts.models import User
from confweb.events.models import Event
from confweb.uploads.models import Original, Upload
from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.tables import limits
from scheduler_core.tables.cells import clean_text
from scheduler_core.tables.table import File


def received_files(sent: Sequence[UploadedFile]) -> list[File]:
    """Raises InputError before reading anything that is over a limit."""
    if not sent:
        raise InputError(Message("Choose a file first."))
    allowance = limits.Allowance()
    for file in sent:
        allowance.open_file()
        limits.check_file(file.name or "", file.size or 0)
        allowance.unpack(file.name or "", file.size or 0)
    return [File(clean_text(file.name or ""), file.read()) for file in sent]


@transaction.atomic
def keep_files(event: Event, author: User, files: Sequence[File]) -> Upload:
    """A new upload, which replaces any that this person left unconfirmed."""
    event.uploads.filter(author=author, applied=None).delete()
    return store_upload(event, author, files, choices={})


@transaction.atomic
def store_upload(event: Event, author: User, files: Sequence[File], choices: dict) -> Upload:
    upload = event.uploads.create(author=author, choices=choices)
    for file in files:
        upload.originals.create(name=file.name, content=ContentFile(file.content, "upload"))
    return upload


def remove_strays(older_than: float = 60 * 60) -> None:
    """Delete the files that a killed process left without a row. Recent ones may still get one."""
    known = set(Original.objects.values_list("content", flat=True))
    for path in Path(settings.MEDIA_ROOT).glob("?" * 32):
        if path.name not in known and time.time() - path.stat().st_mtime >= older_than:
            path.unlink(missing_ok=True)


def applied_uploads(event: Event) -> QuerySet[Upload]:
    return event.uploads.exclude(applied=None).defer("base", "plan").order_by("-applied")


def original_files(event: Event) -> tuple[File, ...]:
    """The files of the last applied upload."""
    upload = applied_uploads(event).first()
    return upload.files() if upload else ()
