"""Letters that ask chairs to take their sessions, and tell them of changes."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Iterator

from django.utils import translation
from django.utils.translation import gettext as _

from confweb.events.models import Event
from confweb.mail.calendar_files import with_calendar
from confweb.mail.letters import Letter
from confweb.mail.notice_keys import Notice
from confweb.planners.programme.chairing.duties import Duty, by_chair
from confweb.preferences.invitations import INVITATION
from confweb.preferences.links import Holder, mail_key
from confweb.preferences.models import Call, PersonalLink
from confweb.runs.results import Result
from scheduler_core.documents.ical import Entry, write_calendar
from scheduler_core.programme.problem.timetable import moment

_KIND = "sessions"


class NoticeLog:
    """The keys are those of mail that holds a link, so a revoked link takes its notices back."""

    def __init__(self, event: Event) -> None:
        self._last: dict[str, tuple[int, str, int]] = {}
        mails = event.mails.filter(key__startswith="link:", key__contains=f":{_KIND}-")
        for pk, key in mails.order_by("pk").values_list("pk", "key"):
            link, _colon, occasion = key.rpartition(":")
            _kind, count, state, _invitation = occasion.split("-")
            self._last[f"{link}:"] = int(count), state, pk

    def notice(self, link: PersonalLink, duties: list[Duty]) -> Notice:
        count, before, mail = self._last.get(mail_key(link), (0, "", None))
        changed = before != _state(duties)
        key = f"{mail_key(link)}{_KIND}-{count + changed}-{_state(duties)}-{INVITATION}"
        return Notice(key, count + changed == 1, mail if changed else None)

    def is_told(self, link: PersonalLink, duties: list[Duty]) -> bool:
        """Someone who never had a session needs no word of that."""
        return self._last.get(mail_key(link), (0, _state([])))[1] == _state(duties)


def _state(duties: list[Duty]) -> str:
    words = [(d.id, d.sitting.start, d.sitting.end, d.title, d.talks) for d in duties]
    return hashlib.sha256(repr(words).encode()).hexdigest()[:16]


def letters(result: Result, call: Call, chairs: Iterable[Holder], site: str) -> Iterator[Letter]:
    log, duties = NoticeLog(result.event), by_chair(result)
    zone, (scope, sequence) = result.problem.settings.time_zone, result.edition
    for person, link in chairs:
        own = duties[person.key]
        notice = log.notice(link, own)
        if link.revoked or (notice.first and not own):
            continue
        with translation.override(link.language or call.language):
            subject, body = _words(call, link, own, notice.first, site, zone)
            calendar = write_calendar(call.event.name, zone, map(_entry, own), scope, sequence)
        letter = Letter(person.name, person.email, subject, body, notice.key)
        earlier = notice.earlier_calendars()
        yield with_calendar(letter, call.event.name, "chairing", calendar, earlier, sequence)


def _words(
    call: Call, link: PersonalLink, duties: list[Duty], first: bool, site: str, zone: str
) -> tuple[str, str]:
    values = {"event": call.event.name, "name": link.name}
    subject = _("%(event)s: a change to your sessions")
    opening = _("Your sessions as a chair at %(event)s have changed. They are now as follows.")
    if first:
        subject = _("%(event)s: would you chair a session?")
        opening = _("We would like to ask you to chair the following at %(event)s.")
    elif not duties:
        opening = _("You no longer chair any session at %(event)s. Thank you all the same.")
    paragraphs = [_("Dear %(name)s,") % values, opening % values]
    paragraphs += ["\n".join([d.title, d.place, *(f"- {t}" for t in d.talks)]) for d in duties]
    if duties:
        paragraphs += [
            zone and _("Times are in %(zone)s.") % {"zone": zone},
            _("Please accept or decline here:") + "\n" + site + link.get_absolute_url(),
            _("You need no account. The link is yours alone, so please do not pass it on."),
        ]
    paragraphs += [_("Open each attached file to bring your calendar up to date."), call.note]
    return subject % values, "\n\n".join(filter(None, paragraphs)) + "\n"


def _entry(duty: Duty) -> Entry:
    start, end = (moment(duty.block, own) for own in (duty.sitting.start, duty.sitting.end))
    title = _("Chair: %(session)s") % {"session": duty.title}
    return Entry(f"chairing:{duty.id}", title, start, end, duty.cell[1], "\n".join(duty.talks))
