"""Reading input files, and writing a result whole or not at all."""

from __future__ import annotations

import errno
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.tables.limits import FILE_BYTES
from scheduler_core.tables.table import File, is_litter

PathLike = str | os.PathLike[str]


def read_files(paths: Iterable[PathLike]) -> list[File]:
    """A folder stands for the files in it. Raises InputError for all that cannot be read."""
    files, faults = [], []
    for path in map(Path, paths):
        try:
            for member in _members(path):
                with member.open("rb") as stream:
                    # One byte past the limit is enough for the reader to refuse the file.
                    files.append(File(member.name, stream.read(FILE_BYTES + 1)))
        except OSError as error:
            name, reason = error.filename or path, error.strerror
            faults.append(Message("Cannot read %(path)s: %(reason)s.", path=name, reason=reason))
    if faults or not files:
        raise InputError(*faults or [Message("There is no file to read.")])
    return files


def _members(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    return sorted(p for p in path.iterdir() if p.is_file() and not is_litter(p.name))


def check_writable(path: PathLike) -> None:
    """Raises InputError if `write_file` would. It leaves nothing behind."""
    with _draft(path):
        pass


def write_file(path: PathLike, content: bytes) -> None:
    with _draft(path) as (draft, target):
        draft.write_bytes(content)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)


@contextmanager
def _draft(path: PathLike) -> Iterator[tuple[Path, Path]]:
    """An empty file beside the target, so that renaming it is atomic."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".confweb-{secrets.token_hex(6)}.tmp"
    try:
        if target.is_dir():
            raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
        if target.exists():
            # This also finds a workbook that Excel holds open on Windows.
            target.open("r+b").close()
        draft.touch(exist_ok=False)
        yield draft, target
    except OSError as error:
        message = Message("Cannot write %(path)s: %(reason)s.", path=path, reason=error.strerror)
        raise InputError(message) from error
    finally:
        with suppress(OSError):
            draft.unlink()
