"""Session titles, suggested from the phrases that set a session's papers apart."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import log
from typing import NamedTuple

from scheduler_core.programme.problem import Paper
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.relatedness.phrases import JAPANESE, Key, Vocabulary, phrases

_IN_ABSTRACT = 0.4
_BY_WORDS = {1: 1.0, 2: 1.7, 3: 1.9}


class _Candidate(NamedTuple):
    key: Key
    spelling: str
    papers: set[str]
    # How many of them have it in their title or keywords.
    headings: int
    worth: float


def suggest_titles(facts: Facts, plan: Plan, previous: Plan | None = None) -> Plan:
    """The plan with a title on every session that has no pinned one.

    A group's session has the group's name, and a session of posters has no title of its own.
    A session that keeps most of its papers from `previous` keeps its title too.
    """
    before = {s.cell: s for s in previous.sessions} if previous else {}
    sessions, taken = [], {s.title for s in plan.sessions if s.title_pinned}
    for session in plan.sessions:
        was = before.get(session.cell)
        if session.title_pinned:
            title = session.title
        elif group := group_of(facts, session.papers):
            title = group
        elif (
            session.block in facts.blocks and facts.blocks[session.block].posters and facts.formats
        ):
            title = ""
        elif was and was.title and 2 * len({*was.papers} & {*session.papers}) > len(session.papers):
            title = was.title
        else:
            papers = [facts.presentations[i] for i in session.papers if i in facts.presentations]
            # A benchmark file gives a paper its reference for a title.
            papers = [paper for paper in papers if paper.title != paper.id]
            offers = list(_titles(papers, _vocabulary(facts))) or [session.topic]
            title = next((offer for offer in offers if offer not in taken), offers[0])
        taken.add(title)
        sessions.append(replace(session, title=title))
    return replace(plan, sessions=tuple(sessions))


def group_of(facts: Facts, papers: Sequence[str]) -> str:
    """The group that all of these presentations belong to, if any."""
    groups = {facts.presentations[i].group for i in papers if i in facts.presentations}
    return groups.pop() if len(groups) == 1 else ""


def shared_phrases(facts: Facts, paper: str, other: str, count: int = 4) -> tuple[str, ...]:
    chosen: list[_Candidate] = []
    for found in _candidates(
        [facts.presentations[paper], facts.presentations[other]], _vocabulary(facts)
    ):
        if len(found.papers) == 2 and not any(_overlap(found.key, c.key) for c in chosen):
            chosen.append(found)
    return tuple(found.spelling for found in chosen[:count])


@lru_cache(maxsize=2)
def _vocabulary(facts: Facts) -> Vocabulary:
    return Vocabulary(facts.papers.values())


def _titles(papers: Sequence[Paper], vocabulary: Vocabulary) -> Iterator[str]:
    """Titles, best first. A second phrase speaks for the papers that the first leaves out."""
    if len(papers) == 1:
        yield papers[0].title
        return
    candidates = _candidates(papers, vocabulary)
    if 2 * sum(bool(JAPANESE.search(paper.title)) for paper in papers) > len(papers):
        candidates = [c for c in candidates if JAPANESE.search(c.spelling) or c.spelling.isupper()]
    # A lone word is only trusted to name a subject if several authors chose it to.
    seconds = [c for c in candidates[:40] if c.headings > 1 or min(len(c.key), len(c.papers)) > 1]
    for first in (seconds or candidates)[:5]:
        offers = [
            (c.worth * (0.2 + len(c.papers - first.papers) / len(c.papers)), c.spelling)
            for c in seconds
            if not _overlap(first.key, c.key)
        ]
        worth, second = max(offers, default=(0, ""))
        title = _capitalise(first.spelling)
        if len(first.key) > 1 and len(first.papers) >= 0.75 * len(papers):
            yield title
        if worth > 0.12 * first.worth:
            yield (
                title + ("と" if JAPANESE.search(title + second) else " and ") + _capitalise(second)
            )
        yield title


def _candidates(papers: Sequence[Paper], vocabulary: Vocabulary) -> list[_Candidate]:
    """Worth grows with the papers that have a phrase, its rarity, and its use as a noun."""
    holders = defaultdict(list)
    for paper in papers:
        for key, use in phrases(paper).items():
            holders[key].append((paper.id, use))
    found = []
    for key, uses in holders.items():
        if not (headed := [use for _, use in uses if use.in_heading]):
            continue
        spread = vocabulary.spread[key]
        presence = len(headed) + _IN_ABSTRACT * (len(uses) - len(headed))
        noun = min(1.0, 0.1 + 2 * vocabulary.endings[key] / spread)
        worth = presence**1.3 * log(1 + vocabulary.papers / spread) * _BY_WORDS[len(key)] * noun
        spellings = Counter(use.spelling for use in (*headed, *(u for _, u in uses if u.ends)))
        spelling = spellings.most_common(1)[0][0]
        worth *= 1 if len(uses) > 1 else 0.2
        found.append(_Candidate(key, spelling, {paper for paper, _ in uses}, len(headed), worth))
    return sorted(found, key=lambda candidate: -candidate.worth)


def _overlap(one: Key, other: Key) -> bool:
    return any(a in b or b in a or a[:6] == b[:6] for a in one for b in other)


def _capitalise(phrase: str) -> str:
    return " ".join(
        word[0].upper() + word[1:] if word.islower() else word for word in phrase.split()
    )
