"""The edit forms of blocks, rooms and fixed items."""

from __future__ import annotations

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.events.rows import read_rows
from confweb.forms import DateField, RowsField
from confweb.planners.programme import models
from confweb.planners.programme.forms.base import ProgrammeForm
from confweb.planners.programme.forms.columns import CountField, field_names, fields_from
from confweb.planners.programme.forms.formats import add_talk_and_poster
from confweb.planners.programme.forms.hours import end_of, last_day_of
from confweb.planners.programme.forms.papers import MOST_SLOTS
from confweb.planners.programme.forms.pickers import person_columns
from confweb.planners.programme.wording import USUAL_KINDS
from scheduler_core import codec
from scheduler_core.programme import problem as core
from scheduler_core.programme.problem.presentations import only_posters
from scheduler_core.programme.workbook import sheets
from scheduler_core.tables.times import DAY


class TimedForm(ProgrammeForm):
    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if not data.keys() >= {"date", "start", "end"} or "end_date" in self.errors:
            return data
        if not {"start", "end", "end_date"} & set(self.changed_data):
            data.update(start=self.initial["start"], end=self.initial["end"])
            if "date" not in self.changed_data or not data.get("end_date"):
                return data
        try:
            start, end = data["start"] % DAY, data["end"] % DAY
            data.update(start=start, end=end_of(data["date"], start, end, data.get("end_date")))
        except forms.ValidationError as error:
            self.add_error("end_date" if data.get("end_date") else "end", error)
        return data


class BlockForm(TimedForm):
    kind, unique = "block", "code"

    slots = CountField(
        label=_("Usual number of talks"),
        required=False,
        min_value=0,
        max_value=MOST_SLOTS,
        help_text=_(
            "A talk with no minutes of its own lasts the block's length divided by this. Leave it "
            "empty to fill the block by the minute, or a poster session by its room's boards."
        ),
    )
    max_slots = CountField(
        label=_("Most talks"),
        required=False,
        min_value=0,
        max_value=MOST_SLOTS,
        help_text=_("More than usual lets a session overrun."),
    )

    class Meta:
        model = models.Block
        formfield_callback = fields_from(sheets.BLOCKS)
        fields = field_names(core.Block, sheets.BLOCKS)
        help_texts = {
            "posters": _("All papers of a session run for the whole block."),
            "rooms": _("With none ticked, it is for all rooms."),
            "formats": _("With none ticked, it is for all formats of its kind."),
        }

    def prepare(self) -> None:
        super().prepare()
        self.formats = read_rows(core.Format, models.Format, self.event)
        self.offer_several("rooms", self.names(models.Room))
        self.offer_several("formats", [own.name for own in self.formats])
        # An event that has poster blocks but no formats lets the block decide, as it always did.
        blocks = models.Block.objects.filter(event=self.event)
        self.needs_formats = not self.formats and not blocks.filter(posters=True).exists()
        if self.needs_formats:
            self.fields["posters"].help_text = _(
                "The first poster session adds a talk format and a poster format. Every paper "
                "stays a talk until you give it the poster format, under Papers or Formats."
            )

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if 0 < data.get("max_slots", 0) < data.get("slots", 0):
            self.add_error("max_slots", _("This cannot be less than the usual number."))
        elif data.get("max_slots") and data.get("slots") == 0:
            self.add_error("max_slots", _("Give the usual number too, or leave both empty."))
        chosen = data.get("formats", ())
        data["posters"] = data.get("posters") or only_posters(chosen, self.formats)
        kinds = {own.kind for own in self.formats if own.name in chosen}
        if kinds - {core.POSTER if data["posters"] else core.TALK}:
            self.add_error("formats", _("A block holds either talks or posters, not both."))
        return data

    def save(self, commit: bool = True) -> models.Block:
        block = super().save()
        if block.posters and self.needs_formats:
            add_talk_and_poster(self.event)
        if {"date", "start"} & set(self.changed_data):
            blocks = list(models.Block.objects.filter(event=self.event).order_by("date", "start"))
            for number, each in enumerate(blocks):
                each.number = number
            models.Block.objects.bulk_update(blocks, ["number"])
        return block


class RoomForm(ProgrammeForm):
    kind, unique = "room", "name"

    class Meta:
        model = models.Room
        formfield_callback = fields_from(sheets.ROOMS)
        fields = field_names(core.Room, sheets.ROOMS)
        help_texts = {"closed": ""}


class FixedItemForm(TimedForm):
    long_fields, people_fields = ("description",), ("people",)

    end_date = DateField(label=_("End date, if later"), required=False)
    people = RowsField(
        person_columns(),
        _("Add a person"),
        label=_("People"),
        required=False,
        help_text=_("They get no talk and no session meanwhile. To remove one, clear the name."),
    )

    class Meta:
        model = models.FixedItem
        formfield_callback = fields_from(sheets.FIXED_ITEMS)
        fields = field_names(
            core.FixedItem,
            sheets.FIXED_ITEMS,
            first=("title", "kind", "date", "start", "end", "end_date"),
        )
        help_texts = {
            "title": "",
            "room": _("Choose one only if sessions go on in the other rooms meanwhile."),
            "place": _("Where it is held, such as the main hall."),
        }

    def prepare(self) -> None:
        super().prepare()
        self.offer_names("room", models.Room)
        self.suggest("kind", dict.fromkeys(self.names(models.FixedItem, "kind"), "") | USUAL_KINDS)
        item = self.instance
        self.initial["people"] = [vars(core.Person(**own)) for own in item.people]
        self.initial["end_date"] = last_day_of(item.date, item.end) if item.pk else None

    def clean_people(self) -> Any:
        return codec.encode(tuple(core.Person(**row) for row in self.cleaned_data["people"]))

    def save(self, commit: bool = True) -> models.FixedItem:
        # Django would keep the old list where the table is sent empty.
        self.instance.people = self.cleaned_data["people"]
        return super().save()
