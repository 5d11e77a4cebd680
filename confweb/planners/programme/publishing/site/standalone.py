"""Django's templates and translations for a command, with no database and no data folder."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import django
from django.conf import settings
from django.utils import translation

from confweb.languages import catalogues
from scheduler_core.messages import following


@contextmanager
def templates_ready(language: str) -> Iterator[None]:
    if not settings.configured:
        _configure()
    with following(translation.gettext, translation.get_language), translation.override(language):
        yield


def _configure() -> None:
    engine = {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [catalogues.LOCALE.parent / "templates"],
    }
    with tempfile.TemporaryDirectory() as folder:
        settings.configure(
            TEMPLATES=[engine],
            LANGUAGE_CODE="en",
            LANGUAGES=list(catalogues.LANGUAGES.items()),
            LOCALE_PATHS=[catalogues.compiled_folder(Path(folder))],
            LOGGING_CONFIG=None,
            TIME_ZONE="UTC",
        )
        django.setup()
        # Django keeps a catalogue once it has read it, so the folder can go.
        for language in catalogues.LANGUAGES:
            with translation.override(language):
                pass
