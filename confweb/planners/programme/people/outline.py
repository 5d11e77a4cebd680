"""What every author's form needs to know of the whole event.

Every answer changes the data, so while a crowd is answering no cached problem is ever current.
These parts change only with a new speaker, and so outlast most answers.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from confweb.events import caching
from confweb.events.models import Event
from confweb.events.rows import read_rows
from confweb.planners.programme import models
from scheduler_core.programme.editing.topics import open_topics
from scheduler_core.programme.problem import Block, FixedItem, Format, Paper, Problem
from scheduler_core.programme.problem.cells import Cells
from scheduler_core.programme.problem.lengths import Lengths
from scheduler_core.programme.problem.presentations import Presentation, presentations_of
from scheduler_core.tables.names import name_key


class Outline:
    """By name key: the primary keys of `authors` and of `spoken` papers, people's fixed `items`,
    and the ways in which the name is `written`.
    """

    def __init__(self, event: Event) -> None:
        self.event_id = event.pk
        listed = models.Paper.objects.filter(event=event, withdrawn=False)
        papers = list(listed.values_list("pk", "code", "title", "speaker"))
        self.titles = {code: title or code for _pk, code, title, _speaker in papers}
        self.shape = len(papers), max(papers, default=[0])[0]
        self._read_people(
            event, [(speaker, pk) for pk, _code, _title, speaker in papers if speaker]
        )
        self.topics = list(models.Topic.objects.filter(event=event).values_list("name", flat=True))
        self.topics_by_track = open_topics(self.topics, listed.values_list("track", "topics"))
        self.formats = read_rows(Format, models.Format, event)
        self.blocks = {block.id: block for block in read_rows(Block, models.Block, event)}
        self.cells = Cells(Problem(blocks=tuple(self.blocks.values())))
        self.lengths = Lengths({}, self.blocks, {})

    def _read_people(self, event: Event, spoken: list[tuple[str, int]]) -> None:
        authors = list(models.Author.objects.filter(event=event).values_list("name", "pk"))
        chairs = list(models.Chair.objects.filter(event=event).values_list("name", "pk"))
        records = list(
            models.Person.objects.filter(event=event).values_list("name", "also_known_as")
        )
        items = [
            (p.name, i) for i in read_rows(FixedItem, models.FixedItem, event) for p in i.people
        ]
        self.authors, self.spoken, self.items = map(_by_name, (authors, spoken, items))
        self.chairing = {name_key(name) for name, _pk in chairs}
        names = {name for name, _value in (*authors, *spoken, *chairs, *records, *items)}
        self.written = _by_name((name, name) for name in names)
        self._spellings: dict[str, set[str]] = defaultdict(set)
        for name, others in records:
            own = set(map(name_key, (name, *others)))
            for key in own:
                self._spellings[key] |= own

    def spellings_of(self, name: str) -> set[str]:
        """The name keys that a record joins to this one, and itself."""
        return self._spellings.get(name) or {name}

    def presentations(self, papers: Iterable[Paper]) -> list[Presentation]:
        return list(presentations_of(Problem(tuple(papers), formats=self.formats)).values())


def outline_of(event: Event) -> Outline:
    """Not for use inside `event.changing()`, whose version is not the data's yet."""
    return caching.local(("outline", str(event.uid), event.major_version), lambda: Outline(event))


def _by_name(pairs: Iterable[tuple[str, Any]]) -> dict[str, list[Any]]:
    grouped = defaultdict(list)
    for name, value in pairs:
        grouped[name_key(name)].append(value)
    return dict(grouped)
