"""The edit forms of blocks, rooms and fixed items."""

from __future__ import annotations

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.planners.programme import models
from confweb.planners.programme.forms.base import ProgrammeForm
from confweb.planners.programme.forms.columns import CountField, field_names, fields_from
from confweb.planners.programme.forms.papers import MOST_SLOTS
from scheduler_core.programme import problem as core
from scheduler_core.programme.workbook import sheets

DAY = 24 * 60
# An end before the start is past midnight, unless that would be too long to believe.
LONGEST_OVERNIGHT = 12 * 60


class TimedForm(ProgrammeForm):
    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if "start" not in data or "end" not in data:
            return data
        if not {"start", "end"} & set(self.changed_data):
            data.update(start=self.initial["start"], end=self.initial["end"])
        elif data["end"] <= data["start"]:
            data["end"] += DAY
            if data["end"] - data["start"] > LONGEST_OVERNIGHT:
                self.add_error("end", _("It must end after it starts."))
        return data


class BlockForm(TimedForm):
    kind, unique = "block", "code"

    slots = CountField(
        label=_("Usual number of talks"),
        required=False,
        min_value=0,
        max_value=MOST_SLOTS,
        help_text=_("A talk lasts the block's length divided by this."),
    )
    max_slots = forms.IntegerField(
        label=_("Most talks"),
        min_value=0,
        max_value=MOST_SLOTS,
        help_text=_("More than usual lets a session overrun. 0 means the usual number."),
    )

    class Meta:
        model = models.Block
        formfield_callback = fields_from(sheets.BLOCKS)
        fields = field_names(core.Block, sheets.BLOCKS)
        help_texts = {"posters": _("All papers of a session run for the whole block.")}

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if 0 < data.get("max_slots", 0) < data.get("slots", 0):
            self.add_error("max_slots", _("This cannot be less than the usual number."))
        return data

    def save(self, commit: bool = True) -> models.Block:
        block = super().save()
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
    class Meta:
        model = models.FixedItem
        formfield_callback = fields_from(sheets.FIXED_ITEMS)
        fields = [n for n in field_names(core.FixedItem, sheets.FIXED_ITEMS) if n != "people"]
        help_texts = {
            "title": "",
            "room": _("Choose one only if sessions go on in the other rooms meanwhile."),
            "place": _("Where it is held, such as the main hall."),
        }

    def prepare(self) -> None:
        super().prepare()
        self.offer_names("room", models.Room)
