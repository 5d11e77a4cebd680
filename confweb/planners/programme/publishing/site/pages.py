"""The pages' contents and their frame, wherever they are kept."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, NamedTuple

from django.utils.html import escape, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from confweb.planners.programme.publishing.site.addresses import Addresses
from confweb.planners.programme.publishing.site.drawing import Drawing, part
from confweb.planners.programme.publishing.site.presenter import Presenter
from scheduler_core.documents.dates import long_date, short_date
from scheduler_core.documents.look import BLACK, WHITE, Look, mixed
from scheduler_core.programme.exports import captions
from scheduler_core.programme.exports.agenda import Talk
from scheduler_core.programme.exports.changes import Change
from scheduler_core.programme.exports.index import Listing

STYLES = ("css/base.css", "css/components.css", "css/forms.css", "css/hues.css", "css/public.css")
SCRIPTS = ("js/public.js", "js/public-now.js")
WHOLE_SCRIPT, CALENDAR_SCRIPT = "js/public-whole.js", "js/public-calendar.js"
FILE_TITLES = {
    "booklet.pdf": gettext_lazy("Booklet (PDF)"),
    "programme.ics": gettext_lazy("Calendar"),
    "schedule.xml": gettext_lazy("Schedule for apps (XML)"),
    "schedule.json": gettext_lazy("Schedule for apps (JSON)"),
}
# A talk's page lists this many others at most, as a poster may have hundreds beside it.
MOST_BESIDE = 12
# No text of an agenda holds a control character.
_SLOT = "\0"


class Page(NamedTuple):
    title: str
    content: str
    tab: str = ""


@dataclass
class Site:
    """The programme in the active language.

    `key` tells this event's stars from another's in a browser. `stamp` changes when a copy kept
    for reading offline is out of date. `files` are those of FILE_TITLES that there are.
    """

    presenter: Presenter
    to: Addresses
    key: str
    look: Look = field(default_factory=Look)
    stamp: str = ""
    version: str = ""
    published: dt.datetime | None = None
    files: Sequence[str] = tuple(FILE_TITLES)
    has_changes: bool = False

    def __post_init__(self) -> None:
        self.agenda, self.drawing = self.presenter.agenda, Drawing(self.presenter, self.to)
        self._frames: dict[str, list[str]] = {}
        # Looked up once, for the pages of thousands of talks.
        self._words = self.drawing.words | {
            "time": _("Time"),
            "room": _("Room"),
            "session": _("Session"),
            "topic": _("Topic"),
            "number": _("Talk number"),
            "abstract": _("Abstract"),
            "beside": _("Also in this session"),
            "calendar": _("Add to a calendar"),
        }
        self._zone = part("zone", agenda=self.agenda, zone=self.presenter.zone)

    def part(self, name: str, /, **context: Any) -> SafeString:
        return part(name, site=self, to=self.to, agenda=self.agenda, zone=self._zone, **context)

    def framed(self, page: Page, languages: str = "", head: str = "", foot: str = "") -> str:
        """`languages` is the switch, as HTML. `head` and `foot` replace the usual links to files.

        Each tab's frame is drawn once, as a large site has ten thousand pages.
        """
        if page.tab not in self._frames:
            self._frames[page.tab] = self._frame(page.tab, head, foot).split(_SLOT)
        slots = escape(page.title), languages, page.content, ""
        return "".join(a + b for a, b in zip(self._frames[page.tab], slots, strict=True))

    def _frame(self, tab: str, head: str, foot: str) -> str:
        scripts = [*SCRIPTS, *[WHOLE_SCRIPT] * (tab == "whole")]
        scripts += [CALENDAR_SCRIPT] * (tab == "whole" or not self.to.calendar)
        styles = [
            *map(self.to.asset, STYLES),
            *[self.to.file("theme.css")] * bool(self.look.colour),
        ]
        logo = self.to.file("logo.png") if self.look.logo else ""
        return self.part(
            "frame",
            slot=_SLOT,
            tab=tab,
            head=head,
            foot=foot,
            styles=styles,
            scripts=[*map(self.to.asset, scripts)],
            logo=logo,
            icon=logo or self.to.asset("logo.svg"),
            worker=self.to.file("offline.js"),
            calendars="" if self.to.calendar else self.to.file("calendars.js"),
            dates=captions.dates(self.agenda),
            files=[(self.to.file(name), FILE_TITLES[name]) for name in self.files],
        )

    def day(self, date: dt.date, drawn: str = "", is_home: bool = False) -> Page:
        """`drawn` is the day's timetable, if that is at hand."""
        sessions = mark_safe((drawn or self.drawing.day(date)) + self.drawing.unplaced())
        content = self.part("programme", days=self.days(date), sessions=sessions, is_home=is_home)
        return Page(_("Programme") if is_home else long_date(date), content, "programme")

    def days(self, current: dt.date | None, **filters: str) -> list[dict[str, Any]]:
        return [
            {
                "date": str(date),
                "name": short_date(date),
                "address": self.to.finding(**filters, day=date) if filters else self.to.day(date),
                "end": self.presenter.moment(end),
                "current": date == current,
            }
            for date, end in self.presenter.day_ends.items()
        ]

    def talk(self, talk: Talk) -> Page:
        context: dict[str, Any] = {}
        if (session := self.agenda.session_of.get(talk.id)) and talk.time:
            place = next(n for n, own in enumerate(session.talks) if own.id == talk.id)
            first = max(0, min(place - MOST_BESIDE // 2, len(session.talks) - MOST_BESIDE - 1))
            beside = session.talks[first : first + MOST_BESIDE + 1]
            context = {
                "session": session,
                "date": long_date(session.date),
                "time": self.presenter.span(talk.time, session.date),
                "room": self.to.finding(room=session.room, day=session.date),
                "topic": self.to.finding(topic=session.topic),
                "online": self.agenda.room_links.get(session.room),
                "others": self.drawing.lines(own for own in beside if own.id != talk.id),
            }
        byline, also = self.drawing.byline(talk.authors, talk.speaker), self.drawing.siblings(talk)
        context |= {"talk": talk, "byline": byline, "also": also, "words": self._words}
        return Page(talk.title, self.part("talk", **context))

    def authors(self, people: Iterable[Listing] | None = None, **context: Any) -> Page:
        """With `people`, a part of the index; `context` then has the server's `letters`."""
        everyone = self.presenter.people.values()
        initials = dict.fromkeys(listing.initial for listing in everyone)
        letters = [(captions.initial(own), self.to.letter(own), False) for own in initials]
        groups = [
            (initial, captions.initial(initial), self._listings(listings))
            for initial, listings in groupby(everyone if people is None else people, _initial)
        ]
        content = self.part("authors", **{"letters": letters, "groups": groups, **context})
        return Page(_("Author index"), content, "authors")

    def _listings(self, listings: Iterable[Listing]) -> SafeString:
        """`data-name` is the name as it is written, where it is filed otherwise."""
        return format_html_join(
            "",
            '<li><a href="{}" data-listing="{}" data-name="{}" dir="auto">{}</a> '
            '<small class="muted" dir="auto">{}</small></li>',
            (
                (self.to.person(p.id), p.id, p.name * (p.name != own.name), own.name, p.affiliation)
                for own in listings
                for p in [own.person]
            ),
        )

    def changes(self, changes: Iterable[Change], **context: Any) -> Page:
        talks = self.agenda.talks
        links = [
            own._asdict()
            | {"label": own.label, "address": own.talk in talks and self.to.talk(own.talk)}
            for own in changes
        ]
        return Page(_("Updates"), self.part("changes", changes=links, **context), "changes")

    def whole(self) -> Page:
        """Everything, from which the page's script shows what the address asks for."""
        drawing = Drawing(self.presenter, self.to, in_full=True)
        sessions = mark_safe("".join(map(drawing.day, self.agenda.days)) + drawing.unplaced())
        index = self.authors().content
        content = self.part("whole", days=self.days(None), sessions=sessions, index=index)
        return Page(_("Programme"), content, "whole")


def _initial(listing: Listing) -> str:
    return listing.initial


def theme_css(look: Look) -> str:
    if not look.colour:
        return ""
    colours = {
        "brand": look.colour,
        "on-brand": look.on_colour,
        "accent": look.accent,
        "accent-dark": mixed(look.accent, BLACK, 0.25),
        "accent-wash": mixed(look.colour, WHITE, 0.92),
    }
    return f":root {{ {' '.join(f'--{name}: {own};' for name, own in colours.items())} }}\n"
