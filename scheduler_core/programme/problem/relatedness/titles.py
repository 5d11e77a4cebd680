"""A title for each session of a plan, distinct across the event."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import count, islice

from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell, Plan, Session
from scheduler_core.programme.problem.presentations import Presentation
from scheduler_core.programme.problem.relatedness.naming import (
    Phrase,
    Title,
    best_phrases,
    is_japanese,
    overlap,
    titles_for,
)
from scheduler_core.programme.problem.relatedness.phrases import Vocabulary
from scheduler_core.programme.problem.relatedness.word_meanings import WordMeanings, word_meanings

# Where its best title is taken, a session takes one that is this nearly as good, or joins a series.
_NEARLY = 0.85
# A session of posters names its subject only if that speaks for this share of them.
_POSTER_COVERAGE = 0.75
_NUMERALS = ((100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"))
_NUMERALS_BELOW_FIVE = ("", "I", "II", "III", "IV")


def suggest_titles(
    facts: Facts, plan: Plan, previous: Plan | None = None, by_meaning: bool = False
) -> Plan:
    """The plan with a title on every session that has no pinned one.

    A group's session has the group's name. A session that keeps most of its papers from `previous`
    keeps its title too. `by_meaning` loads the sentence model, if the papers were read with one.
    """
    meanings = cache(
        lambda: word_meanings(facts.problem, _vocabulary(facts)) if by_meaning else None
    )
    before = {s.cell: s for s in previous.sessions} if previous else {}
    titles = {s.cell: s.title for s in plan.sessions if s.title_pinned}
    taken = set(titles.values())
    offers: dict[Cell, list[Title]] = {}
    for session in (s for s in plan.sessions if not s.title_pinned):
        was = before.get(session.cell, Session(*session.cell))
        stays = 2 * len({*was.papers} & {*session.papers}) > len(session.papers)
        kept = was.title if stays and was.title not in taken else ""
        if title := group_of(facts, session.papers) or kept:
            titles[session.cell] = title
            taken.add(title)
        else:
            offers[session.cell] = _offers(facts, session, meanings())
    series: dict[str, list[Cell]] = defaultdict(list)
    used = {_gist(title) for title in taken}
    for cell in sorted(filter(offers.get, offers), key=lambda cell: -offers[cell][0].score):
        good = [own.text for own in offers[cell] if own.score >= _NEARLY * offers[cell][0].score]
        title = next((own for own in good if _gist(own) not in used), good[0])
        title = next((own for own in series if _gist(own) == _gist(title)), title)
        series[title].append(cell)
        used.add(_gist(title))
    for title, cells in series.items():
        cells.sort(key=lambda cell: (facts.block_number.get(cell[0], 0), cell))
        titles.update(zip(cells, _numbered(title, len(cells), taken), strict=False))
    sessions = (replace(s, title=titles.get(s.cell, "")) for s in plan.sessions)
    return replace(plan, sessions=tuple(sessions))


def other_titles(facts: Facts, plan: Plan, session: Session, most: int = 5) -> list[str]:
    """The best titles that no session has, then the topics that the papers list first."""
    papers = [facts.papers[own.paper] for own in _shown(facts, session.papers)]
    offers = [own.text for own in _offers(facts, session)]
    offers += (topic for paper in papers for topic in paper.topics[:1])
    taken = {_gist(own.title) for own in plan.sessions}
    return list(islice((own for own in dict.fromkeys(offers) if _gist(own) not in taken), most))


def group_of(facts: Facts, papers: Sequence[str]) -> str:
    """The group that all of these presentations belong to, if any."""
    groups = {own.group for own in _shown(facts, papers)}
    return groups.pop() if len(groups) == 1 else ""


def shared_phrases(facts: Facts, paper: str, other: str, count: int = 4) -> tuple[str, ...]:
    chosen: list[Phrase] = []
    for found in best_phrases(_shown(facts, (paper, other)), _vocabulary(facts), {}):
        if len(found.papers) == 2 and not any(overlap(found, own) for own in chosen):
            chosen.append(found)
    return tuple(found.text for found in chosen[:count])


def _offers(facts: Facts, session: Session, meanings: WordMeanings | None = None) -> list[Title]:
    # A benchmark file gives a paper its reference for a title.
    papers = [paper for paper in _shown(facts, session.papers) if paper.title != paper.id]
    nearness = meanings.nearness(papers) if meanings and papers else {}
    offers = titles_for(papers, _vocabulary(facts), nearness) if papers else []
    if papers and session.block in facts.blocks and facts.blocks[session.block].posters:
        kind = _kind_of_posters(facts, session)
        named = [own._replace(text=f"{kind}: {own.text}") for own in offers]
        fitting = [own for own in named if len(papers) > 2 and own.coverage >= _POSTER_COVERAGE]
        return [*fitting, Title(kind, 1e-9, 1), *(own._replace(score=0) for own in named)]
    if len(papers) == 1:
        return [Title(papers[0].title, 1, 1), *(own._replace(score=0) for own in offers)]
    if offers or not (papers or session.topic):
        return offers
    return [Title(session.topic or papers[0].title, 0, 0)]


def _kind_of_posters(facts: Facts, session: Session) -> str:
    """Their format's name, such as Demo. A title is data, so it is in the papers' language."""
    shown = _shown(facts, session.papers)
    names = list(dict.fromkeys(own.format for own in shown if own.format))
    if len(names) == 1 and names[0].casefold() != "poster":
        return names[0][0].upper() + names[0][1:]
    return "ポスター" if is_japanese(shown) else "Posters"


def _numbered(title: str, sessions: int, taken: set[str]) -> Iterator[str]:
    if sessions == 1 and taken.isdisjoint((title, f"{title} I")):
        return iter([title])
    names = (f"{title} {_numeral(n)}" for n in count(1 + (title in taken)))
    return (name for name in names if name not in taken)


def _numeral(number: int) -> str:
    for value, letters in _NUMERALS:
        if number >= value:
            return letters + _numeral(number - value)
    return _NUMERALS_BELOW_FIVE[number]


def _gist(title: str) -> frozenset[str]:
    """Equal for "Games and Play" and "Play and Games"."""
    return frozenset(
        title.casefold().replace("と", " ").replace("・", " ").replace(",", "").split()
    )


def _shown(facts: Facts, ids: Sequence[str]) -> list[Presentation]:
    return [facts.presentations[i] for i in ids if i in facts.presentations]


@lru_cache(maxsize=2)
def _vocabulary(facts: Facts) -> Vocabulary:
    return Vocabulary(facts.papers.values())
