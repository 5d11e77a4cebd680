"""Changes to the timetable. Each runs inside `event.changing()`."""

from __future__ import annotations

import datetime as dt
from collections.abc import Sequence
from itertools import count

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from confweb.events.models import Event
from confweb.planners.programme import models, references
from confweb.planners.programme.forms.formats import add_talk_and_poster
from confweb.planners.programme.timetable.entries import (
    BLOCK_KINDS,
    ITEM_KINDS,
    OTHER,
    POSTERS,
    Entry,
    boards_by_room,
)
from scheduler_core.programme.problem import POSTER
from scheduler_core.programme.problem.clock import span_of, write_hours
from scheduler_core.programme.problem.days import MEAL
from scheduler_core.programme.problem.timetable import clock
from scheduler_core.tables.table import column_letters

_ABSENCES = ("unavailable", "closed")
_LUNCHTIME = range(11 * 60, 14 * 60 + 30)


def new_entry(event: Event, kind: str, date: dt.date, start: int, end: int) -> Entry:
    """Not saved yet. A block of talks counts slots if the event's others do."""
    times = {"event": event, "date": date, "start": start, "end": end}
    if kind not in BLOCK_KINDS:
        title = _("Lunch") if kind == MEAL and start in _LUNCHTIME else str(ITEM_KINDS[kind])
        return models.FixedItem(title=title, kind="" if kind == OTHER else kind, **times)
    block = models.Block(code=_free_code(event, date), slots=0, posters=kind == POSTERS, **times)
    model = models.Block.objects.filter(event=event, posters=False).last()
    if block.posters:
        _offer_posters(event)
    elif model and model.slots and model.end > model.start:
        block.slots = max(1, (end - start) * model.slots // (model.end - model.start))
    return block


def _free_code(event: Event, date: dt.date) -> str:
    blocks = list(models.Block.objects.filter(event=event).values_list("code", "date"))
    taken, day = {code for code, _date in blocks}, 1 + len({d for _c, d in blocks if d < date})
    return next(code for n in count() if (code := f"{day}{column_letters(n)}") not in taken)


def _offer_posters(event: Event) -> None:
    """An event that has poster blocks but no formats lets the block decide, as it always did."""
    formats = dict(models.Format.objects.filter(event=event).values_list("name", "kind"))
    name = pgettext("format", "Poster")
    if not formats and not models.Block.objects.filter(event=event, posters=True).exists():
        add_talk_and_poster(event)
    elif formats and POSTER not in formats.values() and name not in formats:
        models.Format.objects.create(event=event, name=name, kind=POSTER, number=len(formats))


def place(entry: Entry, date: dt.date, start: int, end: int, rooms: Sequence[str] | None) -> None:
    """Save the entry at this time, and in these rooms unless they are None.

    A fixed item is in one room, or else for everyone.
    """
    every, was, lasted = boards_by_room(entry.event), span_of(entry), entry.end - entry.start
    entry.date, entry.start, entry.end = date, start, end
    if isinstance(entry, models.FixedItem):
        if rooms is not None:
            entry.room = rooms[0] if len(rooms) == 1 else ""
    else:
        if rooms is not None:
            everywhere = set(rooms) == every.keys() and not entry.posters
            entry.rooms = [] if everywhere else list(rooms)
        if entry.slots and not entry.posters and lasted > 0:
            # A longer block holds more talks, not longer ones.
            slots = max(1, (end - start) * entry.slots // lasted)
            entry.max_slots = entry.max_slots and max(0, entry.max_slots + slots - entry.slots)
            entry.slots = slots
        if entry.pk and not was.meets(span_of(entry)):
            _keep_absences(entry, write_hours(was))
    entry.save()
    _renumber(entry.event, type(entry))


def remove(entry: Entry) -> None:
    """A block's sessions and pins name its time from now on, so that a new block gets none."""
    if isinstance(entry, models.Block):
        _keep_absences(entry, write_hours(span_of(entry)))
        references.forget(entry.event, "block", entry.code)
        references.rename(
            entry.event, "block", entry.code, f"{entry.date} {clock(60 * entry.start)}"
        )
    entry.delete()


def _keep_absences(block: models.Block, hours: str) -> None:
    """Whoever could not come to the block still cannot come at its old time."""
    for model, field in references.REFERENCES["block"]:
        if field in _ABSENCES:
            references.edit_lists(block.event, model, field, block.code, [hours])


def copy_day(event: Event, source: dt.date, target: dt.date) -> None:
    """Fixed items leave their people, description and link behind. Raises ValidationError."""
    blocks = models.Block.objects.filter(event=event)
    items = models.FixedItem.objects.filter(event=event)
    if source == target or blocks.filter(date=target).exists():
        raise ValidationError(_("That day already has sessions. Choose a free day."))
    for block in list(blocks.filter(date=source)):
        block.pk, block.date, block.code = None, target, _free_code(event, target)
        block.save()
    present = list(items.filter(date=target))
    for item in list(items.filter(date=source)):
        item.pk, item.date = None, target
        item.people, item.description, item.link = [], "", ""
        if not any(own.room == item.room and span_of(own).meets(span_of(item)) for own in present):
            item.save()
    _renumber(event, models.Block)
    _renumber(event, models.FixedItem)


def _renumber(event: Event, model: type[Entry]) -> None:
    """Blocks are stored in running order."""
    rows = model.objects.filter(event=event).order_by("date", "start", "pk")
    for number, (pk, was) in enumerate(list(rows.values_list("pk", "number"))):
        if number != was:
            model.objects.filter(pk=pk).update(number=number)
