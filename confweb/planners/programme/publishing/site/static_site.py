"""The public pages as a folder of files, or as one page. Neither needs a server."""

from __future__ import annotations

import base64
import hashlib
import io
import json
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePosixPath
from typing import Any

from django.utils import translation
from django.utils.html import format_html_join, json_script
from django.utils.safestring import mark_safe

from confweb.languages.catalogues import LANGUAGES, LOCALE
from confweb.planners.programme.publishing.site import pages
from confweb.planners.programme.publishing.site.addresses import WHOLE, InFolder, InOnePage
from confweb.planners.programme.publishing.site.pages import Page, Site
from confweb.planners.programme.publishing.site.presenter import Presenter
from scheduler_core import codec
from scheduler_core.documents.ical import stable_id
from scheduler_core.programme.exports import calendars, captions
from scheduler_core.programme.exports.agenda import Agenda, Edition
from scheduler_core.programme.exports.changes import changes_between
from scheduler_core.programme.exports.files import require_sessions, write_agenda

# Lists what was written, so that a later build knows which files are its own.
MANIFEST = ".confweb-site"
WORKER = "js/public-offline.js"
_SCRIPTS = (*pages.SCRIPTS, pages.WHOLE_SCRIPT, pages.CALENDAR_SCRIPT)
_EVENT = re.compile(r"(?ms)^BEGIN:VEVENT\r\n.*?^END:VEVENT\r\n")


@dataclass(frozen=True)
class Source:
    """The first of `languages` is at the top of the site. `earlier` is the version before."""

    agenda: Agenda
    edition: Edition
    languages: Sequence[str]
    earlier: Agenda | None = None
    note: str = ""

    @property
    def key(self) -> str:
        return stable_id(self.edition.scope, "site").hex[:12]


def asset(path: str) -> bytes:
    return (LOCALE.parent / "static" / path).read_bytes()


def site_files(source: Source) -> dict[str, bytes]:
    """By path. The booklet, calendars and schedules are in the first language."""
    agenda, edition = source.agenda, replace(source.edition, url="")
    presenter, look = Presenter(require_sessions(agenda)), edition.look
    with translation.override(source.languages[0]):
        names = pages.FILE_TITLES
        files = {name: write_agenda(agenda, edition, PurePosixPath(name).suffix) for name in names}
        pieces = _calendar_pieces(presenter, edition, files["programme.ics"])
    files["calendars.js"] = f"useCalendars({json.dumps(pieces)});\n".encode()
    for path in (*pages.STYLES, *_SCRIPTS, "logo.svg"):
        files[InFolder().asset(path)] = asset(path)
    theme = {"theme.css": pages.theme_css(look).encode(), "logo.png": look.logo}
    files |= {name: content for name, content in theme.items() if content}
    state = repr((codec.dumps(agenda), edition, source.languages)).encode() + look.logo
    stamp = hashlib.sha256(state + b"".join(map(asset, (*pages.STYLES, *_SCRIPTS)))).hexdigest()
    for language in source.languages:
        with translation.override(language):
            files.update(_pages_in(language, source, presenter, stamp[:16]))
    # GitHub Pages would otherwise run the pages through Jekyll.
    files |= {"offline.js": asset(WORKER), ".nojekyll": b""}
    return files | {MANIFEST: "\n".join(files).encode()}


