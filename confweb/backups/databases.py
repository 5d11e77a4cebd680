"""Each database's own way to take a consistent copy while in use, and to put one back whole."""

from __future__ import annotations

import sqlite3
from contextlib import closing
from pathlib import Path

from django.db import DatabaseError, connection

from confweb.backups import postgresql


def dump(target: Path) -> None:
    if connection.vendor == "sqlite":
        _copy_sqlite(connection.settings_dict["NAME"], target)
    else:
        postgresql.dump(target)


def load(source: Path) -> None:
    """Replace every table, in one transaction."""
    if connection.vendor == "sqlite":
        connection.close()
        _copy_sqlite(source, connection.settings_dict["NAME"])
    else:
        postgresql.load(source)


def _copy_sqlite(source: Path, target: Path) -> None:
    try:
        with closing(sqlite3.connect(source, 60)) as old, closing(sqlite3.connect(target)) as new:
            old.backup(new)
    except sqlite3.Error as error:
        raise DatabaseError(error) from error
