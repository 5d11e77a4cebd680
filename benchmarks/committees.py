"""Our programmes against committees' own, for each NAME.xlsx that has a NAME-committee.xlsx.

python -m benchmarks.committees FOLDER [--seconds 30] [--methods NAME ...] [--keep FOLDER]

The yardstick is not what the search optimises: it is the cosine of plain TF-IDF vectors, with no
stemming, stop words, topics, authors or extra weight on titles.
"""

from __future__ import annotations

import argparse
import re
import unicodedata
from collections import Counter, defaultdict
from itertools import combinations, pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import scheduler_core as core
from benchmarks.reporting import heading, row
from benchmarks.trial import budget
from scheduler_core.programme.editing.deciding import decide
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.relatedness.insight import measures
from scheduler_core.programme.problem.relatedness.text import UNSPACED
from scheduler_core.programme.rules.scoring import score

METHODS = ("anneal", "greedy-swap", "integer-programming", "integer-programming:f")


def cosines(facts: Facts) -> NDArray[np.float64]:
    """Terms are words of three or more letters, and pairs of Japanese characters."""
    bags = []
    for paper in facts.papers.values():
        text = unicodedata.normalize(
            "NFKC", " ".join([paper.title, *paper.keywords, paper.abstract])
        )
        pairs = [a + b for run in re.findall(f"[{UNSPACED}]+", text) for a, b in pairwise(run)]
        bags.append(Counter([*re.findall("[a-z]{3,}", text.lower()), *pairs]))
    column = {term: n for n, term in enumerate(set().union(*bags))}
    weights = np.zeros((len(bags), len(column)))
    for own, bag in zip(weights, bags, strict=True):
        own[[column[term] for term in bag]] = 1 + np.log(list(bag.values()))
    weights *= np.log(len(bags) / np.count_nonzero(weights, axis=0))
    weights /= np.maximum(1e-12, np.linalg.norm(weights, axis=1, keepdims=True))
    return weights @ weights.T


def cohesion_and_overlap(
    facts: Facts, near: NDArray[np.float64], plan: Plan
) -> NDArray[np.float64]:
    number, blocks = facts.relatedness.number, defaultdict(list)
    for session in plan.sessions:
        blocks[session.block].append([number[paper] for paper in session.papers])
    sessions = [own for block in blocks.values() for own in block if len(own) > 1]
    inside = [np.mean([near[pair] for pair in combinations(own, 2)]) for own in sessions]
    across = [
        near[np.ix_(a, b)].ravel() for block in blocks.values() for a, b in combinations(block, 2)
    ]
    return np.array([np.mean(inside), np.concatenate(across).mean()])


def together(plan: Plan) -> set[tuple[str, str]]:
    return {pair for session in plan.sessions for pair in combinations(sorted(session.papers), 2)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seconds", type=float, default=budget(30))
    parser.add_argument("--methods", nargs="+", default=METHODS)
    parser.add_argument("--only", nargs="+", help="conference names")
    parser.add_argument("--keep", type=Path, help="a folder for the results")
    options = parser.parse_args()
    heading(
        "Against committees",
        "Conference",
        "Method",
        "Hard",
        "Clashes",
        "No chair",
        "Cohesion",
        "Overlap",
        "Agreement",
        "Mean f",
        "Gap",
    )
    for path in sorted(options.folder.glob("*-committee.xlsx")):
        name = path.stem.removesuffix("-committee")
        if name not in (options.only or [name]):
            continue
        document, committee = core.load(path.with_stem(name)), core.load(path).plan
        assert committee
        # One person under two spellings would hide clashes, the committee's and ours.
        pairs = Facts(document.problem).lookalikes.pairs
        same = [(pair.one.spelling, pair.other.spelling) for pair in pairs if pair.is_sure]
        document = core.Document(decide(document.problem, same))
        facts = Facts(document.problem)
        near = cosines(facts)
        plans: dict[str, tuple[Plan, float | None]] = {"committee": (committee, None)}
        for method in options.methods:
            result = core.solve(document, seconds=options.seconds, threads=2, method=method)
            assert result.document.plan
            plans[method] = result.document.plan, result.details.get("gap")
            if options.keep:
                core.save(result.document, options.keep / f"{name}-{method.replace(':', '-')}.xlsx")
        for method, (plan, gap) in plans.items():
            report = score(facts, plan)
            count = Counter(violation.rule.id for violation in report.violations)
            ratios = cohesion_and_overlap(facts, near, plan) / cohesion_and_overlap(
                facts, near, committee
            )
            agreement = len(together(plan) & together(committee)) / len(together(plan))
            shares = (f"{share:.2f}" for share in (*ratios, agreement))
            row(
                name,
                method,
                report.hard,
                count["SR4"],
                count["no chair"],
                *shares,
                f"{(own := measures(facts, plan)).cohesion - own.text_cohesion:.2f}",
                "" if gap is None else f"{gap:.0%}",
            )


if __name__ == "__main__":
    main()
