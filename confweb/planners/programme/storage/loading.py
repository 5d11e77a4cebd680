from __future__ import annotations

from collections import defaultdict

from confweb.events.models import Event
from confweb.events.options import settings_of
from confweb.events.rows import from_row, read_rows, read_tables
from confweb.events.syncing import read_whole
from confweb.planners.programme import models
from confweb.planners.programme.storage.fields import PLAIN_TABLES, pin_of
from confweb.planners.programme.storage.vectors import load_vectors
from scheduler_core.programme.problem import Paper, Person, Problem, Settings, Topic


def load_problem(event: Event) -> Problem:
    return read_whole(event, _read)


def _read(event: Event) -> Problem:
    return Problem(
        papers=_papers(event),
        topics=read_rows(Topic, models.Topic, event, listed=True),
        settings=settings_of(event, Settings),
        vectors=load_vectors(event),
        **read_tables(event, PLAIN_TABLES),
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
            number=row["own_number"],
            **requests[row["id"]],
        )
        for row in models.Paper.objects.filter(event=event).values()
    )
