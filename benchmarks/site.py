"""The web application on a throwaway SQLite database, called without a network."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import django
from django.core.management import call_command
from django.test import Client

if TYPE_CHECKING:
    from confweb.events.models import Event


@contextmanager
def fresh_site() -> Iterator[None]:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(DJANGO_SETTINGS_MODULE="confweb.settings", CONFWEB_DATA=folder)
        # A benchmark must never write to a real database or cache.
        for name in ("CONFWEB_DATABASE_URL", "CONFWEB_REDIS_URL"):
            os.environ.pop(name, None)
        django.setup()
        call_command("migrate", verbosity=0)
        yield


def owned_event() -> tuple[Event, Client]:
    """An empty event, and a client that is signed in as its owner."""
    from confweb.accounts.models import User
    from confweb.events.models import Event, Role

    event = Event.objects.create(name="Benchmark")
    user = User.objects.create_user(f"{event.pk}@example.org", "only for this benchmark", "Owner")
    event.memberships.create(user=user, role=Role.OWNER)
    client = Client(SERVER_NAME="localhost")
    client.force_login(user)
    return event, client
