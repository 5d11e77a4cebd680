"""Names that may belong to one person. They are offered for merging, never merged."""

from __future__ import annotations

from collections.abc import Iterator

from scheduler_core.findings import Finding, Severity, Subject, about, listed
from scheduler_core.messages import Message
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.lookalikes.mentions import Name
from scheduler_core.programme.problem.lookalikes.undecided import Lookalike
from scheduler_core.tables.names import name_key


def findings(facts: Facts) -> Iterator[Finding]:
    yield from map(_two_names, facts.lookalikes.pairs)
    for name in facts.lookalikes.names.values():
        if len(name.mentions) > 1:
            yield from _one_name(facts, name)


def _two_names(pair: Lookalike) -> Finding:
    one, other = pair.one.spelling, pair.other.spelling
    subjects = about("person", [one, other]) + about("paper", pair.other.papers + pair.one.papers)
    if addresses := pair.one.addresses & pair.other.addresses:
        message = Message(
            "The address %(address)s is given for both %(one)s and %(other)s.",
            address=min(addresses),
            one=one,
            other=other,
        )
        advice = Message("Merge them if they are one person, or correct the address.")
        return Finding("shared address", "warning", message, advice, subjects)
    message = Message("%(one)s and %(other)s may be the same person.", one=one, other=other)
    advice = Message("If so, merge them, or their clashes will be missed.")
    severity: Severity = "warning" if pair.likely else "note"
    return Finding("similar people", severity, message, advice, subjects)


def _one_name(facts: Facts, name: Name) -> Iterator[Finding]:
    spellings = [own for own in name.spellings if name_key(own) == name_key(name.spelling)]
    severity: Severity = "note"
    if len(name.addresses) > 1 and len({facts.people.key(own) for _, own in name.mentions}) > 1:
        severity = "warning"
        message = Message(
            "%(name)s has several addresses (%(addresses)s), and so counts as several people.",
            name=spellings[0],
            addresses=listed(sorted(name.addresses)),
        )
        advice = Message("If they are one person, merge them, or their clashes will be missed.")
    elif len(spellings) > 1:
        message = Message(
            "“%(one)s” is also written “%(other)s”.", one=spellings[0], other=spellings[1]
        )
        advice = Message("They count as one person. Merge them to print one spelling.")
    else:
        return
    people = Subject("person", spellings[0]), Subject("person", spellings[:2][-1])
    yield Finding("similar people", severity, message, advice, people + about("paper", name.papers))
