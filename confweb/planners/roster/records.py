"""The roster's lists."""

from __future__ import annotations

from typing import Any

from django.db.models import OuterRef, Subquery
from django.utils.translation import gettext_lazy as _

from confweb.events.records import Column, RecordKind
from confweb.planners.roster import forms, models
from confweb.planners.roster.wording import period_name

WHEN = Column(_("Time"), lambda record: period_name(record.period))


def _remarks(person: models.Person) -> list[Any]:
    periods = {"count": len(person.unavailable)}
    remarks = [
        (person.withdrawn, _("Dropped out")),
        (person.variety, _("Wants a variety of jobs")),
        (person.unavailable, _("Unavailable periods: %(count)s") % periods),
        (person.duties, _("Speaking or chairing")),
    ]
    return [text for applies, text in remarks if applies]


def _with_names(wishes: Any) -> Any:
    person = models.Person.objects.filter(event=OuterRef("event"), code=OuterRef("person"))
    job = models.Job.objects.filter(event=OuterRef("event"), code=OuterRef("job"))
    return wishes.annotate(
        name=Subquery(person.values("name")[:1]), kind=Subquery(job.values("kind")[:1])
    )


RECORDS = (
    RecordKind(
        "staff",
        forms.PersonForm,
        _("Volunteers"),
        _("Add a person"),
        _("Everyone who can be given a job."),
        [
            Column(_("Id"), "code"),
            Column(_("Name"), str),
            Column(_("Tags"), "tags"),
            Column(_("Most jobs"), lambda p: "" if p.max_jobs is None else str(p.max_jobs)),
            Column(_("Remarks"), _remarks),
        ],
        ["code", "name", "email", "tags"],
        subject=("person", "code"),
        main=1,
        on_delete=_("Their wishes go too. To keep them on record, mark them as dropped out."),
    ),
    RecordKind(
        "jobs",
        forms.JobForm,
        _("Jobs"),
        _("Add a job"),
        _("Each shift that needs people. A shift may run past midnight."),
        [
            Column(_("Id"), "code"),
            Column(_("Kind of job"), lambda job: job.kind or job.code),
            Column(_("Place"), "place"),
            WHEN,
            Column(_("People needed"), "needed"),
            Column(_("Required tags"), "requires"),
        ],
        ["code", "kind", "place", "start", "requires"],
        subject=("job", "code"),
        refine=lambda jobs: jobs.order_by("start", "number"),
        main=1,
        on_delete=_("The wishes and pins for this job go too."),
    ),
    RecordKind(
        "wishes",
        forms.WishForm,
        _("Wishes"),
        _("Add a wish"),
        _("Who must have, or would prefer, a job or a kind of job."),
        [
            Column(_("Person"), lambda wish: wish.name or wish.person),
            Column(_("Job"), lambda wish: f"{wish.kind} ({wish.job})" if wish.kind else wish.job),
            Column(_("Strength"), lambda wish: wish.get_strength_display()),
        ],
        ["person", "job"],
        refine=_with_names,
    ),
    RecordKind(
        "cover",
        forms.CoverForm,
        _("People kept free"),
        _("Add a period"),
        _("Keep some people of a team free of jobs, such as to keep its desk open."),
        [Column(_("Tag"), "tag"), WHEN, Column(_("People to keep free"), "at_least")],
        ["tag", "start"],
    ),
)
