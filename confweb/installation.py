"""Setting Django up on an installation's data, for the commands that need a database."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import django
from django.core.exceptions import ImproperlyConfigured
from django.db import DatabaseError

from scheduler_core.findings import InputError
from scheduler_core.messages import Message


@contextmanager
def opened(data: Path | None) -> Iterator[None]:
    """Raises InputError for a folder, a database or a setting that does not work."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "confweb.settings"
    if data:
        os.environ["CONFWEB_DATA"] = str(Path(data).resolve())
    try:
        django.setup()
        yield
    except ImproperlyConfigured as error:
        raise InputError(Message("A setting is wrong: %(reason)s", reason=error)) from error
    except (OSError, DatabaseError) as error:
        template = Message("Cannot use the data folder or the database: %(reason)s", reason=error)
        raise InputError(template) from error
