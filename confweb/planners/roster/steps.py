"""The roster's own lines of the checklist."""

from __future__ import annotations

from django.db.models import Count, Sum
from django.utils.translation import gettext as _

from confweb.events.models import Event
from confweb.events.navigation import event_link
from confweb.events.page_parts import Step
from confweb.planners.roster import models
from confweb.planners.roster.programmes import version_of


def data_steps(event: Event) -> list[Step]:
    return [_staff(event), _jobs(event)]


def _staff(event: Event) -> Step:
    title = _("List the volunteers")
    if count := models.Person.objects.filter(event=event, withdrawn=False).count():
        action = event_link(_("See the volunteers"), "events:records", event, "staff")
        return Step(title, _("People: %(count)s.") % {"count": count}, action, True)
    text = _("Fill in our template or use your own spreadsheet. One file can hold the jobs too.")
    return Step(title, text, event_link(_("Upload a file"), "uploads:upload", event))


def _jobs(event: Event) -> Step:
    title, source = _("List the jobs"), models.Source.objects.filter(event=event).first()
    if source and source.version != version_of(source.programme):
        text = _("The programme has changed since the roster last followed it.")
        return Step(title, text, event_link(_("Follow the programme"), "roster:programme", event))
    action = event_link(_("See the jobs"), "events:records", event, "jobs")
    jobs = models.Job.objects.filter(event=event)
    counts = jobs.aggregate(jobs=Count("pk"), places=Sum("needed"))
    if counts["jobs"]:
        return Step(title, _("Jobs: %(jobs)s. Places to fill: %(places)s.") % counts, action, True)
    return Step(title, _("Upload them, add them by hand, or make them from a programme."), action)


def swapping_step(event: Event) -> Step:
    return Step(
        _("Let volunteers swap jobs"),
        _("They offer a job and take over another's by their personal link."),
        event_link(_("Swaps"), "roster:swaps", event),
        done=models.Exchange.objects.filter(event=event).exists(),
        optional=True,
    )
