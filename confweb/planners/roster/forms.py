"""The organiser's forms."""

from __future__ import annotations

from dataclasses import replace
from itertools import count
from typing import Any

from django import forms
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from confweb.events.conflicts import GuardedForm
from confweb.events.models import Event
from confweb.events.records import RecordForm
from confweb.events.settings_page import SettingsForm
from confweb.forms import ListField, RowsField, TimeZoneField
from confweb.planners.roster import models, references
from confweb.planners.roster.duties import refresh_duties
from confweb.planners.roster.fields import MomentField, PeriodsField
from confweb.planners.roster.volunteers import invitee_of
from confweb.planners.roster.wording import period_name
from confweb.preferences.links import follow_name
from scheduler_core.roster.check import MOST_PEOPLE
from scheduler_core.roster.problem import Settings
from scheduler_core.roster.workbook.sheets import OPTIONS
from scheduler_core.tables.names import Names, name_key

ENDS_EARLY = _("It must end after it starts.")


class _NumberedForm(RecordForm):
    """`field` is what wishes and assignments call such a record."""

    unique, field, letter = "code", "", ""

    def prepare(self) -> None:
        if not self.instance.pk:
            taken = set(self.others().values_list("code", flat=True))
            codes = (f"{self.letter}{number}" for number in count(len(taken) + 1))
            self.initial["code"] = next(code for code in codes if code not in taken)

    def clean(self) -> dict[str, Any]:
        # The id that is offered for a new record counts as unchanged, yet may be taken by now.
        data = super().clean()
        if "code" in data and self.others().filter(code=data["code"]).exists():
            self.add_error("code", _("Another entry already has this."))
        return data

    def renamed(self, old: str, new: str) -> None:
        references.rename(self.event, self.field, {old: new})

    def delete(self) -> None:
        references.rename(self.event, self.field, {self.instance.code: None})
        super().delete()


class _TimedForm(RecordForm):
    start, end = MomentField(label=_("Start")), MomentField(label=_("End"))

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if data.get("start") and data.get("end") and data["end"] <= data["start"]:
            self.add_error("end", ENDS_EARLY)
        return data


class PersonForm(_NumberedForm):
    field, letter = "person", "S"

    email = forms.EmailField(label=_("E-mail address"), required=False)
    tags = ListField(
        label=_("Tags"),
        required=False,
        help_text=_("Year, team, licence or language, separated by semicolons."),
    )
    unavailable = PeriodsField(
        label=_("Unavailable"), help_text=_("To remove a period, clear its start.")
    )
    max_jobs = forms.IntegerField(
        label=_("Most jobs"),
        min_value=0,
        max_value=10**6,
        required=False,
        help_text=_("The most jobs in the whole event. Empty for no limit."),
    )

    class Meta:
        model = models.Person
        fields = [
            "name",
            "code",
            "email",
            "tags",
            "max_jobs",
            "variety",
            "unavailable",
            "withdrawn",
        ]
        help_texts = {"withdrawn": _("Their places become open. Plan again to fill them.")}

    def save(self, commit: bool = True) -> models.Person:
        person = super().save()
        refresh_duties(self.event)
        follow_name(self.event, invitee_of(person))
        return person


class JobForm(_NumberedForm, _TimedForm):
    field, letter = "job", "J"

    needed = forms.IntegerField(
        label=_("People needed"), min_value=0, max_value=MOST_PEOPLE, initial=1
    )
    requires = ListField(
        label=_("Required tags"),
        required=False,
        help_text=_("Tags that everyone on the job should have."),
    )

    class Meta:
        model = models.Job
        fields = ["kind", "code", "place", "start", "end", "needed", "requires", "rest_day"]
        help_texts = {
            "kind": _("What the job is, such as Reception or Night watch."),
            "rest_day": _("For tiring work: nobody should have this kind on two days running."),
        }

    def clean_kind(self) -> str:
        return Names(self.others().values_list("kind", flat=True))(self.cleaned_data["kind"])


class WishForm(RecordForm):
    class Meta:
        model = models.Wish
        fields = ["person", "job", "strength"]

    def prepare(self) -> None:
        jobs = models.Job.objects.filter(event=self.event).order_by("start")
        people = {p.code: f"{p} ({p.code})" for p in models.Person.objects.filter(event=self.event)}
        options = {kind: _("Any “%(kind)s” job") % {"kind": kind} for kind in _kinds(jobs)}
        options |= {job.code: f"{period_name(job.period)} · {job}" for job in jobs}
        self.offer("person", people.items())
        self.offer("job", options.items())


def _kinds(jobs: Any) -> list[str]:
    return sorted({job.kind for job in jobs if job.kind})


class CoverForm(_TimedForm):
    at_least = forms.IntegerField(
        label=_("People to keep free"),
        min_value=0,
        max_value=10**6,
        initial=1,
        help_text=_("How many people with the tag are neither working nor unavailable."),
    )

    class Meta:
        model = models.Cover
        fields = ["tag", "start", "end", "at_least"]


def _limit(name: str, label: Any) -> forms.IntegerField:
    """With the workbook's bounds and explanation."""
    column = OPTIONS[name]
    least, most = map(int, column.kind.bounds or (0, 0))
    kind = forms.FloatField if name.endswith("hours") else forms.IntegerField
    text = lazy(str, str)(column.help)
    return kind(label=label, min_value=least, max_value=most, required=False, help_text=text)


class RosterSettingsForm(SettingsForm):
    time_zone = TimeZoneField(
        label=_("Time zone"),
        required=False,
        help_text=_("Such as Asia/Tokyo. Calendars need it; all times are in this zone."),
    )
    walking_minutes = _limit("walking_minutes", _("Minutes to walk between places"))
    most_hours = _limit("most_hours", _("Most hours a day"))
    rest_hours = _limit("rest_hours", _("Shortest rest, in hours"))
    meal_minutes = _limit("meal_minutes", _("Minutes for a meal break"))
    meal_after_hours = _limit("meal_after_hours", _("Most hours with no meal break"))
    strict_tags = forms.BooleanField(
        label=_("Never give a job to someone who lacks its tags"), required=False
    )
    strict_availability = forms.BooleanField(
        label=_("Never give a job to someone who is unavailable"), required=False
    )

    def applied_to(self, settings: Any) -> Any:
        given = {name: own for name, own in self.cleaned_data.items() if own is not None}
        return replace(settings, **{name: getattr(Settings, name) for name in self.fields} | given)


class ProgrammeForm(GuardedForm, forms.Form):
    programme: Any = forms.ModelChoiceField(
        Event.objects.none(), label=_("Programme"), empty_label=None
    )
    posts = RowsField(
        {
            "kind": forms.CharField(label=_("Kind of job"), max_length=200),
            "needed": forms.IntegerField(
                label=_("People needed"), min_value=1, max_value=100, initial=1
            ),
            "early": forms.IntegerField(
                label=_("Minutes early"), min_value=0, max_value=600, initial=0
            ),
            "requires": ListField(label=_("Required tags"), required=False),
        },
        _("Add a kind of job"),
        label=_("Jobs in every session"),
        required=False,
        help_text=_("Clear a row's kind to delete its jobs. With no rows, no jobs are made."),
    )

    def clean_posts(self) -> list[dict[str, Any]]:
        posts = self.cleaned_data["posts"]
        if len({name_key(post["kind"]) for post in posts}) < len(posts):
            raise forms.ValidationError(_("List each kind of job once."))
        return posts
