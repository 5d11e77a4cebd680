"""What every author's form needs to know of the whole event.

Every answer changes the data, so while a crowd is answering no cached problem is ever current.
These parts change only with a new speaker, and so outlast most answers.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import partial
from typing import Any

from django.db import transaction

from confweb.events import caching
from confweb.events.models import Event
from confweb.planners.programme import models
from scheduler_core.programme.editing.topics import open_topics
from scheduler_core.programme.problem import Chair
from scheduler_core.tables.names import name_key


class Outline:
    """`spellings`, `spoken` and `chairs` are by name key. The first two hold primary keys."""

    def __init__(self, event: Event) -> None:
        self.versions = range(event.data_version, event.data_version + 1)
        listed = models.Paper.objects.filter(event=event, withdrawn=False)
        papers = list(listed.values_list("pk", "code", "title", "speaker"))
        self.titles = {code: title or code for _pk, code, title, _speaker in papers}
        self.spoken = _by_name((speaker, pk) for pk, _code, _title, speaker in papers if speaker)
        self.shape = len(papers), max(papers, default=[0])[0]
        self.spellings = _by_name(
            models.Author.objects.filter(event=event).values_list("name", "pk")
        )
        chairs = models.Chair.objects.filter(event=event).values_list(
            "name", "affiliation", "email"
        )
        self.chairs = _by_name((row[0], Chair(*row)) for row in chairs)
        self.topics = list(models.Topic.objects.filter(event=event).values_list("name", flat=True))
        self.topics_by_track = open_topics(self.topics, listed.values_list("track", "topics"))
        self.blocks = list(models.Block.objects.filter(event=event))

    def outlast(self, event: Event) -> None:
        """Keep the cached outline valid across a change that does not affect it."""
        versions = range(self.versions.start, event.data_version + 1)
        transaction.on_commit(partial(setattr, self, "versions", versions))


def outline_of(event: Event) -> Outline:
    """Not for use inside `event.changing()`, whose version is not the data's yet."""
    kept: list[Outline] = caching.local(("outline", str(event.uid)), list)
    outline = next((own for own in kept[:] if event.data_version in own.versions), None)
    if outline is None:
        kept[:] = [outline := Outline(event), *kept[:1]]
    return outline


def _by_name(pairs: Iterable[tuple[str, Any]]) -> dict[str, list[Any]]:
    grouped = defaultdict(list)
    for name, value in pairs:
        grouped[name_key(name)].append(value)
    return dict(grouped)
