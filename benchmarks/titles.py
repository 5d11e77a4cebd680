"""Our titles for committees' own sessions, against the committees' titles.

python -m benchmarks.titles FOLDER [--show]

The match is the mean F1 of the two titles' words, cut to five letters, without "and" and the like.
"""

from __future__ import annotations

import argparse
import re
from dataclasses import replace
from pathlib import Path
from statistics import mean

import scheduler_core as core
from benchmarks.reporting import heading, row
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.relatedness.sentences import with_vectors
from scheduler_core.programme.problem.relatedness.titles import suggest_titles
from scheduler_core.search.control import Control

_SMALL = {"and", "for", "in", "of", "on", "the", "to", "with"}


def words(title: str) -> set[str]:
    return {own[:5] for own in re.split("[^a-z]+", title.lower()) if len(own) > 1} - _SMALL


def match(ours: str, theirs: str) -> float:
    one, other = words(ours), words(theirs)
    return 2 * len(one & other) / max(1, len(one) + len(other))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--show", action="store_true", help="print each pair of titles")
    options = parser.parse_args()
    heading("Titles", "Conference", "Sessions", "Match", "Of one word")
    for path in sorted(options.folder.glob("*-committee.xlsx")):
        name, committee = path.stem.removesuffix("-committee"), core.load(path).plan
        assert committee
        bare = Plan(tuple(replace(own, title="", title_pinned=False) for own in committee.sessions))
        problem, _ = with_vectors(core.load(path.with_stem(name)).problem, Control())
        ours = suggest_titles(Facts(problem), bare, by_meaning=True)
        pairs = [(a.title, b.title) for a, b in zip(ours.sessions, committee.sessions, strict=True)]
        latin = [own for own in pairs if own[0].isascii()]
        if 2 * len(latin) > len(pairs) and any(theirs for _, theirs in pairs):
            single = mean(len(re.sub(" [IVX]+$", "", title).split()) == 1 for title, _ in latin)
            row(name, len(pairs), f"{mean(match(*own) for own in pairs):.3f}", f"{single:.0%}")
        for pair in pairs if options.show else ():
            print(*pair, sep="  |  ")


if __name__ == "__main__":
    main()
