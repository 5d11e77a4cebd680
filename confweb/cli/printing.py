"""Figures go to standard output, for scripts. Sentences go to standard error, for people."""

from __future__ import annotations

import sys
import time
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, Self

from scheduler_core import Finding, Report
from scheduler_core.messages import Message
from scheduler_core.search.control import Progress

_MOST_OF_A_KIND = {"error": 200, "warning": 10, "note": 3}
_MOST_BREACHES = 20
_SECONDS_BETWEEN_NOTES = 10
_CLEAR_LINE = "\r" + " " * 60 + "\r"


def tell(sentence: object) -> None:
    """A control character in a user's text must not reach the terminal as a command."""
    text = "".join(" " if c < " " or "\x7f" <= c <= "\x9f" else c for c in str(sentence))
    print(text, file=sys.stderr)


def tell_findings(findings: Sequence[Finding]) -> None:
    seen: Counter[tuple[str, str]] = Counter()
    for finding in findings:
        seen[finding.severity, finding.kind] += 1
        if seen[finding.severity, finding.kind] <= _MOST_OF_A_KIND[finding.severity]:
            tell(f"{finding.severity}: {finding}")
    for (severity, kind), count in seen.items():
        if (rest := count - _MOST_OF_A_KIND[severity]) > 0:
            more = Message("and %(count)s more", count=rest)
            tell(f"{severity}: {more} ({kind})")


def print_costs(costs: Mapping[str, int], report: Report) -> None:
    breaches = [violation for violation in report.violations if violation.rule.hard]
    if breaches:
        tell(Message("Not feasible: hard rules are broken."))
    for violation in breaches[:_MOST_BREACHES]:
        tell(f"{violation.rule.id}: {violation.message}")
    if len(breaches) > _MOST_BREACHES:
        tell(Message("and %(count)s more", count=len(breaches) - _MOST_BREACHES))
    for rule, cost in costs.items():
        print(rule, cost)
    print("total", report.total)


class ProgressLine:
    """One line that rewrites itself, shown only on a terminal. A log gets a few of the notes."""

    _next_note = 0.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._write("")

    def show(self, progress: Progress[Any]) -> None:
        if progress.note and not sys.stderr.isatty():
            if time.monotonic() >= self._next_note:
                self._next_note = time.monotonic() + _SECONDS_BETWEEN_NOTES
                tell(progress.note)
        elif progress.phase == "compiling":
            self._write(
                progress.note or Message("Preparing the search (slow only the first time)…")
            )
        elif progress.cost is not None:
            percent = round(100 * progress.fraction)
            self._write(
                Message("%(percent)s%%, cost %(cost)s", percent=percent, cost=progress.cost)
            )

    def _write(self, text: object) -> None:
        if sys.stderr.isatty():
            print(f"{_CLEAR_LINE}{text}", end="", file=sys.stderr, flush=True)
