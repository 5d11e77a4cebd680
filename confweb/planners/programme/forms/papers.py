"""The edit form of a paper."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.events.records import next_number
from confweb.forms import RowsField, TimeZoneField
from confweb.planners.programme import models
from confweb.planners.programme.forms.base import ProgrammeForm
from confweb.planners.programme.forms.columns import field_names, fields_from
from confweb.planners.programme.forms.people import affiliation_named, drop_unused_people
from confweb.planners.programme.forms.pickers import PaperField, person_columns
from confweb.planners.programme.people.availability import NO_LIMITS, follow_address, step_down
from confweb.planners.programme.people.participants import paper_facts
from confweb.planners.programme.presentation_ids import presentations_following
from scheduler_core.programme import problem as core
from scheduler_core.programme.problem.people import people_of
from scheduler_core.programme.problem.speakers import has_other_speaker
from scheduler_core.programme.workbook.paper_sheets import PAPERS

MOST_SLOTS = 1000
NAMES_HELP = _("Separate names with semicolons.")


class PaperForm(ProgrammeForm):
    kind, unique, long_fields = "paper", "code", ("abstract",)
    people_fields = ("authors", "speaker", "attendees")
    sections = {
        "authors": _("People"),
        "group": _("Session"),
        "minutes": _("Time"),
        "own_number": _("In the published programme"),
        "pin_block": _("Pin"),
    }

    authors = RowsField(
        person_columns(),
        _("Add an author"),
        label=_("Authors"),
        required=False,
        help_text=_("To remove an author, clear the name."),
    )
    time_zone = TimeZoneField(
        label=_("Speaker's time zone"),
        required=False,
        help_text=_("For a remote speaker, such as America/Chicago or GMT+2."),
    )
    after = PaperField(label=_("Directly after"), required=False)
    before = PaperField(label=_("Directly before"), required=False)
    pin_position = forms.IntegerField(
        label=_("Pinned to position"), min_value=1, max_value=MOST_SLOTS, required=False
    )

    class Meta:
        model = models.Paper
        formfield_callback = fields_from(PAPERS)
        fields = field_names(
            core.Paper,
            PAPERS,
            first=("code", "title", "formats", "topics", "keywords", "abstract", "withdrawn"),
            last=(
                *("authors", "speaker", "email", "attendees"),
                *("group", "track", "order", "after", "before"),
                *("minutes", "slots", "time_zone", "unavailable"),
                *("own_number", "award", "link"),
                *("pin_block", "pin_room", "pin_position"),
            ),
        )
        labels = {
            "unavailable": _("The speaker cannot attend"),
            "order": _("Order in its organised session or topic"),
        }
        help_texts = {
            "title": "",
            "unavailable": "",
            "topics": _("The best fit first, separated by semicolons."),
            "attendees": NAMES_HELP,
            "slots": _(
                "Used where no minutes are given. A talk of twice the usual length takes 2."
            ),
            "formats": _("A paper is presented once in each of its formats."),
            "order": _("1 for the first talk, and so on. 0 means any place."),
            "speaker": _(
                "Leave it empty for the first author. With a new speaker, the old one's address, "
                "time zone and absences move to the list of people."
            ),
            "withdrawn": _("A withdrawn paper is kept, but not placed."),
            "pin_block": _("A pinned paper stays in its session in every run."),
        }

    def prepare(self) -> None:
        self.offer_several("formats", self.names(models.Format))
        for name in ("group", "track", "award"):
            self.suggest(name, self.names(models.Paper, name))
        self.offer_block("pin_block")
        self.offer_names("pin_room", models.Room)
        requests = models.Request.objects.filter(paper=self.instance.pk or 0)
        self.initial.update(requests.values_list("relation", "other"))
        super().prepare()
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
                self.add_error(relation, _("No other paper matches this."))
        self.instance.pinned = any(pin)
        return data

    def _hand_over(self) -> None:
        """What was not edited along with a change of speaker belongs to the old one."""
        if not self.instance.pk or {"speaker", "authors"}.isdisjoint(self.changed_data):
            return
        stored = models.Paper.objects.get(pk=self.instance.pk)
        old = paper_facts(stored)
        authors = tuple(core.Person(**row) for row in self.cleaned_data["authors"])
        new = replace(old, authors=authors, speaker=self.instance.speaker, email="")
        if has_other_speaker(old, new):
            step_down(self.event, stored, old)
            for name, empty in {"email": "", **NO_LIMITS}.items():
                if getattr(self.instance, name) == getattr(stored, name):
                    setattr(self.instance, name, empty)

    def save(self, commit: bool = True) -> models.Paper:
        before = self.instance.pk and paper_facts(models.Paper.objects.get(pk=self.instance.pk))
        self._hand_over()
        with presentations_following(self.event):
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
        known = {person.email for person in people_of(before)} if before else set()
        for person in people_of(paper_facts(paper)):
            if person.email not in known:
                follow_address(event, person)
        return paper

    def delete(self) -> None:
        with presentations_following(self.event):
            super().delete()
        drop_unused_people(self.event)
