"""A believable conference to try the product on, with a few things for the data check to find."""

from __future__ import annotations

import datetime as dt
from dataclasses import replace

from scheduler_core.programme.generate.conferences import planted_conference
from scheduler_core.programme.generate.languages import vocabulary
from scheduler_core.programme.problem import Person, Problem

_PAPERS = 120


def demo(language: str = "en") -> Problem:
    """120 papers over two days, next September. Japanese for "ja", else English."""
    first_day = dt.date(dt.date.today().year + 1, 9, 8)
    first_day += dt.timedelta((1 - first_day.weekday()) % 7)
    problem, _ = planted_conference(_PAPERS, 1, language, first_day)
    words, papers = vocabulary(language), list(problem.papers)
    twins = (Person(name, words.homes[2]) for name in (words.twins[0], *words.twins))
    colleagues = map(Person, words.colleagues, words.twin_homes)
    for place, person in zip((5, 25, 50, 80, 90), (*twins, *colleagues), strict=True):
        papers[place] = replace(papers[place], authors=(*papers[place].authors, person))
    free = max(n for n, paper in enumerate(papers) if not paper.after)
    papers[free] = replace(papers[free], after="99")
    return replace(problem, papers=tuple(papers))
