"""Keeps the .po files in step with the source. scripts/translate.py is its command."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import escape, write_po

from confweb.languages.catalogues import read_catalogue
from confweb.languages.extraction import Phrase, phrases_by_file

# A file belongs to the first area that matches its path. A string that several areas use needs
# translating only once, in any of their catalogues.
AREAS = {
    "rooms": r"^\w+/(planners/)?rooms/",
    "workshops": r"^\w+/(planners/)?workshops/",
    "roster": r"^\w+/(planners/)?roster/",
    "people": r"/(preferences|mail)/|/(members|join|password_reset|forgotten|reset|429)\.",
    "editing": r"/(edit\w*|replan\w*|suggest\w*)[/.]",
    "publishing": r"/(publishing|api|documents|exports)/",
    "imports": r"/(tables|uploads|imports|workbook|cosplib)/",
    "programme": r"^scheduler_core/programme/",
    "pages": r"",
}
_PLACEHOLDER = re.compile(r"%\(\w+\)[.\d]*[a-z]|%%|%[sd]|\{\w*\}|</?[a-z]+")


class Translations:
    """One language's catalogues, beside the strings that the checkout at `root` uses."""

    def __init__(self, root: Path, language: str) -> None:
        self.root, self.language, self.folder = root, language, root / "locale" / language
        self.areas = {path.stem: _entries(path) for path in sorted(self.folder.glob("*.po"))}

    @cached_property
    def used(self) -> dict[Phrase, set[str]]:
        """The areas that use each string."""
        areas: dict[Phrase, set[str]] = {}
        for path, phrases in phrases_by_file(self.root).items():
            area = next(name for name, pattern in AREAS.items() if re.search(pattern, path))
            for phrase in phrases:
                areas.setdefault(phrase, set()).add(area)
        return areas

    def missing(self, area: str) -> list[Phrase]:
        done = {phrase for own in self.areas.values() for phrase, text in own.items() if text}
        return [p for p, areas in self.used.items() if area in areas and p not in done]

    def mismatched(self, area: str) -> list[Phrase]:
        """Translations whose placeholders or HTML tags are not those of the original."""
        own = self.areas.get(area, {})
        return [p for p, text in own.items() if text and not _agree(p.plural or p.text, text)]

    def tidy(self, area: str) -> None:
        """Sort the area's file, and drop what is unused or stands in an earlier file."""
        earlier = {p for name, own in self.areas.items() if name < area for p in own if own[p]}
        catalogue = Catalog(locale=self.language, fuzzy=False)
        for phrase, text in sorted(self.areas.get(area, {}).items()):
            if text and phrase in self.used and phrase not in earlier:
                ids, texts = (phrase[:2], (text,)) if phrase.plural else (phrase.text, text)
                catalogue.add(ids, texts, context=phrase.context or None).flags.clear()
        with (self.folder / f"{area}.po").open("wb") as stream:
            stream.write(b'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n')
            write_po(stream, catalogue, width=0, no_location=True, omit_header=True)


def blank_entries(phrases: Iterable[Phrase]) -> Iterator[str]:
    for phrase in phrases:
        if phrase.context:
            yield f"msgctxt {escape(phrase.context)}"
        yield f"msgid {escape(phrase.text)}"
        if phrase.plural:
            yield f"msgid_plural {escape(phrase.plural)}"
        yield 'msgstr[0] ""\n' if phrase.plural else 'msgstr ""\n'


def _entries(path: Path) -> dict[Phrase, str]:
    """Japanese has one form for every number."""
    entries = {}
    for message in read_catalogue(path):
        ids = [message.id] if isinstance(message.id, str) else message.id
        text = message.string if isinstance(message.string, str) else (message.string or [""])[0]
        if message.id:
            entries[Phrase(ids[0], "".join(ids[1:]), message.context or "")] = text
    return entries


def _agree(original: str, translation: str) -> bool:
    stray = "%(" in original and "%" in _PLACEHOLDER.sub("", translation)
    return not stray and {*_PLACEHOLDER.findall(original)} == {*_PLACEHOLDER.findall(translation)}
