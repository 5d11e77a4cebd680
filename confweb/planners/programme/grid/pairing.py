"""Rules between two papers, made and lifted from the grid."""

from __future__ import annotations

import json
from collections.abc import Iterator

from django.utils.translation import gettext as _

from confweb.editing.history import Edit
from confweb.editing.updates import Update
from confweb.planners.programme import models
from confweb.planners.programme.grid.describing import Describer
from confweb.planners.programme.results import facts_of
from confweb.runs.results import Result
from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.programme.editing.moves import GONE
from scheduler_core.programme.problem import (
    DIFFERENT_SESSIONS,
    EARLIER,
    MUST,
    NOT_PARALLEL,
    SAME_SESSION,
    Pair,
)
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.rules.formats import category_of, separating_rule


def _lookup(pair: Pair) -> dict[str, str]:
    return {"paper": pair.paper, "other": pair.other, "rule": pair.rule}


def pairing(result: Result, rule: str, one: str, other: str) -> Edit:
    """A row that says the same is made a must, and one that says the opposite gives way."""
    facts, shown = facts_of(result), facts_of(result).presentations
    if rule not in (SAME_SESSION, NOT_PARALLEL) or one not in shown or other not in shown:
        raise InputError(GONE)
    first, second = (shown[shown[i].paper] for i in (one, other))
    if first is second:
        raise InputError(Message("Choose another paper."))
    if shown[one].part or shown[other].part:
        raise InputError(Message("This rule holds between talks. Choose that paper's talk."))
    barrier = separating_rule(facts, category_of(first), category_of(second))
    if rule == SAME_SESSION and (first.kind != second.kind or (barrier and facts.weight(barrier))):
        raise InputError(
            Message("These cannot share a session: their formats, groups or tracks differ.")
        )
    rows = {p.rule: p for p in facts.problem.pairs if {p.paper, p.other} == {one, other}}
    pair = rows.get(rule, Pair(one, other, rule))
    updates = [Update(models.Pair, _lookup(pair), {"strength": MUST}, create=True)]
    if rule == SAME_SESSION and DIFFERENT_SESSIONS in rows:
        updates.append(Update(models.Pair, _lookup(rows[DIFFERENT_SESSIONS]), None))
    label = (
        _("%(one)s and %(other)s are to be kept together.")
        if rule == SAME_SESSION
        else _("%(one)s and %(other)s are not to run at the same time.")
    )
    words = Describer(result)
    return Edit(label % {"one": words.talks([one]), "other": words.talks([other])}, None, updates)


def unpairing(result: Result, token: str) -> Edit:
    pair = next((p for p in facts_of(result).problem.pairs if _token(p) == token), None)
    if pair is None:
        raise InputError(GONE)
    label = _("Lifted a rule between two papers.")
    return Edit(label, updates=[Update(models.Pair, _lookup(pair), None)])


def _token(pair: Pair) -> str:
    return json.dumps([pair.paper, pair.other, pair.rule], ensure_ascii=False)


def pairs_of(facts: Facts, paper: str) -> Iterator[tuple[str, str]]:
    """The paper's rules, each in words and as `unpairing` takes it."""
    for pair in (p for p in facts.problem.pairs if paper in (p.paper, p.other)):
        other = facts.papers.get(pair.other if pair.paper == paper else pair.paper)
        sentences = {
            SAME_SESSION: _("Together with “%(title)s”"),
            DIFFERENT_SESSIONS: _("Not in the session of “%(title)s”"),
            NOT_PARALLEL: _("Not at the same time as “%(title)s”"),
            EARLIER: _("Before “%(title)s”") if pair.paper == paper else _("After “%(title)s”"),
        }
        if other and pair.rule in sentences:
            yield sentences[pair.rule] % {"title": other.title or other.id}, _token(pair)
