"""How a planner describes its records, to get searchable lists and edit pages for them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import attrgetter, or_
from typing import TYPE_CHECKING, Any, NamedTuple

from django import forms
from django.core.validators import MaxLengthValidator
from django.db import models
from django.db.models.functions import Cast
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from confweb.events.conflicts import GuardedForm
from confweb.events.facets import Facet
from confweb.events.models import Event, Record
from confweb.events.searching import word_pattern
from confweb.forms import ListField
from scheduler_core.tables import limits

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Column(NamedTuple):
    """`value` is an attribute's name or a function of the record. A list is shown as tags."""

    title: StrOrPromise
    value: str | Callable[[Any], Any]

    def of(self, record: Record) -> Any:
        return (attrgetter(self.value) if isinstance(self.value, str) else self.value)(record)


class RecordForm(GuardedForm, forms.ModelForm):
    """Views validate, save and delete inside `event.changing()`.

    `unique` names a field that no two of the event's records may share. When it changes,
    `renamed` is called. `sections` starts a heading at each named field.
    """

    unique = ""
    sections: Mapping[str, StrOrPromise] = {}
    long_fields: Sequence[str] = ()

    class Meta:
        # Without a Meta here, django-stubs waits for one until mypy gives up.
        fields: Sequence[str] = ()

    def __init__(self, *args: Any, event: Event, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.event = self.instance.event = event
        for name, field in self.fields.items():
            if isinstance(field.widget, forms.Textarea):
                long = name in self.long_fields
                field.widget = forms.Textarea({"rows": 5}) if long else forms.TextInput()
        if "code" in self.fields:
            self.fields["code"].validators.append(MaxLengthValidator(limits.ID_CHARACTERS))
        self.prepare()
        for name, heading in self.sections.items():
            self.fields[name].section = heading  # type: ignore[attr-defined]

    def prepare(self) -> None:
        """Fill in choices and initial values that depend on the event."""

    def names(self, model: Any, field: str = "name") -> list[str]:
        return list(model.objects.filter(event=self.event).values_list(field, flat=True))

    def offer(self, name: str, choices: Iterable[tuple[str, str]]) -> None:
        """Make a text field a menu. An unknown current value stays a choice, so it is not lost."""
        field, options = self.fields[name], dict(choices)
        if value := self.initial.get(name):
            options.setdefault(value, _("%(name)s (unknown)") % {"name": value})
        self.fields[name] = forms.ChoiceField(
            choices=[("", "—"), *options.items()],
            label=field.label,
            required=field.required,
            help_text=field.help_text,
        )

    def offer_names(self, name: str, model: Any) -> None:
        self.offer(name, ((text, text) for text in self.names(model)))

    def others(self) -> models.QuerySet[Any]:
        return type(self.instance).objects.filter(event=self.event).exclude(pk=self.instance.pk)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        for name, field in self.fields.items():
            # An entry may itself hold a semicolon, so a list that was not touched is not split.
            untouched = self[name].data == field.prepare_value(self.initial.get(name))
            if isinstance(field, ListField) and untouched and name in self.initial:
                data[name] = self.initial[name]
        changed = self.unique in data and self.unique in self.changed_data
        if changed and self.others().filter(**{self.unique: data[self.unique]}).exists():
            self.add_error(self.unique, _("Another entry already has this."))
        return data

    def save(self, commit: bool = True) -> Any:
        old = self.initial.get(self.unique) if self.instance.pk else None
        if not self.instance.pk:
            self.instance.number = next_number(type(self.instance), self.event)
        record = super().save()
        renamed = old and old != getattr(record, self.unique)
        # Where two records shared the name, the references stay with the other one.
        if renamed and not self.others().filter(**{self.unique: old}).exists():
            self.renamed(str(old), getattr(record, self.unique))
        return record

    def renamed(self, old: str, new: str) -> None:
        """Replace the old name with the new one in every reference."""

    def delete(self) -> None:
        self.instance.delete()


class SelectionForm(forms.Form):
    """One change to the ticked rows of a list. `apply` runs inside `event.changing()`.

    `changes` has each change's title, and the name of the field that holds its value, if any.
    """

    changes: Mapping[str, tuple[StrOrPromise, str]] = {}

    change = forms.ChoiceField(label=gettext_lazy("Change to make"))

    class Meta:
        """For django-stubs, as in RecordForm."""

    def __init__(self, data: Any, event: Event) -> None:
        super().__init__(data)
        self.event = event
        self.prepare()
        self.fields["change"].choices = [(name, own[0]) for name, own in self.changes.items()]  # type: ignore[attr-defined]
        for field in self.fields.values():
            field.widget.attrs["aria-label"] = field.label

    def prepare(self) -> None:
        """Fill in choices that depend on the event."""

    def leave_out(self, field: str) -> None:
        del self.fields[field]
        self.changes = {name: own for name, own in self.changes.items() if own[1] != field}

    def values(self) -> list[tuple[forms.BoundField, str]]:
        """Each field for a value, with the names of the changes that use it."""
        return [
            (self[field], " ".join(name for name, own in self.changes.items() if own[1] == field))
            for field in self.fields
            if field != "change"
        ]

    def apply(self, rows: models.QuerySet[Any]) -> None:
        raise NotImplementedError


def next_number(model: type[Record], event: Event) -> int:
    rows = model.objects.filter(event=event)
    return rows.aggregate(last=models.Max("number", default=-1))["last"] + 1


@dataclass(frozen=True)
class RecordKind:
    """`subject` is the kind that findings call such a record, and the field that holds their key.

    A row leads to `detail_view` with that key as `?id=`, if it names a route, or else to its edit
    page. The `main` column holds the link. With no `add_title`, records cannot be added here.
    """

    slug: str
    form: type[RecordForm]
    title: StrOrPromise
    add_title: StrOrPromise
    intro: StrOrPromise
    columns: Sequence[Column]
    search: Sequence[str]
    subject: tuple[str, str] = ("", "")
    refine: Callable[[Any], Any] = lambda rows: rows
    detail_view: str = ""
    main: int = 0
    on_delete: StrOrPromise = ""
    facets: Sequence[Facet] = ()
    selection: type[SelectionForm] | None = None

    @property
    def model(self) -> type[Record]:
        return self.form._meta.model

    def without_addresses(self) -> RecordKind:
        return replace(
            self,
            columns=[column for column in self.columns if column.value != "email"],
            search=[name for name in self.search if not name.endswith("email")],
        )

    def rows(self, event: Event, query: str = "") -> models.QuerySet[Any]:
        """The records in which every word of the query occurs."""
        rows = everything = self.model.objects.filter(event=event)
        lists = [f.name for f in self.model._meta.fields if isinstance(f, models.JSONField)]
        texts = {f"{name}_text": Cast(name, models.TextField()) for name in lists}
        for word in query.split()[:8]:
            tests = [
                models.Q(**{f"{name}_text__regex": word_pattern(word, in_json=True)})
                if name in lists
                else models.Q(**{f"{name}__regex": word_pattern(word)})
                for name in self.search
            ]
            matches = everything.alias(**texts).filter(reduce(or_, tests))
            rows = rows.filter(pk__in=matches.values("pk"))
        return self.refine(rows.order_by("number", "pk"))
