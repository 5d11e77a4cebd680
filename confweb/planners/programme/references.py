"""Keeping references true when a paper, topic, block, room or person is renamed or deleted."""

from __future__ import annotations

from dataclasses import replace

from django.db.models import JSONField

from confweb.events.models import Event, Record
from confweb.events.plans import follow_in_plan
from confweb.planners.programme import models
from scheduler_core.programme.problem.plan import Plan, Session

REFERENCES: dict[str, list[tuple[type[Record], str]]] = {
    "paper": [(models.Request, "other"), (models.Wish, "paper")],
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
        (models.Room, "closed"),
        (models.Wish, "block"),
    ],
    "room": [(models.Paper, "pin_room"), (models.FixedItem, "room"), (models.Wish, "room")],
    "chair": [],
    "author": [
        (models.Topic, "chairs"),
        (models.Paper, "attendees"),
        (models.Closeness, "person"),
        (models.Closeness, "other"),
    ],
}


def rename(event: Event, kind: str, old: str, new: str) -> None:
    rename_in_records(event, kind, old, new)
    rename_in_plan(event, kind, old, new)


def rename_in_records(event: Event, kind: str, old: str, new: str) -> None:
    for model, field in REFERENCES[kind]:
        if not _edit_lists(event, model, field, old, [new]):
            model.objects.filter(event=event, **{field: old}).update(**{field: new})


def forget(event: Event, kind: str, name: str) -> None:
    """Pins, requests and fixed items stay, for the data check to point out."""
    for model, field in REFERENCES[kind]:
        in_list = _edit_lists(event, model, field, name, [])
        if not in_list and model in (models.Wish, models.SimilarTopics):
            model.objects.filter(event=event, **{field: name}).delete()
    if kind in ("topic", "chair"):
        rename_in_plan(event, kind, name, "")


def _edit_lists(event: Event, model: type[Record], field: str, old: str, new: list[str]) -> bool:
    """False where the field is not a list."""
    if not isinstance(model._meta.get_field(field), JSONField):
        return False
    for pk, names in list(model.objects.filter(event=event).values_list("pk", field)):
        if old in names:
            edited = (each for name in names for each in (new if name == old else [name]))
            model.objects.filter(pk=pk).update(**{field: list(dict.fromkeys(edited))})
    return True


def rename_in_plan(event: Event, kind: str, old: str, new: str) -> None:
    def name(text: str) -> str:
        return new if text == old else text

    def session(own: Session) -> Session:
        if kind == "paper":
            return replace(own, papers=tuple(map(name, own.papers)))
        return replace(own, **{kind: name(getattr(own, kind))})  # type: ignore[arg-type]

    def plan(own: Plan) -> Plan:
        pauses = {name(i) if kind == "paper" else i: n for i, n in own.pauses.items()}
        return replace(own, sessions=tuple(map(session, own.sessions)), pauses=pauses)

    follow_in_plan(event, plan)
