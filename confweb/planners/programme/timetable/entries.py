"""Blocks and fixed items as one kind of thing: an entry of the timetable."""

from __future__ import annotations

import re

from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event
from confweb.planners.programme import models
from scheduler_core.programme.problem.days import BREAK, MEAL

Entry = models.Block | models.FixedItem
SESSION, POSTERS, KEYNOTE, OTHER = "session", "posters", "keynote", "other"
BLOCK_KINDS = {SESSION: _("Talks"), POSTERS: _("Posters")}
ITEM_KINDS = {BREAK: _("Break"), MEAL: _("Meal"), KEYNOTE: _("Keynote"), OTHER: _("Other item")}
KINDS = BLOCK_KINDS | ITEM_KINDS


def key_of(entry: Entry) -> str:
    return f"{'block' if isinstance(entry, models.Block) else 'item'}-{entry.pk}"


def find_entry(event: Event, key: str) -> Entry | None:
    if not (match := re.fullmatch(r"(block|item)-([0-9]{1,18})", key)):
        return None
    model = models.Block if match[1] == "block" else models.FixedItem
    return model.objects.filter(event=event, pk=match[2]).first()


def kind_of(entry: Entry) -> str:
    if isinstance(entry, models.Block):
        return POSTERS if entry.posters else SESSION
    return entry.kind if entry.kind in ITEM_KINDS else OTHER


def rooms_of(entry: Entry, boards: dict[str, int | None]) -> list[str]:
    """The rooms that it takes. `boards` holds every room of the event, in order."""
    if isinstance(entry, models.FixedItem):
        return [entry.room] if entry.room else list(boards)
    if entry.rooms:
        return [room for room in boards if room in entry.rooms]
    halls = [room for room, count in boards.items() if count]
    return halls if entry.posters and halls and not entry.slots else list(boards)


def boards_by_room(event: Event) -> dict[str, int | None]:
    return dict(models.Room.objects.filter(event=event).values_list("name", "boards"))
