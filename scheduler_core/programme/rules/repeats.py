"""Rules on whose papers share a session."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from scheduler_core.messages import Message
from scheduler_core.programme.problem import POSTER
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.layout import Layout, checks, session_name, shared
from scheduler_core.rules import Violation


@checks(rules.AUTHOR_APART)
def author_apart(layout: Layout) -> Iterator[Violation]:
    for paper, before, earlier in _returning_authors(layout):
        if apart := [key for key, last in earlier.items() if last != before]:
            message = Message(
                "Other talks come between %(name)s's “%(one)s” and “%(other)s”.",
                name=layout.facts.people.names[apart[0]],
                one=layout.title(earlier[apart[0]]),
                other=layout.title(paper),
            )
            yield layout.breach(rules.AUTHOR_APART, 1, message, [earlier[apart[0]], paper])


@checks(rules.AUTHOR_REPEATS)
def author_repeats(layout: Layout) -> Iterator[Violation]:
    for paper, before, earlier in _returning_authors(layout):
        is_poster = layout.facts.presentations[paper].kind == POSTER
        if layout.facts.successor.get(before) != paper and not is_poster:
            key, other = next(iter(earlier.items()))
            message = Message(
                "%(name)s has both “%(one)s” and “%(other)s” in one session.",
                name=layout.facts.people.names[key],
                one=layout.title(other),
                other=layout.title(paper),
            )
            yield layout.breach(rules.AUTHOR_REPEATS, 1, message, [other, paper])


@checks(rules.AFFILIATION)
def affiliation(layout: Layout) -> Iterator[Violation]:
    """A joint affiliation counts as each of its parts. A poster session may hold any number."""
    facts, limit = layout.facts, layout.facts.settings.affiliation_limit
    for cell, sitting in layout.sittings.items() if limit else ():
        homes = defaultdict(list)
        for paper in (i for i in sitting.papers if facts.presentations[i].kind != POSTER):
            for home in facts.people.affiliations[paper]:
                homes[home].append(paper)
        for home, papers in homes.items():
            if len(papers) > limit:
                message = Message(
                    "%(session)s has %(count)s papers from %(affiliation)s (limit: %(limit)s).",
                    session=session_name(cell),
                    count=len(papers),
                    affiliation=facts.people.affiliations[papers[0]][home],
                    limit=limit,
                )
                yield layout.breach(rules.AFFILIATION, len(papers) - limit, message, papers)


@shared
def _returning_authors(layout: Layout) -> Iterator[tuple[str, str, dict[str, str]]]:
    """A paper, the one before it, and its authors' latest earlier papers in the session."""
    for sitting in layout.sittings.values():
        latest: dict[str, str] = {}
        before = ""
        for paper in sitting.papers:
            authors = layout.facts.people.authors[paper]
            if earlier := {key: latest[key] for key in authors if key in latest}:
                yield paper, before, earlier
            latest.update(dict.fromkeys(authors, paper))
            before = paper
