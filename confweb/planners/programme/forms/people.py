"""The edit forms of authors, affiliations, people, chairs and close colleagues."""

from __future__ import annotations

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event
from confweb.events.records import next_number
from confweb.planners.programme import models, references
from confweb.planners.programme.forms.base import ProgrammeForm
from confweb.planners.programme.forms.columns import field_names, fields_from
from confweb.planners.programme.people.availability import follow_address
from scheduler_core.programme import problem as core
from scheduler_core.programme.workbook import sheets
from scheduler_core.tables.names import name_key


def affiliation_named(event: Event, name: str) -> models.Affiliation | None:
    if not name:
        return None
    rows = models.Affiliation.objects
    return rows.filter(event=event, name=name).first() or rows.create(
        event=event, name=name, number=next_number(models.Affiliation, event)
    )


def drop_unused_people(event: Event) -> None:
    """Authors exist through their papers, and affiliations through their authors."""
    models.Author.objects.filter(event=event, authorships=None).delete()
    models.Affiliation.objects.filter(event=event, authors=None).delete()


class AuthorForm(ProgrammeForm):
    home = forms.CharField(label=_("Affiliation"), required=False)
    field_order = ["name", "home"]

    class Meta:
        model = models.Author
        fields = ["name", "email"]

    def prepare(self) -> None:
        self.initial["home"] = str(self.instance.affiliation or "")

    def _set_speaker(self, name: str) -> None:
        for paper in models.Paper.objects.filter(authorships__author=self.instance):
            if name_key(paper.speaker) == name_key(self.initial["name"]):
                paper.speaker = name
                paper.save(update_fields=["speaker"])

    def save(self, commit: bool = True) -> models.Author:
        self.instance.affiliation = affiliation_named(self.event, self.cleaned_data["home"])
        author = super().save()
        self._set_speaker(author.name)
        if (old := self.initial["name"]) != author.name and not self.others().filter(name=old):
            references.rename(self.event, "author", old, author.name)
        same = {name: getattr(author, name) for name in author.identity}
        models.Authorship.objects.filter(author__in=self.others().filter(**same)).update(
            author=author
        )
        drop_unused_people(self.event)
        if "email" in self.changed_data:
            follow_address(self.event, core.Person(author.name, email=author.email))
        return author

    def delete(self) -> None:
        self._set_speaker("")
        super().delete()
        drop_unused_people(self.event)


class AffiliationForm(ProgrammeForm):
    class Meta:
        model = models.Affiliation
        fields = ["name"]
        help_texts = {"name": _("Give it the name of another affiliation to merge the two.")}

    def save(self, commit: bool = True) -> models.Affiliation:
        home = super().save()
        twins = self.others().filter(name=home.name)
        models.Author.objects.filter(affiliation__in=twins).update(affiliation=home)
        twins.delete()
        references.rename(self.event, "affiliation", self.initial["name"], home.name)
        return home


class PersonForm(ProgrammeForm):
    people_fields = ("name", "also_known_as")

    class Meta:
        model = models.Person
        formfield_callback = fields_from(sheets.PEOPLE)
        fields = field_names(core.PersonRecord, sheets.PEOPLE, last=("time_zone", "unavailable"))
        help_texts = {
            "name": _("An author, a chair, or someone who takes part in a fixed item."),
            "unavailable": _("It holds for all that they present or chair."),
        }

    def prepare(self) -> None:
        super().prepare()
        self.in_use = references.people_names(self.event)

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if self.errors:
            return data
        old, new = self.instance.name, name_key(data["name"])
        twins = (p for p in self.others().filter(email=data["email"]) if name_key(p.name) == new)
        if {"name", "email"} & set(self.changed_data) and any(twins):
            text = _("This person is listed already. Give a namesake an address of their own.")
            self.add_error("name", text)
        # Papers and fixed items that use the old name still mean this person.
        if name_key(old) != new and name_key(old) in map(name_key, self.in_use):
            spellings = (own for own in [*data["also_known_as"], old] if name_key(own) != new)
            data["also_known_as"] = list(dict.fromkeys(spellings))
        return data


class ChairForm(ProgrammeForm):
    kind, unique, people_fields = "chair", "name", ("name",)

    max_sessions = forms.IntegerField(
        label=_("Most sessions"),
        min_value=0,
        max_value=10_000,
        required=False,
        help_text=_("Leave it empty for the limit in the event's settings."),
    )

    class Meta:
        model = models.Chair
        formfield_callback = fields_from(sheets.CHAIRS)
        fields = field_names(core.Chair, sheets.CHAIRS, last=("max_sessions", "unavailable"))
        help_texts = {
            "topics": _("The best fit first, separated by semicolons."),
            "unavailable": "",
        }

    def save(self, commit: bool = True) -> models.Chair:
        chair = super().save()
        if "email" in self.changed_data:
            follow_address(self.event, core.Person(chair.name, email=chair.email))
        return chair


class ClosenessForm(ProgrammeForm):
    people_fields = ("person", "other")

    class Meta:
        model = models.Closeness
        formfield_callback = fields_from(sheets.CLOSENESS)
        fields = field_names(core.Closeness, sheets.CLOSENESS)
        help_texts = {"value": _("From 0 to 1, the closest.")}
