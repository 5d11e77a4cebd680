"""Places and pins stay with their presentations when a paper's id or its formats change.

A paper's first presentation has the paper's id. So a poster "P12" becomes "P12/poster" when the
paper gains a talk.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from confweb.events.models import Event
from confweb.events.plans import current_revision, follow_in_plan
from confweb.events.rows import from_row
from confweb.planners.programme import models
from confweb.planners.programme.grid.pinning import pins_following
from confweb.planners.programme.storage.fields import pin_of, pin_row
from scheduler_core import codec
from scheduler_core.programme.problem import Format, Paper, Pin, Problem
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.presentations import presentations_of

_COLUMNS = ("id", "code", "formats", "other_pins", *pin_row(None))


class _Shown(NamedTuple):
    """`format` is the format's primary key, which a renaming keeps."""

    id: str
    part: str
    format: int | None
    kind: str
    pin: Pin | None


@contextmanager
def presentations_following(event: Event) -> Iterator[None]:
    """Wrap a change to the data, under the event's lock. A plan or a pin that it sets stays."""
    with pins_following(event):
        before, revision = _presentations(event), current_revision(event)
        yield
        after = _presentations(event)
        ids: dict[str, str | None] = {}
        for pk, old in before.items():
            if (new := after.get(pk, [])) != old:
                heirs = _heirs(old, new)
                ids |= {was.id: heirs[was].id if was in heirs else None for was in old}
                _carry_pins(pk, old, new, heirs)
        # Where two papers shared an id, the plan stays with the other one.
        shared = {own.id for pk, new in after.items() if new == before.get(pk) for own in new}
        ids = {old: new for old, new in ids.items() if old != new and old not in shared}
        if ids and revision == current_revision(event):
            follow_in_plan(event, partial(_renamed, ids=ids))


def renumber_papers(event: Event, moved: Mapping[str, str]) -> None:
    """The rows keep their primary keys, and so their consents and their places."""
    papers = list(models.Paper.objects.filter(event=event, code__in=moved).only("code"))
    for paper in papers:
        paper.code = moved[paper.code]
    models.Paper.objects.bulk_update(papers, ["code"], batch_size=500)


def _presentations(event: Event) -> dict[int, list[_Shown]]:
    """By the primary key of the paper, withdrawn or not."""
    formats = {row["name"]: row for row in models.Format.objects.filter(event=event).values()}
    rows = list(models.Paper.objects.filter(event=event).values(*_COLUMNS))
    problem = Problem(
        papers=tuple(from_row(Paper, row, title="", pin=pin_of(row)) for row in rows),
        formats=tuple(from_row(Format, row) for row in formats.values()),
    )
    by_paper = defaultdict(list)
    for own in presentations_of(problem).values():
        key = formats[own.format]["id"] if own.format else None
        by_paper[own.paper].append(_Shown(own.id, own.part, key, own.kind, own.pin))
    return {row["id"]: by_paper[row["code"]] for row in rows}


def _heirs(old: list[_Shown], new: list[_Shown]) -> dict[_Shown, _Shown]:
    """Each becomes the one of its format and kind, else of its kind. No talk becomes a poster."""
    heirs: dict[_Shown, _Shown] = {}
    for same_format in (True, False):
        for was in old:
            for now in new:
                alike = was.kind == now.kind or not (was.kind and now.kind)
                free = was not in heirs and now not in heirs.values()
                if alike and free and (was.format == now.format or not same_format):
                    heirs[was] = now
    return heirs


def _carry_pins(
    pk: int, old: list[_Shown], new: list[_Shown], heirs: Mapping[_Shown, _Shown]
) -> None:
    held = {was.part: was.pin for was in old}
    if any(held.values()) and all(now.pin == held.get(now.part) for now in new):
        pins = {now.part: was.pin for was, now in heirs.items() if was.pin}
        first = pin_row(pins.pop("", None))
        models.Paper.objects.filter(pk=pk).update(**first, other_pins=codec.encode(pins))


def _renamed(plan: Plan, ids: Mapping[str, str | None]) -> Plan:
    sessions = (
        replace(own, papers=tuple(new for i in own.papers if (new := ids.get(i, i))))
        for own in plan.sessions
    )
    pauses = {new: pause for i, pause in plan.pauses.items() if (new := ids.get(i, i))}
    return replace(plan, sessions=tuple(sessions), pauses=pauses)
