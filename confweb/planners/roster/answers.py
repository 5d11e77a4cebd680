"""The form behind a volunteer's personal link."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable
from itertools import groupby
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.events.records import next_number
from confweb.events.rows import from_row, read_rows
from confweb.planners.roster import models
from confweb.planners.roster.wording import job_name, period_name
from confweb.preferences.models import PersonalLink
from confweb.preferences.shared_form import SharedForm
from scheduler_core import codec
from scheduler_core.documents.dates import short_date
from scheduler_core.roster.exports import clock_span
from scheduler_core.roster.problem import MUST, PREFER, Job, Period, Person, Wish
from scheduler_core.roster.problem.periods import joined, without, working_hours

# Beyond this many jobs, only kinds are offered, with the shifts that are already wished for.
MOST_LISTED = 1000


class Group(NamedTuple):
    """Tick boxes under a heading, each with its value, label and state."""

    title: str
    boxes: list[tuple[str, str, bool]]

    @property
    def ticks(self) -> int:
        return sum(ticked for _value, _label, ticked in self.boxes)


class VolunteerForm(SharedForm):
    """Only the hours whose tick changes are written, so finer times from a file survive."""

    away = forms.MultipleChoiceField(required=False)
    kinds = forms.MultipleChoiceField(required=False)
    shifts = forms.MultipleChoiceField(required=False)
    max_jobs = forms.IntegerField(
        label=_("The most jobs that I can take"),
        min_value=0,
        max_value=10**6,
        required=False,
        help_text=_("In the whole event. Leave it empty for no limit."),
    )
    variety = forms.BooleanField(label=_("I would like a different job each time"), required=False)
    withdrawn = forms.BooleanField(label=_("I cannot help after all"), required=False)

    class Meta:
        """Without one, django-stubs waits for it until mypy gives up."""

    def __init__(self, link: PersonalLink, data: Any = None) -> None:
        super().__init__(link, data)
        self.row = models.Person.objects.filter(event=self.event, code=link.key)
        self.person = person = from_row(Person, self.row.values()[0])
        jobs = sorted(read_rows(Job, models.Job, self.event), key=lambda job: job.period)
        self.jobs = {job.id: job for job in jobs if job.needed}
        self.hours = {hour.start.isoformat(): hour for hour in working_hours(self.jobs.values())}
        self.wishes = read_rows(Wish, models.Wish, self.event, person=link.key)
        wished = {wish.job for wish in self.wishes if wish.strength == PREFER}
        self.offered: dict[str, list[str]] = {
            "away": list(self.hours),
            "kinds": sorted({job.kind for job in self.jobs.values() if job.kind}),
            "shifts": [key for key in self.jobs if len(jobs) <= MOST_LISTED or key in wished],
        }
        for name, values in self.offered.items():
            self.fields[name].choices = [(value, value) for value in values]  # type: ignore[attr-defined]
        self.initial = {
            "away": [
                k for k, hour in self.hours.items() if any(map(hour.meets, person.unavailable))
            ],
            "kinds": [kind for kind in self.offered["kinds"] if kind in wished],
            "shifts": [key for key in self.jobs if key in wished],
            "max_jobs": person.max_jobs,
            "variety": person.variety,
            "withdrawn": person.withdrawn,
        }
        self.remember()

    def _groups(self, name: str, labelled: Iterable[tuple[dt.date, str, str]]) -> list[Group]:
        ticked = set(self[name].value() or ())
        return [
            Group(short_date(day), [(key, label, key in ticked) for _day, key, label in own])
            for day, own in groupby(labelled, lambda item: item[0])
        ]

    def days(self) -> list[Group]:
        hours = self.hours.items()
        return self._groups("away", ((h.start.date(), key, clock_span(h)) for key, h in hours))

    def shift_days(self) -> list[Group]:
        jobs = (self.jobs[key] for key in self.offered["shifts"])
        return self._groups("shifts", ((j.start.date(), j.id, _shift_label(j)) for j in jobs))

    def kind_boxes(self) -> list[tuple[str, str, bool]]:
        ticked = self["kinds"].value() or ()
        return [(kind, kind, kind in ticked) for kind in self.offered["kinds"]]

    def duties(self) -> list[str]:
        return [period_name(period) for period in self.person.duties]

    def musts(self) -> list[str]:
        keys = (wish.job for wish in self.wishes if wish.strength == MUST)
        return [job_name(self.jobs[key]) if key in self.jobs else key for key in keys]

    def _unavailable(self) -> list[Period]:
        before, now = set(self.initial["away"]), set(self.value("away"))
        # Without the page's script, "All day" ticks no hours by itself.
        days = set(self.data.getlist("whole_day"))  # type: ignore[attr-defined]
        days &= {key[:10] for key in self.hours.keys() - before}
        now |= {key for key in self.hours if key[:10] in days}
        if before == now:
            return list(self.person.unavailable)
        kept = without(self.person.unavailable, (self.hours[key] for key in before - now))
        return joined([*kept, *(self.hours[key] for key in now - before)])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("withdrawn") or self.errors:
            return data
        absences = [*self._unavailable(), *self.person.duties]
        possible = [job for job in self.jobs.values() if not any(map(job.period.meets, absences))]
        ids, kinds = {job.id for job in possible}, {job.kind for job in possible}
        shifts, most = data["shifts"], data["max_jobs"]
        for key in (key for key in shifts if key not in ids):
            text = _("You are unavailable during %(job)s. Untick it, or free that time.")
            self.add_error("shifts", text % {"job": job_name(self.jobs[key])})
        for kind in [kind for kind in data["kinds"] if kind not in kinds]:
            text = _("You are unavailable during every “%(kind)s” job. Untick it, or free a time.")
            self.add_error("kinds", text % {"kind": kind})
        if most is not None and len(shifts) > most:
            text = _("You have ticked more shifts (%(count)s) than this.")
            self.add_error("max_jobs", text % {"count": len(shifts)})
        return data

    def changes_data(self) -> bool:
        return super().changes_data() or self._unavailable() != list(self.person.unavailable)

    def save(self) -> None:
        own = {name: self.value(name) for name in ("max_jobs", "variety", "withdrawn")}
        self.row.update(unavailable=codec.encode(self._unavailable()), **own)
        before = {*self.initial["kinds"], *self.initial["shifts"]}
        now = dict.fromkeys([*self.value("kinds"), *self.value("shifts")])
        mine = {"event": self.event, "person": self.link.key, "strength": PREFER}
        models.Wish.objects.filter(**mine, job__in=before - set(now)).delete()
        first = next_number(models.Wish, self.event)
        added = enumerate((job for job in now if job not in before), first)
        models.Wish.objects.bulk_create(models.Wish(**mine, job=j, number=n) for n, j in added)


def _shift_label(job: Job) -> str:
    return " · ".join(filter(None, (clock_span(job.period), job.kind or job.id, job.place)))
