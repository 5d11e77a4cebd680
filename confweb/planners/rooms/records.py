"""The lists of a room plan's data."""

from __future__ import annotations

from typing import Any

from django.utils.translation import gettext_lazy as _

from confweb.events.records import Column, RecordKind
from confweb.planners.rooms import forms

_SIZE = Column(_("Size"), lambda row: str(row.get_size_display()))


def _short(number: float | None) -> str:
    return "" if number is None else f"{number:g}"


def _pins(cluster: Any) -> list[str]:
    return [f"{pin.room} · {pin.first}" if pin.first else pin.room for pin in cluster.pins]


def _nearest(row: Any) -> list[str]:
    return [f"{room}: {far:g}" for room, far in sorted(row.to, key=lambda pair: pair[1])]


RECORDS = (
    RecordKind(
        "clusters",
        forms.ClusterForm,
        _("Clusters"),
        _("Add a cluster"),
        _("A cluster is a run of sessions by one interest group."),
        (
            Column(_("Name"), "name"),
            Column(_("Number of sessions"), "sessions"),
            _SIZE,
            Column(_("Pinned"), _pins),
        ),
        ("name",),
        ("cluster", "name"),
        on_delete=_("Its relatedness is deleted with it."),
    ),
    RecordKind(
        "relatedness",
        forms.RelationForm,
        _("Relatedness"),
        _("Relate two clusters"),
        _("Related clusters are given one room, or rooms that are close together."),
        (
            Column(_("Cluster"), "source"),
            Column(_("Related cluster"), "target"),
            Column(_("Level"), "level"),
            Column(_("Weight"), lambda row: _short(row.weight)),
        ),
        ("source", "target"),
    ),
    RecordKind(
        "rooms",
        forms.RoomForm,
        _("Rooms"),
        _("Add a room"),
        _("A room is as large as its largest cluster, or one size larger."),
        (
            Column(_("Name"), "name"),
            _SIZE,
            Column(_("Building"), "building"),
            Column(_("Floor"), "floor"),
            Column("x", lambda row: _short(row.x)),
            Column("y", lambda row: _short(row.y)),
        ),
        ("name", "building"),
        ("room", "name"),
        on_delete=_(
            "Its distances and the pins to it are deleted, and its clusters lose their room."
        ),
    ),
    RecordKind(
        "distances",
        forms.DistancesForm,
        _("Distances"),
        _("Add a room's distances"),
        _("One direction is enough. What is not given here comes from the rooms' positions."),
        (
            Column(_("From room"), "name"),
            Column(_("Distances"), lambda row: len(row.to)),
            Column(_("Nearest rooms"), _nearest),
        ),
        ("name",),
    ),
)
