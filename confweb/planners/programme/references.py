"""Keeping references true when a record is renamed or deleted.

`presentation_ids.py` does so for the plan's papers.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from django.db.models import JSONField

from confweb.events.models import Event, Record
from confweb.events.plans import follow_in_plan
from confweb.events.rows import from_row, to_row
from confweb.planners.programme import models
from confweb.preferences.links import follow_spelling
from scheduler_core import codec
from scheduler_core.programme.editing.merging import joined_records
from scheduler_core.programme.problem import PersonRecord, Pin
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.tables.names import name_key

REFERENCES: dict[str, list[tuple[type[Record], str]]] = {
    "paper": [
        (models.Request, "other"),
        (models.Wish, "paper"),
        (models.Pair, "paper"),
        (models.Pair, "other"),
    ],
    "format": [(models.Paper, "formats"), (models.Block, "formats"), (models.Format, "mixes_with")],
    "topic": [
        (models.Paper, "topics"),
        (models.Chair, "topics"),
        (models.SimilarTopics, "topic"),
        (models.SimilarTopics, "other"),
        (models.Wish, "topic"),
    ],
    "block": [
        (models.Paper, "unavailable"),
        (models.Paper, "pin_block"),
        (models.Chair, "unavailable"),
        (models.Person, "unavailable"),
        (models.Room, "closed"),
        (models.Wish, "block"),
    ],
    "room": [
        (models.Paper, "pin_room"),
        (models.Block, "rooms"),
        (models.FixedItem, "room"),
        (models.Wish, "room"),
    ],
    "chair": [],
    "author": [
        (models.Topic, "chairs"),
        (models.Paper, "attendees"),
        (models.Closeness, "person"),
        (models.Closeness, "other"),
        (models.Person, "different_from"),
    ],
    "affiliation": [(models.Chair, "affiliation"), (models.Person, "affiliation")],
}
_NAMES: list[tuple[type[Record], str]] = [
    (models.Author, "name"),
    (models.Paper, "speaker"),
    (models.Chair, "name"),
]
# The fields of a session.
IN_PLAN = ("topic", "block", "room", "chair")


def rename(event: Event, kind: str, old: str, new: str) -> None:
    for model, field in REFERENCES[kind]:
        if not edit_lists(event, model, field, old, [new]):
            model.objects.filter(event=event, **{field: old}).update(**{field: new})
    if kind in ("block", "room"):
        _rename_in_other_pins(event, kind, old, new)
    elif kind in ("author", "chair"):
        _rename_person(event, old, new)
    elif kind == "affiliation":
        _rename_in_fixed_items(event, "affiliation", old, new)
    if kind in IN_PLAN:
        rename_in_plan(event, kind, old, new)


def forget(event: Event, kind: str, name: str) -> None:
    """Pins, requests and fixed items stay, for the data check to point out."""
    for model, field in REFERENCES[kind]:
        in_list = edit_lists(event, model, field, name, [])
        if not in_list and model in (models.Wish, models.SimilarTopics, models.Pair):
            model.objects.filter(event=event, **{field: name}).delete()
    if kind in ("topic", "chair"):
        rename_in_plan(event, kind, name, "")


def edit_lists(event: Event, model: type[Record], field: str, old: str, new: list[str]) -> bool:
    """False where the field is not a list."""
    if not isinstance(model._meta.get_field(field), JSONField):
        return False
    for pk, names in list(model.objects.filter(event=event).values_list("pk", field)):
        if old in names:
            edited = [each for name in names for each in (new if name == old else [name])]
            # A block's last room or format stays, as an empty list would mean all of them.
            if edited or model is not models.Block:
                model.objects.filter(pk=pk).update(**{field: list(dict.fromkeys(edited))})
    return True


def _rename_in_other_pins(event: Event, field: str, old: str, new: str) -> None:
    papers = models.Paper.objects.filter(event=event)
    for pk, stored in list(papers.values_list("pk", "other_pins")):
        pins = codec.decoder(Mapping[str, Pin])(stored)
        moved = {i: replace(p, **{field: new}) for i, p in pins.items() if getattr(p, field) == old}
        if moved:
            papers.filter(pk=pk).update(other_pins=codec.encode(pins | moved))


def _rename_in_fixed_items(event: Event, field: str, old: str, new: str) -> None:
    for item in models.FixedItem.objects.filter(event=event):
        people = [own | {field: new} if own.get(field) == old else own for own in item.people]
        if people != item.people:
            item.people = people
            item.save(update_fields=["people"])


def people_names(event: Event) -> list[str]:
    """Every spelling that papers, chairs and fixed items use."""
    items = models.FixedItem.objects.filter(event=event).values_list("people", flat=True)
    names = {person["name"] for people in items for person in people}
    for model, field in _NAMES:
        names.update(model.objects.filter(event=event).values_list(field, flat=True))
    return sorted(names - {""})


def _rename_person(event: Event, old: str, new: str) -> None:
    """A person's record follows. It keeps the old spelling for as long as that is in use."""
    still_used = any(m.objects.filter(event=event, **{f: old}).exists() for m, f in _NAMES)
    if not still_used:
        follow_spelling(event, old, new)
        _rename_in_fixed_items(event, "name", old, new)
    records = models.Person.objects.filter(event=event)
    stored = {row["id"]: from_row(PersonRecord, row) for row in records.values()}

    def named(name: str) -> list[int]:
        spellings = {pk: (own.name, *own.also_known_as) for pk, own in stored.items()}
        return [pk for pk, own in spellings.items() if name_key(name) in map(name_key, own)][:1]

    if not (found := named(old)):
        return
    pks = list(dict.fromkeys([*named(new), *found]))
    name = new if stored[pks[0]].name == old else stored[pks[0]].name
    joined = joined_records([*(stored[pk] for pk in pks), PersonRecord(new)], name)
    spellings = tuple(own for own in joined.also_known_as if still_used or own != old)
    records.filter(pk=pks[0]).update(**to_row(replace(joined, also_known_as=spellings)))
    records.filter(pk__in=pks[1:]).delete()


def rename_in_plan(event: Event, field: str, old: str, new: str) -> None:
    def plan(own: Plan) -> Plan:
        sessions = (
            replace(s, **{field: new}) if getattr(s, field) == old else s  # type: ignore[arg-type]
            for s in own.sessions
        )
        return replace(own, sessions=tuple(sessions))

    follow_in_plan(event, plan)