def _pages_in(
    language: str, source: Source, presenter: Presenter, stamp: str
) -> Iterator[tuple[str, bytes]]:
    folders = {own: f"{own}/" if n else "" for n, own in enumerate(source.languages)}
    up, agenda, to = "../" * bool(folders[language]), source.agenda, InFolder()
    version, has_changes = captions.version(source.edition), source.earlier is not None
    top = Site(presenter, InFolder("", up), source.key, source.edition.look, stamp, version)
    top = replace(top, has_changes=has_changes)
    below = replace(top, to=InFolder("../", f"../{up}"))

    def written(path: str, page: Page, site: Site = top) -> tuple[str, bytes]:
        others = (own for own in folders if own != language)
        switch = format_html_join(
            "",
            '<a class="button quiet small" href="{0}" lang="{1}" hreflang="{1}">{2}</a>',
            ((site.to.file(folders[own] + path), own, LANGUAGES[own]) for own in others),
        )
        return folders[language] + path, site.framed(page, switch).encode()

    yield written(to.home, top.day(agenda.days[0], is_home=True))
    yield from (written(to.day(date), top.day(date)) for date in agenda.days)
    yield written(to.authors, top.authors())
    yield written(WHOLE, top.whole())
    yield from (written(to.talk(i), below.talk(talk), below) for i, talk in agenda.talks.items())
    if source.earlier:
        changes = changes_between(source.earlier, agenda)
        yield written(to.changes, top.changes(changes, note=source.note))


def write_zip(files: Mapping[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in files.items():
            archive.writestr(path, content)
            # Unpacked, the files must be readable by a web server.
            archive.getinfo(path).external_attr = 0o100644 << 16
    return packed.getvalue()


def one_page(source: Source) -> bytes:
    """In the first language, with its styles, scripts, logo and calendars inside it."""
    agenda, edition = source.agenda, replace(source.edition, url="")
    presenter, look = Presenter(require_sessions(agenda)), edition.look
    pictures = {"logo.png": ("png", look.logo), "assets/logo.svg": ("svg+xml", asset("logo.svg"))}
    to = InOnePage(
        {
            name: f"data:image/{kind};base64,{base64.b64encode(content).decode()}"
            for name, (kind, content) in pictures.items()
        }
    )
    css = _confined("".join(asset(path).decode() for path in pages.STYLES) + pages.theme_css(look))
    code = "\n".join(asset(path).decode() for path in _SCRIPTS)
    with translation.override(source.languages[0]):
        pieces = _calendar_pieces(presenter, edition, write_agenda(agenda, edition, ".ics"))
        site = Site(presenter, to, source.key, look, version=captions.version(edition), files=())
        head = mark_safe(f"<style>{css}</style>")
        foot = (
            json_script(pieces, "confweb-calendars") + f"<script>(() => {{\n{code}}})();</script>"
        )
        return site.framed(site.whole(), head=head, foot=mark_safe(foot)).encode()


def _confined(css: str) -> str:
    """Rules for the programme's own element alone, so that a page around it keeps its looks."""

    def confine(rule: re.Match[str]) -> str:
        if rule[1].strip().startswith("@"):
            return rule[0]
        # Not at a comma within brackets.
        parts = (own.strip() for own in re.split(r",(?![^()]*\))", rule[1]))
        inside = (
            ".confweb" if own in (":root", "body") else ".confweb " * (".confweb" not in own) + own
            for own in parts
        )
        return f"\n{', '.join(inside)} {{"

    return re.sub(r"(?:^|(?<=[{}]))([^{}]+)\{", confine, re.sub(r"(?s)/\*.*?\*/", "", css))


def _calendar_pieces(presenter: Presenter, edition: Edition, whole: bytes) -> dict[str, Any]:
    """The event's calendar taken apart, for the script that joins a reader's entries."""
    agenda, text = presenter.agenda, whole.decode()
    duties = {
        i: calendars.chair_entries(agenda, listing)
        for i, listing in presenter.people.items()
        if listing.chaired
    }
    chairing = calendars.calendar_of(agenda, edition, (e for own in duties.values() for e in own))
    by_uid = {
        event.partition("\r\nUID:")[2][:36]: event
        for event in _EVENT.findall(text + chairing.decode())
    }

    def event(key: str) -> str:
        return by_uid.get(str(stable_id(edition.scope, key)), "")

    entries = {key: event(key) for key in agenda.keyed_plenaries}
    entries |= {i: event(f"talk {i}") for i in agenda.session_of}
    return {
        "head": _EVENT.sub("", text).removesuffix("END:VCALENDAR\r\n"),
        "entries": list(entries.items()),
        "chairing": {i: "".join(event(entry.key) for entry in own) for i, own in duties.items()},
    }
