"""The short texts that every printed form of the programme shares, in the reader's language."""

from __future__ import annotations

from scheduler_core.documents.dates import long_date, short_date
from scheduler_core.messages import Message
from scheduler_core.programme.exports.agenda import Agenda, Edition, Session, Talk
from scheduler_core.programme.exports.index import OTHER_SCRIPTS, Listing


def dotted(*parts: object) -> str:
    return " · ".join(filter(None, map(str, parts)))


def dates(agenda: Agenda) -> str:
    last = max([agenda.days[-1], *(item.time.last_day for item in agenda.plenaries)])
    return " – ".join(dict.fromkeys(map(long_date, (agenda.days[0], last))))


def version(edition: Edition) -> str:
    return str(Message("Version %(number)s", number=edition.version)) if edition.version else ""


def key(agenda: Agenda) -> str:
    """How to read the programme."""
    zone = agenda.zone and Message("Times are in %(zone)s.", zone=agenda.zone_name)
    marked, underlined = (
        Message("○ marks the speaker."),
        Message("The speaker's name is underlined."),
    )
    return f"{zone} {marked if agenda.marks_speaker else underlined}".strip()


def chair(session: Session) -> str:
    return str(Message("Chair: %(name)s", name=session.chair)) if session.chair else ""


def about(session: Session) -> str:
    """The topic, and the format that all its talks have, where the heading does not say them."""
    said = [session.topic, *(session.formats if len(session.formats) == 1 else ())]
    return dotted(*(own for own in said if own.casefold() not in session.heading.casefold()))


def own_format(talk: Talk, session: Session | None) -> str:
    """Empty where the session has only one."""
    return talk.format if session is None or len(session.formats) > 1 else ""


def remarks(agenda: Agenda, talk: Talk) -> str:
    """The board, and the paper's other presentations."""
    others = (
        Message("Also %(format)s %(number)s", format=own.format, number=own.number)
        for own in agenda.siblings(talk)
        if own.time
    )
    return dotted(talk.board_label, *others)


def keywords(talk: Talk) -> str:
    return str(Message("Keywords: %(words)s", words=talk.keywords)) if talk.keywords else ""


def initial(letter: str) -> str:
    return str(Message("Other names")) if letter == OTHER_SCRIPTS else letter


def references(listing: Listing) -> list[tuple[str, bool]]:
    """Where a person appears, and whether they give that talk."""
    talks = [(talk.number or "–", talk.speaker == listing.person.id) for talk in listing.talks]
    chaired = [str(Message("%(code)s (chair)", code=own.code)) for own in listing.chaired]
    items = (
        f"{short_date(own.date)} {own.time.start:%H:%M} {own.room}".strip()
        for own in listing.items.values()
    )
    return [*talks, *((text, False) for text in (*chaired, *dict.fromkeys(items)))]
