from __future__ import annotations

from typing import Any

from confweb.events.models import Event
from confweb.events.options import save_settings
from confweb.events.rows import save_tables, to_row
from confweb.events.syncing import sync
from confweb.planners.programme import models
from confweb.planners.programme.storage.fields import PLAIN_TABLES, pin_row
from scheduler_core.programme.problem import Paper, Problem, Topic


def save_problem(event: Event, problem: Problem) -> None:
    """Replace the event's data. Records that remain keep their primary keys."""
    with event.changing():
        save_settings(event, problem.settings)
        save_tables(event, problem, PLAIN_TABLES)
        _save_topics(event, problem)
        stored = sync(models.Paper, event, map(_paper_row, problem.papers))
        papers = [(row.pk, paper) for row, paper in zip(stored, problem.papers, strict=True)]
        _save_authors(event, papers)
        requests = [
            {"paper_id": pk, "relation": relation, "other": other}
            for pk, paper in papers
            for relation, other in (("after", paper.after), ("before", paper.before))
            if other
        ]
        sync(models.Request, event, requests)


def _paper_row(paper: Paper) -> dict[str, Any]:
    row = to_row(paper, skip=("authors", "after", "before", "pin", "number"))
    return row | pin_row(paper.pin) | {"own_number": paper.number}


def _save_topics(event: Event, problem: Problem) -> None:
    listed = {topic.name for topic in problem.topics}
    named = dict.fromkeys(name for paper in problem.papers for name in paper.topics)
    topics = [*problem.topics, *(Topic(name) for name in named if name not in listed)]
    sync(models.Topic, event, ({**to_row(t), "listed": t.name in listed} for t in topics))


def _save_authors(event: Event, papers: list[tuple[int, Paper]]) -> None:
    people = dict.fromkeys(person for _, paper in papers for person in paper.authors)
    names = dict.fromkeys(person.affiliation for person in people if person.affiliation)
    homes = {
        row.name: row.pk for row in sync(models.Affiliation, event, ({"name": n} for n in names))
    }
    rows = (
        {"name": p.name, "affiliation_id": homes.get(p.affiliation), "email": p.email}
        for p in people
    )
    authors = dict(zip(people, sync(models.Author, event, rows), strict=True))
    authorships = (
        {"paper_id": pk, "author_id": authors[person].pk}
        for pk, paper in papers
        for person in paper.authors
    )
    sync(models.Authorship, event, authorships)
