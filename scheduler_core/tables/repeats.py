"""One message for one cause, however many rows have it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import replace

from scheduler_core.findings import Finding, listed
from scheduler_core.messages import Message

# Up to here each row is listed, so that each can be corrected in the preview.
MOST_ALIKE = 5


def folded(findings: Iterable[Finding]) -> list[Finding]:
    """Many alike in one column become the first of them, which names the other rows."""
    groups: dict[Hashable, list[Finding]] = defaultdict(list)
    distinct = dict.fromkeys(findings)
    for finding in distinct:
        if (at := finding.location) and at.row:
            cause = finding.severity, finding.kind, finding.message.template
            groups[cause, at.sheet, at.column].append(finding)
    many = {own[0]: own for own in groups.values() if len(own) > MOST_ALIKE}
    others = {finding for own in many.values() for finding in own[1:]}
    return [_fold(many[own]) if own in many else own for own in distinct if own not in others]


def _fold(alike: list[Finding]) -> Finding:
    first, rows = alike[0], [str(own.location.row) for own in alike[1:] if own.location]
    more = Message("Other rows like this: %(rows)s.", rows=listed(dict.fromkeys(rows)))
    advice = (
        Message("%(advice)s %(more)s", advice=first.advice, more=more) if first.advice else more
    )
    return replace(first, advice=advice)
