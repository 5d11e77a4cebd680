"""Joins a language's .po files into one catalogue, for Django and for the command line."""

from __future__ import annotations

import gettext
import hashlib
import io
import os
from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING

from scheduler_core.disk import write_file
from scheduler_core.messages import translating

if TYPE_CHECKING:
    from babel.messages import Catalog

LANGUAGES = {"en": "English", "ja": "日本語"}

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel holds it inside the package, with the templates and the static files.
LOCALE = (_PACKAGE if (_PACKAGE / "locale").is_dir() else _PACKAGE.parent) / "locale"


def read_catalogue(path: Path) -> Catalog:
    from babel.messages.pofile import read_po

    with path.open("rb") as stream:
        return read_po(stream, locale=path.parent.name, abort_invalid=True)


def compile_language(language: str) -> bytes:
    from babel.messages import Catalog
    from babel.messages.mofile import write_mo

    whole = Catalog(locale=language, fuzzy=False)
    for path in sorted((LOCALE / language).glob("*.po")):
        for message in read_catalogue(path):
            if message.id:
                whole[message.id] = message
    compiled = io.BytesIO()
    write_mo(compiled, whole)
    return compiled.getvalue()


def compiled_folder(parent: Path) -> Path:
    """A folder for LOCALE_PATHS. It is named by its sources, so that it is never stale."""
    sources = sorted(LOCALE.glob("*/*.po"))
    folder = parent / hashlib.sha256(b"".join(p.read_bytes() for p in sources)).hexdigest()[:16]
    for language in {path.parent.name for path in sources}:
        target = folder / language / "LC_MESSAGES" / "django.mo"
        if not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            write_file(target, compile_language(language))
    return folder


def system_language() -> str:
    """The language that the environment asks for, if we have it."""
    names = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    asked = next(filter(None, map(os.environ.get, names)), "")[:2]
    return asked if asked in LANGUAGES else "en"


def speaking(language: str) -> AbstractContextManager[None]:
    """Put the core's messages into this language, in a process that does not run Django."""
    catalogue = gettext.NullTranslations()
    if language != "en":
        catalogue = gettext.GNUTranslations(io.BytesIO(compile_language(language)))
    return translating(catalogue.gettext, language)
