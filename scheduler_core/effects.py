"""What a change to a plan gains and costs."""

from __future__ import annotations

import hashlib
import json
from collections import Counter
from typing import NamedTuple

from scheduler_core.rules import Report, Rule, Violation


class Shift(NamedTuple):
    """By how much one rule's cost changes. For a hard rule, that is a count of breaches."""

    rule: Rule
    amount: int


class Effect(NamedTuple):
    """`hard` and `total` are negative where the plan gets better. Hard and large shifts lead."""

    hard: int
    total: int
    gains: tuple[Shift, ...]
    losses: tuple[Shift, ...]


def effect(before: Report, after: Report) -> Effect:
    change: Counter[Rule] = Counter()
    for sign, report in ((-1, before), (1, after)):
        for violation in report.violations:
            # What is listed but free, such as a session with no chair, still shows as a shift.
            change[violation.rule] += sign * (violation.cost or 1)
    shifts = sorted(change.items(), key=lambda pair: (not pair[0].hard, -abs(pair[1])))
    return Effect(
        after.hard - before.hard,
        after.total - before.total,
        tuple(Shift(rule, -amount) for rule, amount in shifts if amount < 0),
        tuple(Shift(rule, amount) for rule, amount in shifts if amount > 0),
    )


def violation_key(violation: Violation) -> str:
    """The same in every report that has this breach, whatever the weights and the language.

    The numbers in its sentence are part of it, so a breach that has grown is another one.
    """
    numbers = [value for _, value in violation.message.values if isinstance(value, int)]
    parts = [violation.rule.id, sorted(violation.items), sorted(violation.places), numbers]
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:32]


def newly_broken(before: Report, after: Report) -> list[Violation]:
    """The breaches of hard rules that only `after` has."""
    known = {violation_key(v) for v in before.violations if v.rule.hard}
    return [v for v in after.violations if v.rule.hard and violation_key(v) not in known]
