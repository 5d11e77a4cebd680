"""A backup is a zip file of the database, its migrations, the uploads and the secret key."""

from __future__ import annotations

import os
import re
import shutil
import tempfile
import zlib
from contextlib import suppress
from pathlib import Path
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from confweb.accounts.models import User
from confweb.backups import databases
from confweb.events.caching import forget_everything
from confweb.mail.models import Mail, State
from confweb.mail.outbox import can_send
from confweb.runs.fair_queue import live_workers
from confweb.runs.models import Worker
from confweb.uploads.originals import remove_strays
from scheduler_core.disk import check_writable
from scheduler_core.findings import InputError
from scheduler_core.messages import Message

SECRET_KEY, MIGRATIONS = "secret-key", "migrations.txt"
_MEMBER = re.compile(rf"database\.(sqlite|postgresql)|{SECRET_KEY}|{MIGRATIONS}|uploads/\w+")


def back_up(target: Path) -> None:
    """Safe while the installation runs. The file is written atomically, with owner-only access."""
    check_writable(target)
    if not _has_accounts():
        folder = settings.DATA_DIR
        raise InputError(Message("There is nothing to back up for %(path)s.", path=folder))
    with tempfile.TemporaryDirectory(dir=target.parent) as scratch:
        draft, database = Path(scratch, "draft"), Path(scratch, f"database.{connection.vendor}")
        draft.touch(0o600)
        with ZipFile(draft, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
            # Before and after, to catch files that are added or deleted during the copy.
            _add_files(archive)
            databases.dump(database)
            _add_files(archive)
            archive.write(database, database.name)
            applied = MigrationLoader(connection).applied_migrations
            archive.writestr(MIGRATIONS, "".join(f"{app} {name}\n" for app, name in applied))
        draft.replace(target)


def _add_files(archive: ZipFile) -> None:
    added = set(archive.namelist())
    for path in [settings.DATA_DIR / SECRET_KEY, *Path(settings.MEDIA_ROOT).glob("*")]:
        name = path.relative_to(settings.DATA_DIR).as_posix()
        if name not in added and _MEMBER.fullmatch(name):
            with suppress(FileNotFoundError):
                archive.write(path, name)


def restore(source: Path, replace: bool) -> None:
    """Nothing changes until the whole backup has been unpacked and found sound."""
    with tempfile.TemporaryDirectory(dir=settings.DATA_DIR) as folder:
        scratch = Path(folder)
        database = _unpack(source, scratch)
        if _has_table(Worker) and live_workers().exists():
            raise InputError(Message("Confweb is running. Stop it before you restore a backup."))
        if _has_accounts() and not replace:
            raise InputError(Message("This installation has data. Add --replace to overwrite it."))
        # Files first: extra ones are harmless if the database then fails.
        Path(settings.MEDIA_ROOT).mkdir(exist_ok=True)
        for path in scratch.glob("uploads/*"):
            shutil.move(path, Path(settings.MEDIA_ROOT, path.name))
        databases.load(database)
        if (key := scratch / SECRET_KEY).exists():
            key.chmod(0o600)
            os.replace(key, settings.DATA_DIR / SECRET_KEY)
    call_command("migrate", verbosity=0, interactive=False)
    Worker.objects.all().delete()
    if can_send():
        # Mail that was waiting in the backup may have been sent since.
        Mail.objects.filter(state=State.WAITING).update(state=State.UNSURE)
    remove_strays(older_than=0)
    forget_everything()


def _unpack(source: Path, folder: Path) -> Path:
    try:
        with ZipFile(source) as archive:
            archive.extractall(folder, [n for n in archive.namelist() if _MEMBER.fullmatch(n)])
    except (BadZipFile, zlib.error, EOFError):
        found = []
    except OSError as error:
        message = Message("Cannot read %(path)s: %(reason)s.", path=source, reason=error.strerror)
        raise InputError(message) from error
    else:
        found = list(folder.glob("database.*"))
    if not found or not (folder / MIGRATIONS).exists():
        raise InputError(Message("%(path)s is damaged, or is no Confweb backup.", path=source))
    applied = {tuple(line.split()) for line in (folder / MIGRATIONS).read_text().splitlines()}
    if not applied <= MigrationLoader(None).disk_migrations.keys():
        raise InputError(Message("The backup is of a later release. Upgrade Confweb first."))
    if (kind := found[0].suffix[1:]) != connection.vendor:
        raise InputError(
            Message(
                "The backup is of %(kind)s, and this installation uses %(own)s.",
                kind=kind,
                own=connection.vendor,
            )
        )
    return found[0]


def _has_table(model: type[User | Worker]) -> bool:
    return model._meta.db_table in connection.introspection.table_names()


def _has_accounts() -> bool:
    return _has_table(User) and User.objects.exists()
