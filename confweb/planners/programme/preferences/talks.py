"""Other people's talks, of which a personal link shows only the titles."""

from __future__ import annotations

import time
from collections.abc import Callable, Hashable
from functools import cache
from itertools import islice, zip_longest
from threading import Lock

from django.db.models import QuerySet

from confweb.events import caching
from confweb.events.models import Event
from confweb.planners.programme.models import Paper
from confweb.planners.programme.people.outline import outline_of
from confweb.planners.programme.results import live_facts
from scheduler_core.tables.names import name_key

SUGGESTED, FOUND = 6, 12
FRESH_SECONDS = 60 * 60
Finder = Callable[[str], list[str]]
_building = Lock()


def listed(event: Event) -> QuerySet[Paper]:
    return Paper.objects.filter(event=event, withdrawn=False)


def search(event: Event, query: str) -> list[tuple[str, str]]:
    words = [name_key(word) for word in query.split()]
    rows = outline_of(event).titles.items() if words else ()
    found = (row for row in rows if all(word in name_key(" ".join(row)) for word in words))
    return list(islice(found, FOUND))


def related(event: Event, codes: list[str]) -> dict[str, list[str]]:
    """The nearest talks to each of these.

    They hardly depend on the answers, so they are kept while the list of papers stands. They
    take a while to find, and meanwhile other visitors get the earlier ones, or none.
    """
    finders: dict[Hashable, Finder] = caching.local(("related", str(event.uid)), dict)
    key = outline_of(event).shape, int(time.time() // FRESH_SECONDS)
    if key not in finders and _building.acquire(blocking=False):
        try:
            fresh = _finder(event)
            finders.clear()
            finders[key] = fresh
        finally:
            _building.release()
    nearest = next(iter(finders.copy().values()), None)
    return {code: nearest(code) if nearest else [] for code in codes}


def _finder(event: Event) -> Finder:
    # SciPy is slow to import.
    from scheduler_core.programme.problem.relatedness.graph import affinity

    graph = live_facts(event).relatedness

    @cache
    def find(code: str) -> list[str]:
        if code not in graph.number:
            return []
        near = affinity(graph.components.between([graph.number[code]]))[0]
        near[graph.number[code]] = 0
        return [graph.ids[n] for n in (-near).argsort(kind="stable")[:SUGGESTED] if near[n] > 0]

    return find


def interleaved(near: dict[str, list[str]]) -> list[str]:
    """The best few over all of an author's papers, but not those papers themselves."""
    mixed = (code for rank in zip_longest(*near.values()) for code in rank)
    return [code for code in dict.fromkeys(mixed) if code and code not in near][:SUGGESTED]
