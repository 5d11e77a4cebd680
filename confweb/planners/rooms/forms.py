"""The edit forms of a room plan's records and settings."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.events.records import RecordForm
from confweb.events.settings_page import SettingsForm
from confweb.forms import CellField
from confweb.planners.rooms import models, storage
from scheduler_core import codec
from scheduler_core.rooms import problem as core
from scheduler_core.rooms.workbook import sheets

_FAR = core.LONGEST_DISTANCE


def _whole(label: Any, least: int, most: int, hint: Any = "", required: bool = True) -> Any:
    return forms.IntegerField(
        label=label, min_value=least, max_value=most, help_text=hint, required=required
    )


def _number(label: Any, least: float, most: float, hint: Any = "", required: bool = False) -> Any:
    return forms.FloatField(
        label=label, min_value=least, max_value=most, help_text=hint, required=required
    )


class ClusterForm(RecordForm):
    unique = "name"
    sections = {"pin_room": _("Pin")}

    sessions = _whole(
        _("Number of sessions"), 1, core.MOST_SESSIONS, _("How many consecutive blocks it needs.")
    )
    unavailable = CellField(sheets.CLUSTERS.columns[-1], _("Unavailable in blocks"))
    pin_room = forms.CharField(label=_("Keep it in this room"), required=False)
    pin_first = _whole(
        _("From this block"), 1, core.MOST_BLOCKS, _("Left empty, any blocks will do."), False
    )

    class Meta:
        model = models.Cluster
        fields = ("name", "sessions", "size", "unavailable")

    def prepare(self) -> None:
        if pins := self.instance.pins:
            self.initial["pin_room"], self.initial["pin_first"] = pins[0].room, pins[0].first
        self.offer_names("pin_room", models.Room)

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if {"pin_room", "pin_first"} & set(self.changed_data):
            room, first = data.get("pin_room"), data.get("pin_first")
            if first and not room and "pin_first" in self.changed_data:
                self.add_error("pin_room", _("A pinned cluster needs a room."))
            # The other parts of a split cluster are pinned on the schedule.
            own, *others = self.instance.pins or [core.Pin("")]
            pins = [replace(own, room=room, first=first), *others] if room else []
            self.instance.pinned = codec.encode(pins)
        return data

    def renamed(self, old: str, new: str) -> None:
        storage.rename_cluster(self.event, old, new)

    def delete(self) -> None:
        storage.rename_cluster(self.event, self.instance.name, None)
        super().delete()


class RelationForm(RecordForm):
    level = _whole(_("Level"), 1, 5, _("From 1 to 5, as the first cluster sees it."))
    weight = _number(
        _("Weight"),
        0,
        core.HEAVIEST_RELATION,
        _("Such as the number of people who walk that way."),
        required=True,
    )

    class Meta:
        model = models.Relation
        fields = ("source", "target", "level", "weight")

    def prepare(self) -> None:
        self.offer_names("source", models.Cluster)
        self.offer_names("target", models.Cluster)

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        pair = {name: data[name] for name in ("source", "target") if name in data}
        if len(pair) == 2 and set(pair) & set(self.changed_data):
            if pair["source"] == pair["target"]:
                self.add_error("target", _("Choose two different clusters."))
            elif self.others().filter(**pair).exists():
                self.add_error("target", _("Another entry already has this."))
        return data


class RoomForm(RecordForm):
    unique = "name"
    sections = {"building": _("Position, for distances that are not given")}

    closed = CellField(sheets.ROOMS.columns[-1], _("Closed in blocks"))
    floor = _whole(_("Floor"), -20, 200, required=False)
    x = _number(_("Position east (x)"), -_FAR, _FAR, _("In the unit of the distances."))
    y = _number(_("Position north (y)"), -_FAR, _FAR)

    class Meta:
        model = models.Room
        fields = ("name", "size", "closed", "building", "floor", "x", "y")

    def renamed(self, old: str, new: str) -> None:
        storage.rename_room(self.event, old, new)

    def delete(self) -> None:
        storage.rename_room(self.event, self.instance.name, None)
        super().delete()


class DistancesForm(RecordForm):
    """A field for each other room, named by that room's primary key."""

    unique = "name"

    both_ways = forms.BooleanField(
        label=_("What I change here also holds for the way back"), required=False, initial=True
    )

    class Meta:
        model = models.Distances
        fields = ("name",)

    def prepare(self) -> None:
        self.offer_names("name", models.Room)
        self.fields["name"].disabled = bool(self.instance.pk)
        rooms = models.Room.objects.filter(event=self.event).exclude(name=self.instance.name)
        self.rooms = {f"to_{room.pk}": room.name for room in rooms}
        known = dict(self.instance.to)
        for field, room in self.rooms.items():
            self.fields[field] = _number(room, 0, _FAR)
            self.initial[field] = known.get(room)
        self.sections = dict.fromkeys(list(self.rooms)[:1], _("Distance to"))

    def save(self, commit: bool = True) -> Any:
        own = self.instance
        changes = {
            room: self.cleaned_data[field]
            for field, room in self.rooms.items()
            if field in self.changed_data and room != own.name
        }
        own.to = _updated(own.to, changes)
        for row in self.others().filter(name__in=changes if self.cleaned_data["both_ways"] else ()):
            row.to = _updated(row.to, {own.name: changes[row.name]})
            row.save()
        return super().save()


def _updated(pairs: list[Any], changes: dict[str, float | None]) -> list[Any]:
    return [[room, far] for room, far in (dict(pairs) | changes).items() if far is not None]


class RoomSettingsForm(SettingsForm):
    blocks = _whole(
        _("Number of blocks"), 1, core.MOST_BLOCKS, _("How many sessions one room can hold.")
    )
    blocks_per_day = _whole(
        _("Blocks in a day"), 1, core.MOST_BLOCKS, _("Only for the headings of the schedule.")
    )
    dates = CellField(sheets.OPTIONS["dates"], _("Dates of the days"))
    times = CellField(sheets.OPTIONS["times"], _("Times of the blocks"))
    related_from = _whole(
        _("Related from level"), 1, 5, _("The lowest level at which two clusters count as related.")
    )
    floor_distance = _whole(
        _("Distance of one floor"),
        0,
        _FAR,
        _("Added for each floor, where distances come from the rooms' positions."),
    )
    building_distance = _whole(
        _("Distance between buildings"), 0, _FAR, _("Added for a change of building, likewise.")
    )
