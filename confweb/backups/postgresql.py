"""Dumping and restoring with PostgreSQL's client programs."""

from __future__ import annotations

import os
import re
import subprocess
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path

from django.db import DatabaseError, connection

from scheduler_core.findings import InputError
from scheduler_core.messages import Message

_VARIABLES = {"NAME": "PGDATABASE", "USER": "PGUSER", "PASSWORD": "PGPASSWORD"}
_VARIABLES |= {"HOST": "PGHOST", "PORT": "PGPORT"}
_OWN_SCHEMA = "SELECT relnamespace::regnamespace FROM pg_class WHERE oid = %s::regclass"
_MARKER = "django_migrations"


def dump(target: Path) -> None:
    """Only the schema of Confweb's tables: the role may not be allowed to read the others."""
    [schema] = _column(_OWN_SCHEMA, _MARKER)
    _client("pg_dump", "--format=custom", f"--schema={schema}", f"--file={target}")


def load(source: Path) -> None:
    """Into the schema in which this role makes tables, whichever the backup's were in."""
    tables = ", ".join(map(connection.ops.quote_name, connection.introspection.table_names()))
    [target] = _column("SELECT quote_ident(coalesce(current_schema(), 'public'))")
    known = set(_column("SELECT lower(name) FROM pg_settings"))
    connection.close()
    outline = _client("pg_restore", "--schema-only", "--file=-", str(source))
    schemas = re.findall(rf"^CREATE TABLE (.+)\.{_MARKER} ", outline, re.MULTILINE) or [target]
    schema = target if target in schemas else schemas[0]
    name = schema[1:-1].replace('""', '"') if schema.startswith('"') else schema
    # pg_restore's own --clean would fail on tables that are newer than the backup.
    dumped, script = source.with_suffix(".dumped"), source.with_suffix(".sql")
    only = "--no-owner", "--no-privileges", "--no-tablespaces", f"--schema={name}"
    _client("pg_restore", *only, f"--file={dumped}", str(source))
    with dumped.open("rb") as lines, script.open("wb") as out:
        out.writelines(adapted(lines, schema, target, known))
    drop = [f"--command=DROP TABLE {tables} CASCADE"] if tables else []
    whole = ("--no-psqlrc", "--single-transaction", "--set=ON_ERROR_STOP=1")
    _client("psql", *whole, *drop, f"--file={script}")


def adapted(
    lines: Iterable[bytes], schema: str, target: str, known: Collection[str]
) -> Iterator[bytes]:
    """The script for another schema, without the settings that only a newer server has."""
    qualifier = re.compile(rb"(?<=[ '(])" + re.escape(schema.encode()) + rb"\.")
    in_rows = False
    for line in lines:
        if in_rows:
            in_rows = line.rstrip(b"\r\n") != rb"\."
            yield line
        elif not (setting := re.match(rb"SET (\w+) = ", line)) or setting[1].decode() in known:
            in_rows = line.startswith(b"COPY ")
            yield qualifier.sub(lambda _: f"{target}.".encode(), line)


def _column(query: str, *values: str) -> list[str]:
    with connection.cursor() as cursor:
        cursor.execute(query, values)
        return [value for (value,) in cursor.fetchall()]


def _client(program: str, *arguments: str) -> str:
    """The password goes by environment, since other users can read a command line."""
    own = connection.settings_dict
    named = {variable: str(own[key]) for key, variable in _VARIABLES.items() if own[key]}
    named |= {f"PG{key.upper()}": str(value) for key, value in own["OPTIONS"].items()}
    try:
        done = subprocess.run([program, *arguments], env=os.environ | named, capture_output=True)
    except FileNotFoundError:
        message = Message("Install PostgreSQL's client: %(program)s is missing.", program=program)
        raise InputError(message) from None
    if done.returncode:
        raise DatabaseError(done.stderr.decode(errors="replace").strip())
    return done.stdout.decode(errors="replace")
