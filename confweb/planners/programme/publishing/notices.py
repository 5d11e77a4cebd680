"""Letters that tell speakers when and where they talk."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from django.utils import translation
from django.utils.translation import gettext as _

from confweb.events.checking import problem_of
from confweb.events.models import Event
from confweb.mail.calendar_files import with_calendar
from confweb.mail.letters import Letter
from confweb.planners.programme.publishing.models import Version
from confweb.planners.programme.publishing.notice_log import last_notices, notice_key
from confweb.planners.programme.publishing.versions import frozen
from confweb.preferences.links import event_language
from confweb.preferences.models import PersonalLink
from scheduler_core.documents.ical import Entry
from scheduler_core.markup import plain_text
from scheduler_core.programme.exports.agenda import Agenda, Edition, Participant
from scheduler_core.programme.exports.calendars import (
    calendar_of,
    item_entry,
    joining,
    talk_entries,
)
from scheduler_core.programme.exports.changes import slot_of
from scheduler_core.programme.problem import Person
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.people import people_of
from scheduler_core.tables.names import name_key


class Duty(NamedTuple):
    """A talk, a poster or a fixed item. A change of `slot` is worth a letter."""

    heading: str
    place: str
    slot: object
    entry: Entry
    links: tuple[str, str]


class SpeakerSchedule:
    """What a version asks of each speaker, and of each person in a fixed item."""

    def __init__(self, agenda: Agenda) -> None:
        self.agenda = agenda
        self.speakers: dict[str, Participant] = {}
        self.talks: dict[str, list[str]] = defaultdict(list)
        self.items: dict[str, list[str]] = defaultdict(list)
        for i in agenda.session_of:
            if speaker := agenda.talks[i].presenter:
                self.speakers[speaker.id] = speaker
                self.talks[speaker.id].append(i)
        for key, item in agenda.keyed_plenaries.items():
            for person in item.people:
                self.speakers.setdefault(person.id, person)
                self.items[person.id].append(key)

    def duties(self, person: str, edition: Edition) -> dict[str, Duty]:
        """By the key of the calendar entry, in the active language."""
        agenda, ids, found = self.agenda, self.talks[person], []
        for i, entry in zip(ids, talk_entries(agenda, edition, ids), strict=True):
            talk, slot = agenda.talks[i], (slot_of(agenda, i), agenda.zone)
            heading = f"{talk.number} {talk.title}" + f" ({talk.format})" * bool(talk.format)
            links = edition.talk_url(i), joining(agenda, agenda.session_of[i].room)
            found.append(Duty(heading, agenda.place_of(i), slot, entry, links))
        for key in self.items[person]:
            item = agenda.keyed_plenaries[key]
            held, links = (item.time, item.place, agenda.zone), ("", joining(agenda, item.room))
            entry = item_entry(agenda, key, item)
            found.append(Duty(item.title, item.when_and_where, held, entry, links))
        return {duty.entry.key: duty for duty in found}

    def slots(self, person: str) -> dict[str, object]:
        return {key: duty.slot for key, duty in self.duties(person, Edition("")).items()}


def _name(person: Person | Participant) -> str:
    return name_key(plain_text(person.name))


def _address(facts: Facts, speaker: Participant, talks: list[str]) -> str:
    """Today's, so that a corrected one needs no new version."""
    named = [
        p for i in talks if i in facts.presentations for p in people_of(facts.presentations[i])
    ]
    named += [person for item in facts.problem.fixed_items for person in item.people]
    own = [person for person in named if _name(person) == _name(speaker)]
    records = (facts.people.records.get(facts.people.key(person)) for person in own[:1])
    return next((one.email for one in (*records, *own) if one and one.email), "")


def notices(event: Event, version: Version, edition: Edition, everyone: bool) -> Iterator[Letter]:
    """For each speaker whose times or rooms differ from their last notice.

    Someone who has had none is measured against the version before, unless `everyone`.
    """

    @cache
    def known(number: int) -> SpeakerSchedule:
        stored = event.versions.filter(number=number).first()
        return SpeakerSchedule(frozen(stored) if stored else Agenda())

    told, written_to = last_notices(event, version.number)
    now, usual = known(version.number), 0 if everyone else version.number - 1
    problem = problem_of(event)
    # The speaker of a withdrawn paper is told too.
    papers = tuple(replace(paper, withdrawn=False) for paper in problem.papers)
    facts = Facts(replace(problem, papers=papers))
    links = PersonalLink.objects.filter(call__event=event).exclude(language="").exclude(email="")
    languages = dict(links.values_list("email", "language"))
    language = event_language(event)
    for person in dict.fromkeys([*now.speakers, *known(usual).speakers, *told]):
        before = known(told.get(person, usual))
        if before.slots(person) == now.slots(person):
            continue
        speaker = now.speakers.get(person) or before.speakers[person]
        talks = [*now.talks[person], *before.talks[person]]
        address = _address(facts, speaker, talks) or written_to.get(person, "")
        with translation.override(languages.get(address, language)):
            letter = _letter(speaker, address, before, now, edition, version.note)
        yield letter


def _letter(
    speaker: Participant,
    address: str,
    before: SpeakerSchedule,
    now: SpeakerSchedule,
    edition: Edition,
    note: str,
) -> Letter:
    agenda, values = now.agenda, {"event": now.agenda.title, "name": speaker.name}
    had, has = before.duties(speaker.id, edition), now.duties(speaker.id, edition)
    dropped = [duty for key, duty in had.items() if key not in has]
    if had:
        subject = _("%(event)s: a change to your talk")
        opening = _("The programme of %(event)s has changed for you.")
    else:
        subject = _("%(event)s: the time and room of your talk")
        opening = _("The programme of %(event)s is published. You speak as follows.")
    paragraphs = [_("Dear %(name)s,") % values, opening % values]
    for key, duty in has.items():
        lines = [duty.heading, duty.place]
        if key in had and had[key].slot != duty.slot:
            lines.append(_("Before: %(place)s") % {"place": had[key].place})
        paragraphs.append("\n".join(filter(None, (*lines, *duty.links))))
    for duty in dropped:
        gone = _("You are no longer listed to give this talk at %(place)s.")
        paragraphs.append(f"{duty.entry.title}\n{gone % {'place': duty.place}}")
    zone = agenda.zone and _("Times are in %(zone)s.") % {"zone": agenda.zone_name}
    paragraphs += [zone, note, _("Open each attached file to bring your calendar up to date.")]
    cancelled = (replace(duty.entry, cancelled=True) for duty in dropped)
    calendar = calendar_of(agenda, edition, [*(duty.entry for duty in has.values()), *cancelled])
    letter = Letter(
        speaker.name,
        address,
        subject % values,
        "\n\n".join(filter(None, paragraphs)) + "\n",
        notice_key(edition.version, speaker.id, address),
    )
    return with_calendar(letter, agenda.title, "talks", calendar)
