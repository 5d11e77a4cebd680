"""Finding a paper or a person by part of a title or a name."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from heapq import nsmallest
from typing import NamedTuple

from confweb.events import caching
from confweb.events.checking import data_key
from confweb.events.models import Event
from confweb.planners.programme import models
from scheduler_core.tables.names import name_key

MOST_FOUND = 10
BEFORE_TITLE = " · "


class Choice(NamedTuple):
    """`value` goes into the field, and `detail` is shown under it. `more` fills a row's others."""

    value: str
    detail: str
    more: dict[str, str]


class _Entry(NamedTuple):
    choice: Choice
    names: tuple[str, ...]
    text: str


def paper_label(code: str, title: str) -> str:
    return BEFORE_TITLE.join((code, " ".join(title.split())))


def find(event: Event, kind: str, query: str) -> list[Choice]:
    """Those that hold every word. A whole name or title comes first, then one that starts so."""
    entries = caching.local(("lookup", kind, *data_key(event)), lambda: list(KINDS[kind](event)))
    words, whole = [name_key(word) for word in query.split()[:12]], name_key(query)
    for word in words:
        entries = [entry for entry in entries if word in entry.text]

    def rank(entry: _Entry) -> tuple[bool, bool]:
        return whole not in entry.names, not any(name.startswith(whole) for name in entry.names)

    return [entry.choice for entry in nsmallest(MOST_FOUND, entries, rank)]


def _entry(choice: Choice, names: Iterable[str], *more: str) -> _Entry:
    keys = tuple(map(name_key, names))
    return _Entry(choice, keys, " ".join((*keys, *map(name_key, more))))


def _papers(event: Event) -> Iterator[_Entry]:
    authors = defaultdict(list)
    written = models.Authorship.objects.filter(event=event)
    for pk, name in written.values_list("paper", "author__name"):
        authors[pk].append(name)
    rows = models.Paper.objects.filter(event=event)
    for pk, code, title in rows.values_list("pk", "code", "title"):
        choice = Choice(paper_label(code, title), ", ".join(authors[pk]), {})
        yield _entry(choice, (code, title), *authors[pk])


def _people(event: Event) -> Iterator[_Entry]:
    own = {"event": event}
    records = list(models.Person.objects.filter(**own))
    others = {record.name: [record.reading, *record.also_known_as] for record in records}
    items = models.FixedItem.objects.filter(**own).values_list("people", flat=True)
    rows = [
        *models.Author.objects.filter(**own).values_list("name", "affiliation__name", "email"),
        *models.Chair.objects.filter(**own).values_list("name", "affiliation", "email"),
        *((p["name"], p.get("affiliation"), p.get("email")) for people in items for p in people),
        *((record.name, record.affiliation, record.email) for record in records),
        *(
            (n, "", "")
            for n in models.Paper.objects.filter(**own).values_list("speaker", flat=True)
        ),
    ]
    ways: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for name, home, email in rows:
        # A mention that says nothing new of a name is not offered again.
        new = home or "", email or ""
        if name and not any(new[0] in ("", h) and new[1] in ("", e) for h, e in ways[name]):
            ways[name].append(new)
    for name, found in ways.items():
        for home, email in found:
            detail = " · ".join(filter(None, (home, email)))
            choice = Choice(name, detail, {"affiliation": home, "email": email})
            yield _entry(choice, (name, *filter(None, others.get(name, ()))), home, email)


KINDS = {"paper": _papers, "person": _people}
