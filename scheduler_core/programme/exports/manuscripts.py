"""The programme for a proceedings editor, in Word and LaTeX."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby

from scheduler_core.documents.dates import long_date
from scheduler_core.documents.latex import write_latex
from scheduler_core.documents.manuscript import Manuscript, Paragraph, Run, Style
from scheduler_core.documents.word import write_word
from scheduler_core.messages import Message
from scheduler_core.programme.exports import captions
from scheduler_core.programme.exports.agenda import (
    SPEAKER_MARK,
    Agenda,
    Edition,
    Participant,
    Plenary,
    Session,
    Talk,
)
from scheduler_core.programme.exports.captions import dotted
from scheduler_core.programme.exports.index import author_index
from scheduler_core.programme.exports.running_order import periods_of

_TEXT = 33
PARAGRAPH_STYLES = (
    EVENT := Style("Event Title", 24, bold=True),
    NOTE := Style("Event Note", 11, 4),
    DAY := Style("Day Heading", 16, 18, level=1, bold=True, sticky=True),
    SESSION := Style("Session Heading", 12, 14, level=2, bold=True, tabs=(_TEXT,), sticky=True),
    DETAILS := Style("Session Details", 9, indent=_TEXT, sticky=True),
    ITEM := Style("Item Heading", 12, 14, level=2, bold=True, tabs=(_TEXT,), sticky=True),
    PAUSE := Style("Break Line", 10, 14, tabs=(_TEXT,)),
    TALK := Style("Talk Title", 10, 6, tabs=(12, _TEXT), sticky=True),
    AUTHORS := Style("Talk Authors", 9, indent=_TEXT),
    REMARK := Style("Talk Note", 9, indent=_TEXT),
    ABSTRACT := Style("Talk Abstract", 9, 3, indent=_TEXT),
    INDEX := Style("Index Title", 16, level=1, bold=True, sticky=True, two_columns=True),
    INITIAL := Style("Index Initial", 11, 8, bold=True, sticky=True),
    ENTRY := Style("Index Entry", 9, tabs=(36,)),
)
CHARACTER_STYLES = (
    SPEAKER := Style("Speaker Name", underlined=True),
    MARKED := Style("Marked Speaker"),
    AFFILIATION := Style("Affiliation"),
    AWARD := Style("Award", bold=True),
    GIVEN := Style("Given Talk", bold=True),
)


def write_docx(agenda: Agenda, edition: Edition, abstracts: bool = False) -> bytes:
    return write_word(_Writer(agenda, abstracts).manuscript(edition))


def write_tex(agenda: Agenda, edition: Edition, abstracts: bool = False) -> bytes:
    return write_latex(_Writer(agenda, abstracts).manuscript(edition))


def _plain(style: Style, *fields: object) -> Paragraph:
    return Paragraph(style, [[Run(str(text))] for text in fields])


def _lines(style: Style, *texts: object) -> Iterator[Paragraph]:
    """A paragraph for each line that is not empty."""
    lines = (line for text in texts for line in str(text).split("\n"))
    return (_plain(style, line) for line in lines if line.strip())


def _link(link: str, style: Style = REMARK) -> list[Paragraph]:
    return [Paragraph(style, [[Run(link, link=link)]])] if link else []


def _listed(parts: Sequence[Sequence[Run]], joint: str = ", ") -> list[Run]:
    return [run for runs in parts for run in (Run(joint), *runs)][1:]


class _Writer:
    def __init__(self, agenda: Agenda, abstracts: bool) -> None:
        self.agenda, self.abstracts = agenda, abstracts

    def manuscript(self, edition: Edition) -> Manuscript:
        agenda = self.agenda
        paragraphs = [
            _plain(EVENT, agenda.title),
            *_lines(NOTE, captions.dates(agenda), captions.version(edition), captions.key(agenda)),
            *_link(edition.url, NOTE),
            *self.days(),
            *self.index(),
        ]
        return Manuscript(
            agenda.title, agenda.paper_size, PARAGRAPH_STYLES, CHARACTER_STYLES, paragraphs
        )

    def days(self) -> Iterator[Paragraph]:
        for date in self.agenda.days:
            yield _plain(DAY, long_date(date))
            for period in periods_of(self.agenda, date):
                for session in period.sessions:
                    yield from self.session(session)
                for item in [period.plenary] if period.plenary else period.items:
                    yield from self.item(item)
        if self.agenda.unplaced:
            yield _plain(DAY, Message("Time to be announced"))
            for talk in self.agenda.unplaced:
                yield from self.talk(talk, None)

    def session(self, session: Session) -> Iterator[Paragraph]:
        yield _plain(SESSION, session.time, f"{session.code} {session.heading}".strip())
        details = dotted(session.room, captions.about(session), captions.chair(session))
        yield _plain(DETAILS, details)
        yield from _link(self.agenda.room_links.get(session.room, ""), DETAILS)
        for talk in session.talks:
            yield from self.talk(talk, session)

    def item(self, item: Plenary) -> Iterator[Paragraph]:
        days = item.time.in_full if item.time.in_full != str(item.time) else ""
        if item.is_pause:
            yield _plain(PAUSE, item.time, dotted(item.title, item.place))
        else:
            yield _plain(ITEM, "" if days else item.time, item.title)
            yield from _lines(REMARK, dotted(days, item.place, item.label))
        yield from self.people(item.byline, "")
        yield from _lines(ABSTRACT, item.description)
        yield from _link(item.link)
        yield from _link(self.agenda.room_links.get(item.room, ""))

    def talk(self, talk: Talk, session: Session | None) -> Iterator[Paragraph]:
        start = f"{talk.time.start:%H:%M}" if talk.time and not talk.board else ""
        yield _plain(TALK, start, talk.number, talk.title)
        yield from self.people(talk.byline, talk.speaker)
        remarks = dotted(captions.own_format(talk, session), captions.remarks(self.agenda, talk))
        notes = [Run(remarks), Run(talk.award, AWARD.name)]
        if runs := _listed([[note] for note in notes if note.text], " · "):
            yield Paragraph(REMARK, [runs])
        if self.abstracts and not talk.paper:
            yield from _lines(ABSTRACT, talk.abstract, captions.keywords(talk))
        yield from _link(talk.link)

    def people(self, byline: list[tuple[Participant, str]], speaker: str) -> list[Paragraph]:
        def named(person: Participant, home: str) -> list[Run]:
            runs = [Run(person.name)]
            if person.id == speaker and self.agenda.marks_speaker:
                runs = [Run(SPEAKER_MARK + person.name, MARKED.name)]
            elif person.id == speaker:
                runs = [Run(person.name, SPEAKER.name)]
            return [*runs, Run(" "), Run(f"({home})", AFFILIATION.name)] if home else runs

        return [Paragraph(AUTHORS, [_listed([named(*own) for own in byline])])] if byline else []

    def index(self) -> Iterator[Paragraph]:
        if listings := author_index(self.agenda).values():
            yield _plain(INDEX, Message("Author index"))
        for initial, group in groupby(listings, key=lambda listing: listing.initial):
            yield _plain(INITIAL, captions.initial(initial))
            for own in group:
                places = [
                    [Run(text, GIVEN.name if gives else "")]
                    for text, gives in captions.references(own)
                ]
                yield Paragraph(ENTRY, [[Run(own.name)], _listed(places)])
