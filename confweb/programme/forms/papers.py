from __future__ import annotations

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.events.records import next_number
from confweb.forms import ListField, RowsField, TimeZoneField
from confweb.programme import models
from confweb.programme.forms.base import BlocksField, ProgrammeForm
from confweb.programme.forms.people import affiliation_named, drop_unused_people
from confweb.programme.grid.pinning import pins_following
from scheduler_core.rules import LARGEST_WEIGHT

MOST_SLOTS = 1000
NAMES_HELP = _("Separate names with semicolons.")


class PaperField(forms.CharField):
    """A paper's id. It is typed, as a menu of thousands of titles would not help."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(help_text=_("The paper's id, as in the list of papers."), **kwargs)


class PaperForm(ProgrammeForm):
    kind, unique, long_fields = "paper", "code", ("abstract",)
    sections = {"authors": _("People"), "slots": _("Time"), "pin_block": _("Pin")}

    authors = RowsField(
        {
            "name": forms.CharField(label=_("Name")),
            "affiliation": forms.CharField(label=_("Affiliation"), required=False),
            "email": forms.CharField(label=_("E-mail address"), required=False),
        },
        _("Add an author"),
        label=_("Authors"),
        required=False,
        help_text=_("To remove an author, clear the name."),
    )
    topics = ListField(
        label=_("Topics"),
        required=False,
        help_text=_("The best fit first, separated by semicolons."),
    )
    keywords = ListField(label=_("Keywords"), required=False)
    attendees = ListField(
        label=_("People who want to hear it"), required=False, help_text=NAMES_HELP
    )
    unavailable = BlocksField(label=_("The speaker cannot attend"), required=False)
    slots = forms.IntegerField(
        label=_("Slots"),
        initial=1,
        min_value=1,
        max_value=MOST_SLOTS,
        help_text=_("A talk of twice the usual length takes 2."),
    )
    time_zone = TimeZoneField(
        label=_("Speaker's time zone"),
        required=False,
        help_text=_("For a remote speaker, such as America/Chicago or GMT+2."),
    )
    order = forms.IntegerField(
        label=_("Order in its topic"),
        initial=0,
        min_value=0,
        max_value=100_000,
        help_text=_("1 for the topic's first talk, and so on. 0 means any place."),
    )
    after = PaperField(label=_("Directly after"), required=False)
    before = PaperField(label=_("Directly before"), required=False)
    pin_position = forms.IntegerField(
        label=_("Pinned to position"), min_value=1, max_value=MOST_SLOTS, required=False
    )

    class Meta:
        model = models.Paper
        fields = [
            *("code", "title", "topics", "keywords", "abstract", "withdrawn"),
            *("authors", "speaker", "email", "attendees"),
            *("slots", "order", "after", "before", "time_zone", "unavailable"),
            *("pin_block", "pin_room", "pin_position"),
        ]
        help_texts = {
            "speaker": _("Leave it empty for the first author."),
            "withdrawn": _("A withdrawn paper is kept, but not placed."),
            "pin_block": _("A pinned paper stays in its session in every run."),
        }

    def prepare(self) -> None:
        self.offer_blocks("unavailable")
        self.offer_block("pin_block")
        self.offer_names("pin_room", models.Room)
        requests = models.Request.objects.filter(paper=self.instance.pk or 0)
        self.initial.update(requests.values_list("relation", "other"))
        written = models.Authorship.objects.filter(paper=self.instance.pk or 0)
        self.initial["authors"] = [
            {"name": name, "affiliation": affiliation or "", "email": email}
            for name, affiliation, email in written.values_list(
                "author__name", "author__affiliation__name", "author__email"
            )
        ]

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        pin = [data.get(name) for name in ("pin_block", "pin_room", "pin_position")]
        if any(pin) and not all(pin[:2]):
            self.add_error("pin_block", _("A pin needs both a block and a room."))
        for relation in set(models.Request.Relation.values) & set(self.changed_data):
            if data.get(relation) and not self.others().filter(code=data[relation]).exists():
                self.add_error(relation, _("No other paper has this id."))
        self.instance.pinned = any(pin)
        return data

    def save(self, commit: bool = True) -> models.Paper:
        with pins_following(self.event):
            paper, event = super().save(), self.event
        for name in set(paper.topics) - set(self.names(models.Topic)):
            number = next_number(models.Topic, event)
            models.Topic.objects.create(event=event, name=name, listed=False, number=number)
        for relation in set(models.Request.Relation.values) & set(self.changed_data):
            paper.requests.filter(relation=relation).delete()
            if other := self.cleaned_data[relation]:
                number = next_number(models.Request, event)
                paper.requests.create(event=event, relation=relation, other=other, number=number)
        if "authors" in self.changed_data:
            paper.authorships.all().delete()
            for number, row in enumerate(self.cleaned_data["authors"]):
                row = {**row, "affiliation": affiliation_named(event, row["affiliation"])}
                author = models.Author.objects.filter(event=event, **row).first()
                author = author or models.Author.objects.create(
                    event=event, number=next_number(models.Author, event), **row
                )
                paper.authorships.create(event=event, author=author, number=number)
            drop_unused_people(event)
        return paper

    def delete(self) -> None:
        with pins_following(self.event):
            super().delete()
        drop_unused_people(self.event)


class PaperNamingForm(ProgrammeForm):
    def paper_named(self, field: str) -> models.Paper | None:
        code = self.cleaned_data[field]
        paper = models.Paper.objects.filter(event=self.event, code=code).first()
        if code and paper is None:
            raise forms.ValidationError(_("No paper has this id."))
        return paper


class RequestForm(PaperNamingForm):
    first = PaperField(label=_("Paper"))
    other = PaperField(label=_("Other paper"))
    field_order = ["first"]

    class Meta:
        model = models.Request
        fields = ["relation", "other"]

    def prepare(self) -> None:
        if self.instance.pk:
            self.initial["first"] = self.instance.paper.code

    def clean_first(self) -> str:
        self.instance.paper = self.paper_named("first")
        return self.cleaned_data["first"]

    def clean_other(self) -> str:
        self.paper_named("other")
        return self.cleaned_data["other"]

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if self.errors:
            return data
        if data["first"] == data["other"]:
            self.add_error("other", _("A paper cannot follow itself."))
        elif self.others().filter(paper=self.instance.paper, relation=data["relation"]).exists():
            self.add_error("relation", _("This paper has such a request already."))
        return data


class TopicForm(ProgrammeForm):
    kind, unique = "topic", "name"

    chairs = ListField(
        label=_("Topic chairs"),
        required=False,
        help_text=_("People who attend all of its sessions. Separate names with semicolons."),
    )

    class Meta:
        model = models.Topic
        fields = ["name", "chairs"]

    def save(self, commit: bool = True) -> models.Topic:
        self.instance.listed = True
        return super().save()


class SimilarTopicsForm(ProgrammeForm):
    strength = forms.IntegerField(
        label=_("Strength"),
        min_value=1,
        max_value=LARGEST_WEIGHT,
        help_text=_("1 is weak, 3 medium and 10 strong."),
    )

    class Meta:
        model = models.SimilarTopics
        fields = ["topic", "other", "strength"]

    def prepare(self) -> None:
        self.offer_names("topic", models.Topic)
        self.offer_names("other", models.Topic)

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if not self.errors and data["topic"] == data["other"]:
            self.add_error("other", _("Choose two different topics."))
        return data


class WishForm(PaperNamingForm):
    PAIRS = [{who, where} for who in ("paper", "topic") for where in ("block", "room")]
    PAIRS.append({"block", "room"})
    sections = {"block": _("Is to avoid")}

    paper = PaperField(label=_("Paper"), required=False)
    penalty = forms.IntegerField(
        label=_("Strength"),
        min_value=1,
        max_value=LARGEST_WEIGHT,
        help_text=_("1 is weak, 3 medium and 10 strong."),
    )

    class Meta:
        model = models.Wish
        fields = ["paper", "topic", "block", "room", "penalty"]

    def prepare(self) -> None:
        self.offer_names("topic", models.Topic)
        self.offer_block("block")
        self.offer_names("room", models.Room)

    def clean_paper(self) -> str:
        self.paper_named("paper")
        return self.cleaned_data["paper"]

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        given = {name for name in ("paper", "topic", "block", "room") if data.get(name)}
        if not self.errors and given not in self.PAIRS:
            text = _(
                "Fill in exactly two: a paper or a topic with a block or a room, "
                "or else a block with a room."
            )
            self.add_error(None, text)
        return data
