from __future__ import annotations

from collections import defaultdict
from typing import Any

from confweb.events.models import Event
from confweb.events.options import settings_of
from confweb.events.rows import from_row
from confweb.events.syncing import read_whole
from confweb.programme import models
from confweb.programme.storage.fields import PLAIN_TABLES, pin_of
from scheduler_core.programme.problem import Paper, Person, Problem, Settings, Topic


def load_problem(event: Event) -> Problem:
    return read_whole(event, _read)


def _read(event: Event) -> Problem:
    tables: dict[str, Any] = {
        name: tuple(from_row(kind, row) for row in model.objects.filter(event=event).values())
        for name, (kind, model) in PLAIN_TABLES.items()
    }
    topics = models.Topic.objects.filter(event=event, listed=True).values()
    return Problem(
        papers=_papers(event),
        topics=tuple(from_row(Topic, row) for row in topics),
        settings=settings_of(event, Settings),
        **tables,
    )


def _papers(event: Event) -> tuple[Paper, ...]:
    authors = defaultdict(list)
    for paper, name, affiliation, email in models.Authorship.objects.filter(
        event=event
    ).values_list("paper", "author__name", "author__affiliation__name", "author__email"):
        authors[paper].append(Person(name, affiliation or "", email))
    requests: dict[int, dict[str, str]] = defaultdict(dict)
    for row in models.Request.objects.filter(event=event).values():
        requests[row["paper_id"]][row["relation"]] = row["other"]
    return tuple(
        from_row(
            Paper,
            row,
            authors=tuple(authors[row["id"]]),
            pin=pin_of(row),
            **requests[row["id"]],
        )
        for row in models.Paper.objects.filter(event=event).values()
    )
