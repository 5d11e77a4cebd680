"""The volunteers, as personal links and mail see them."""

from __future__ import annotations

from collections.abc import Iterator

from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event
from confweb.events.page_parts import Link
from confweb.mail.calendar_files import with_calendar
from confweb.mail.letters import Letter
from confweb.mail.notice_keys import NoticeKeys
from confweb.planners.roster.answers import VolunteerForm
from confweb.planners.roster.models import Exchange, Person
from confweb.planners.roster.wording import job_name, roster_of
from confweb.preferences.audiences import Audience, Invitee, Outcome
from confweb.preferences.links import language_of
from confweb.preferences.models import PersonalLink
from confweb.runs.results import Result
from scheduler_core.roster.exports import write_ical
from scheduler_core.roster.rules.breach import is_met


class Volunteers(Audience):
    planner, slug = "roster", "volunteers"
    title = _("Volunteers")
    purpose = _("Please tell us when you can help, and what you would like to do.")
    form_class = VolunteerForm
    template = "roster/answer.html"

    def people(self, event: Event) -> list[Invitee]:
        return list(map(invitee_of, Person.objects.filter(event=event, withdrawn=False)))

    def find(self, event: Event, key: str) -> Invitee | None:
        """Also someone who has dropped out, who may yet come back."""
        person = Person.objects.filter(event=event, code=key).first()
        return invitee_of(person) if person else None

    def further_page(self, link: PersonalLink) -> Link | None:
        if not Exchange.objects.filter(event=link.call.event).exists():
            return None
        return Link(_("See and swap your jobs"), reverse("shifts", args=[link.token]))

    def outcomes(self, result: Result) -> Iterator[Outcome]:
        roster = roster_of(result)
        for person, jobs in roster.by_person():
            if person.absences:
                clashes = [job_name(job) for job in jobs if person.is_away(job.period)]
                text = gettext("No job while unavailable")
                yield Outcome(person.id, text, not clashes, "; ".join(clashes))
            if person.max_jobs is not None:
                text = gettext("Most jobs: %(count)s") % {"count": person.max_jobs}
                yield Outcome(person.id, text, len(jobs) <= person.max_jobs)
            if person.variety:
                varied = len({job.kind for job in jobs}) == len(jobs)
                yield Outcome(person.id, gettext("Wants a variety of jobs"), varied)
        for wish in roster.facts.wishes:
            job = roster.facts.jobs.get(wish.job)
            text = job_name(job) if job else gettext("Any “%(kind)s” job") % {"kind": wish.job}
            yield Outcome(wish.person, text, is_met(roster, wish))


def invitee_of(person: Person) -> Invitee:
    return Invitee(person.code, str(person), person.email, person.code)


def shift_letters(result: Result) -> Iterator[Letter]:
    """A letter for each person whose jobs are not those that they were last told of."""
    roster, event = roster_of(result), result.event
    language, edition = language_of(event, Volunteers.slug), result.edition
    news = NoticeKeys(event, "shifts")
    for person, jobs in roster.by_person():
        shifts = [(job.kind, job.period, job.place) for job in jobs]
        notice = news.notice(person.id, person.email, shifts)
        if notice.first and not jobs:
            continue
        with translation.override(language(person.id)):
            lines = ["- " + " · ".join(filter(None, (job_name(j), j.place))) for j in jobs]
            values = {"name": person, "event": event.name, "jobs": "\n".join(lines)}
            if jobs:
                body = gettext(
                    "Dear %(name)s,\n\nThese are your jobs at %(event)s. They replace any that we "
                    "sent you before.\n\n%(jobs)s\n\n"
                    "Open each attached file to bring your calendar up to date."
                )
            else:
                body = gettext("Dear %(name)s,\n\nYou no longer have any job at %(event)s.")
            subject = gettext("Your jobs at %(event)s") % values
            content, earlier = write_ical(roster, person, *edition), notice.earlier_calendars()
        letter = Letter(str(person), person.email, subject, body % values, notice.key)
        yield with_calendar(letter, event.name, "jobs", content, earlier, edition[1])
