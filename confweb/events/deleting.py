"""Deleting an event so that none of its personal data is left behind."""

from __future__ import annotations

from django.db import connection, transaction

from confweb.events.caching import forget_everything
from confweb.events.models import Event


def delete_event(event: Event) -> None:
    """Rows go by cascade, and files with their rows."""
    with transaction.atomic():
        event.lock()
        event.delete()
        transaction.on_commit(_empty_journal)
    forget_everything()


def _empty_journal() -> None:
    """SQLite overwrites deleted rows in the database, but its journal holds older copies."""
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
