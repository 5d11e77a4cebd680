"""Each database's own way to take a consistent copy while in use, and to put one back whole."""

from __future__ import annotations

import os
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path

from django.db import DatabaseError, connection

from scheduler_core.findings import InputError
from scheduler_core.messages import Message

_VARIABLES = {"NAME": "PGDATABASE", "USER": "PGUSER", "PASSWORD": "PGPASSWORD"}
_VARIABLES |= {"HOST": "PGHOST", "PORT": "PGPORT"}


def dump(target: Path) -> None:
    if connection.vendor == "sqlite":
        _copy_sqlite(connection.settings_dict["NAME"], target)
    else:
        _client("pg_dump", "--format=custom", f"--file={target}")


def load(source: Path) -> None:
    """Replace every table, in one transaction."""
    tables = ", ".join(map(connection.ops.quote_name, connection.introspection.table_names()))
    connection.close()
    if connection.vendor == "sqlite":
        _copy_sqlite(source, connection.settings_dict["NAME"])
        return
    # pg_restore's own --clean would fail on tables that are newer than the backup.
    script = source.with_suffix(".sql")
    _client("pg_restore", "--no-owner", "--no-privileges", f"--file={script}", str(source))
    drop = [f"--command=DROP TABLE {tables} CASCADE"] if tables else []
    whole = ("--no-psqlrc", "--single-transaction", "--set=ON_ERROR_STOP=1")
    _client("psql", *whole, *drop, f"--file={script}")


def _copy_sqlite(source: Path, target: Path) -> None:
    try:
        with closing(sqlite3.connect(source, 60)) as old, closing(sqlite3.connect(target)) as new:
            old.backup(new)
    except sqlite3.Error as error:
        raise DatabaseError(error) from error


def _client(program: str, *arguments: str) -> None:
    """The password goes by environment, since other users can read a command line."""
    own = connection.settings_dict
    named = {variable: str(own[key]) for key, variable in _VARIABLES.items() if own[key]}
    named |= {f"PG{key.upper()}": str(value) for key, value in own["OPTIONS"].items()}
    try:
        done = subprocess.run(
            [program, *arguments], env=os.environ | named, capture_output=True, text=True
        )
    except FileNotFoundError:
        message = Message("Install PostgreSQL's client: %(program)s is missing.", program=program)
        raise InputError(message) from None
    if done.returncode:
        raise DatabaseError(done.stderr.strip())
