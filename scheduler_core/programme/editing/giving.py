"""Giving every paper the same formats."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from scheduler_core.messages import Message
from scheduler_core.programme.problem import POSTER, TALK, Format, Problem


def given_as(problem: Problem, kinds: Collection[str], minutes: int) -> Problem:
    """Every paper as a talk of `minutes`, as a poster, or as both.

    The event's first format of each kind serves, if it has one. A paper's own minutes stay.
    """
    formats, names = list(problem.formats), []
    fresh = {TALK: Message("Talk"), POSTER: Message("Poster")}
    for kind in (kind for kind in (TALK, POSTER) if kind in kinds):
        length = minutes if kind == TALK else 0
        own = [n for n, form in enumerate(formats) if form.kind == kind]
        if not own:
            name = str(fresh[kind])
            while any(form.name == name for form in formats):
                name += "*"
            own, formats = [len(formats)], [*formats, Format(name, kind)]
        place = next((n for n in own if formats[n].minutes == length), own[0])
        formats[place] = replace(formats[place], minutes=length)
        names.append(formats[place].name)
    papers = tuple(replace(paper, formats=tuple(names)) for paper in problem.papers)
    return replace(problem, formats=tuple(formats), papers=papers)
