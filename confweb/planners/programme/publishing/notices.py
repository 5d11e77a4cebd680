"""Letters that tell speakers when and where they talk."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from django.utils import translation
from django.utils.translation import gettext as _

from confweb.events.checking import problem_of
from confweb.events.models import Event
from confweb.mail.letters import Attachment, Letter
from confweb.planners.programme.publishing.models import Version
from confweb.planners.programme.publishing.notice_log import last_notices, notice_key
from confweb.planners.programme.publishing.versions import frozen
from confweb.preferences.links import event_language
from confweb.preferences.models import PersonalLink
from scheduler_core.programme.exports.agenda import Agenda, Edition, Participant
from scheduler_core.programme.exports.calendars import calendar_of, talk_entries
from scheduler_core.programme.exports.changes import slot_of
from scheduler_core.programme.problem.people import people_of
from scheduler_core.tables.names import name_key


class SpeakerSchedule:
    """The times and rooms that a version gives each speaker."""

    def __init__(self, agenda: Agenda) -> None:
        self.agenda = agenda
        self.speakers: dict[str, Participant] = {}
        self.talks: dict[str, list[str]] = {}
        for i in agenda.session_of:
            if speaker := agenda.talks[i].presenter:
                self.speakers[speaker.id] = speaker
                self.talks.setdefault(speaker.id, []).append(i)

    def duties(self, person: str) -> dict[str, object]:
        own = self.talks.get(person, ())
        return {i: (slot_of(self.agenda, i), self.agenda.zone) for i in own}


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
    papers = {paper.id: paper for paper in problem_of(event).papers}
    links = PersonalLink.objects.filter(call__event=event).exclude(language="").exclude(email="")
    languages = dict(links.values_list("email", "language"))
    language = event_language(event)
    for person in dict.fromkeys([*now.speakers, *known(usual).speakers, *told]):
        before = known(told.get(person, usual))
        if before.duties(person) == now.duties(person):
            continue
        speaker = now.speakers.get(person) or before.speakers[person]
        # Addresses are today's, so that a corrected one needs no new version.
        own = [papers[i] for side in (now, before) for i in side.duties(person) if i in papers]
        named = (p for paper in own for p in people_of(paper) if p.email)
        addresses = (p.email for p in named if name_key(p.name) == name_key(speaker.name))
        address = next(addresses, written_to.get(person, ""))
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
    had, has = before.duties(speaker.id), now.duties(speaker.id)
    dropped = [i for i in had if i not in has]
    if had:
        subject = _("%(event)s: a change to your talk")
        opening = _("The programme of %(event)s has changed for you.")
    else:
        subject = _("%(event)s: the time and room of your talk")
        opening = _("The programme of %(event)s is published. You speak as follows.")
    paragraphs = [_("Dear %(name)s,") % values, opening % values]
    for i in has:
        lines = [f"{agenda.talks[i].number} {agenda.talks[i].title}", agenda.place_of(i)]
        if i in had and had[i] != has[i]:
            lines.append(_("Before: %(place)s") % {"place": before.agenda.place_of(i)})
        paragraphs.append("\n".join(filter(None, (*lines, edition.talk_url(i)))))
    for i in dropped:
        gone = _("You are no longer listed to give this talk at %(place)s.")
        paragraphs.append(
            f"{before.agenda.talks[i].title}\n{gone % {'place': before.agenda.place_of(i)}}"
        )
    zone = agenda.zone and _("Times are in %(zone)s.") % {"zone": agenda.zone}
    paragraphs += [zone, note, _("Open the attached file to bring your calendar up to date.")]
    cancelled = (replace(e, cancelled=True) for e in talk_entries(before.agenda, edition, dropped))
    calendar = calendar_of(agenda, edition, [*talk_entries(agenda, edition, has), *cancelled])
    return Letter(
        speaker.name,
        address,
        subject % values,
        "\n\n".join(filter(None, paragraphs)) + "\n",
        notice_key(edition.version, speaker.id, address),
        (Attachment("talks.ics", calendar, "text/calendar"),),
    )
