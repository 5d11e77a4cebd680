"""The audience's files, of a result that is still private or of a published version."""

from __future__ import annotations

from dataclasses import replace
from threading import Lock

from django.conf import settings
from django.utils.translation import gettext_lazy as _

from confweb.events import caching
from confweb.events.models import Event
from confweb.events.page_parts import Download
from confweb.languages.catalogues import LANGUAGES
from confweb.planners.programme.publishing.models import Appearance, Publication, Version
from confweb.planners.programme.publishing.site import static_site
from confweb.planners.programme.publishing.versions import draft_of, frozen, version_key
from confweb.runs.results import Result
from scheduler_core.messages import active_language
from scheduler_core.programme.exports.agenda import Edition
from scheduler_core.programme.exports.files import write_agenda

BOARD_LABELS = Download(
    "boards.pdf", _("Board labels (PDF)"), _("A label for each poster, two to a sheet.")
)
SITE = Download(
    "site.zip",
    _("Web site"),
    _("The public pages as files, for GitHub Pages or any web space. They also open from disk."),
)
ONE_PAGE = Download(
    "programme.html", _("Single web page"), _("The whole programme in one file, to paste or link.")
)
FILES = [
    SITE,
    ONE_PAGE,
    Download(
        "booklet.pdf",
        _("Booklet (PDF)"),
        _("The overview, every session with its chair and talks, and the author index."),
    ),
    Download(
        "abstracts.pdf",
        _("Book of abstracts (PDF)"),
        _("Every abstract in running order, and the author index."),
    ),
    Download("signs.pdf", _("Door signs (PDF)"), _("A sheet for each session, sorted by room.")),
    Download(
        "chairs.pdf",
        _("Chairs' sheets (PDF)"),
        _("A sheet for each session, with the times to keep and who speaks."),
    ),
    BOARD_LABELS,
    Download("programme.docx", _("Programme for Word"), _("To edit, with a style for each part.")),
    Download("abstracts.docx", _("Abstracts for Word"), _("The same, with the abstracts.")),
    Download("programme.tex", _("Programme for LaTeX"), _("To edit, and compile with LuaLaTeX.")),
    Download("abstracts.tex", _("Abstracts for LaTeX"), _("The same, with the abstracts.")),
    Download("programme.ics", _("Calendar"), _("Every talk and fixed item, as iCalendar.")),
    Download(
        "calendars.zip", _("A calendar for each person"), _("Their talks, and what they chair.")
    ),
    Download("schedule.xml", _("Schedule for apps (XML)"), _("The format of frab and pretalx.")),
    Download("schedule.json", _("Schedule for apps (JSON)"), _("The format of frab and pretalx.")),
]
ENDINGS = {
    "booklet.pdf": ".pdf",
    "signs.pdf": "signs.pdf",
    "chairs.pdf": "chairs.pdf",
    "abstracts.pdf": "abstracts.pdf",
    "boards.pdf": "boards.pdf",
    "programme.docx": ".docx",
    "abstracts.docx": "abstracts.docx",
    "programme.tex": ".tex",
    "abstracts.tex": "abstracts.tex",
    "programme.ics": ".ics",
    "calendars.zip": ".zip",
    "schedule.xml": ".xml",
    "schedule.json": ".json",
}
PUBLIC_TYPES = {
    "booklet.pdf": "application/pdf",
    "abstracts.pdf": "application/pdf",
    "programme.ics": "text/calendar; charset=utf-8",
    "schedule.xml": "application/xml",
    "schedule.json": "application/json",
}

# When many requests ask for a new booklet, one thread makes it and the rest find it cached.
_writing = {name: Lock() for name in PUBLIC_TYPES}


def edition_of(event: Event, version: Version, site: str) -> Edition:
    """`site` is what goes before a path. An offline programme has no address to give."""
    own = Publication.objects.filter(event=event, online=True).first()
    return Edition(str(event.uid), version.number, site + own.get_absolute_url() if own else "")


def result_file(result: Result, name: str) -> bytes:
    """A result that is exactly the latest version is marked as that version."""
    event, agenda = result.event, draft_of(result)
    latest = event.versions.first()
    edition = Edition(str(event.uid), follows=latest.number if latest else 0)
    if latest and frozen(latest) == agenda:
        edition = Edition(edition.scope, latest.number)
        if settings.PUBLIC_URL:
            edition = edition_of(event, latest, settings.PUBLIC_URL)
    appearance = Appearance.of(event)
    edition = replace(edition, look=appearance.look)
    if name in ENDINGS:
        return write_agenda(agenda, edition, ENDINGS[name])
    languages = [appearance.language] if appearance.language else [active_language(), *LANGUAGES]
    source = static_site.Source(agenda, edition, list(dict.fromkeys(languages)))
    earlier = event.versions.filter(hidden=False, number__lt=edition.version).first()
    if latest and earlier:
        source = replace(source, earlier=frozen(earlier), note=latest.note)
    if name == ONE_PAGE.name:
        return static_site.one_page(source)
    return static_site.write_zip(static_site.site_files(source))


def version_file(version: Version, edition: Edition, name: str) -> bytes:
    key = (*version_key(version), edition, edition.look.logo, name, active_language())
    with _writing[name]:
        return caching.shared(key, lambda: write_agenda(frozen(version), edition, ENDINGS[name]))
