"""The folder that holds the database, the job queue, uploads and the secret key."""

from __future__ import annotations

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    named = os.environ.get("CONFWEB_DATA")
    folder = Path(named).expanduser().resolve() if named else user_data_path("confweb", False)
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_key(folder: Path) -> str:
    """The installation's own key, made on first use and readable by its owner alone."""
    path = folder / "secret-key"
    if not path.exists():
        handle, draft = tempfile.mkstemp(dir=folder)
        with os.fdopen(handle, "w") as file:
            file.write(secrets.token_urlsafe(50))
        # A link never overwrites, so processes that start together agree on one key.
        try:
            with suppress(FileExistsError):
                os.link(draft, path)
        except OSError:
            os.replace(draft, path)
        Path(draft).unlink(missing_ok=True)
    return path.read_text().strip()
