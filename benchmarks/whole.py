"""Whole conferences, with formats, fixed items, chairs and attendees' marks.

python -m benchmarks.whole FOLDER [--keep FOLDER]
"""

from __future__ import annotations

import argparse
from collections import Counter
from pathlib import Path

import scheduler_core as core
from benchmarks.reporting import heading, row
from benchmarks.trial import budget

NAMES = ("chi2014-whole", "mixed-400")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--keep", type=Path, help="a folder for the programmes, as CSV")
    options = parser.parse_args()
    columns = "Hard", "Clashes", "Absences", "No chair", "Marked pairs in parallel"
    heading("Whole conferences in 30 s", "Input", *columns)
    for path in (own for own in sorted(options.folder.glob("*.xlsx")) if own.stem in NAMES):
        result = core.solve(core.load(path), seconds=budget(30), threads=2)
        count = Counter(own.rule.id for own in result.report.violations)
        ids = "SR4", "SR6", "no chair", "wants to hear"
        row(path.stem, result.report.hard, *(count[own] for own in ids))
        for suffix in (".csv", ".xlsx") if options.keep else ():
            core.save(result.document, options.keep / f"{path.stem}{suffix}")


if __name__ == "__main__":
    main()
