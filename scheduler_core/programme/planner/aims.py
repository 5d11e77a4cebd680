"""Where the search is given other weights or fewer sessions than its result is judged by."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from scheduler_core.programme.engine.model import HARD
from scheduler_core.programme.engine.start import start_plan
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.scoring import score
from scheduler_core.rules import Rule

# Raised this much, the price of a move is above all that the lighter rules can gain by it.
_GRAVE_FACTOR = 12
# At the released default, a slightly closer session outbids an attendee's marked talk.
_MARKS_FACTOR = 3
# More than the units of soft cost that one presentation or session collects, penalties apart.
_MOST_UNITS = 2_000
_NEED_SPACE = (rules.OVER_CAPACITY, rules.WRONG_TOPIC, rules.SHORT_BREAK, rules.OVERFULL)


class Aim(NamedTuple):
    """`bound_scale` turns the search's lower bound into one that holds for the true problem."""

    facts: Facts
    bound_scale: Fraction = Fraction(1)


def aim_of(facts: Facts, start: Plan | None, previous: Plan | None) -> Aim:
    if any(facts.weight(rule) for rule in (rules.COHESION, rules.OVERLAP)):
        # Worked out here, so that the copies below share it with the finishing steps.
        _ = facts.relatedness
    aim = Aim(facts)
    if previous and facts.weight(rules.STABILITY) >= rules.STABILITY.medium:
        aim = _moving_only_for_grave_rules(facts)
    elif _has_marks_against_relatedness(facts):
        weights = {rules.HEAR.id: _MARKS_FACTOR * facts.weight(rules.HEAR)}
        aim = Aim(facts.reweighed(weights), Fraction(1, _MARKS_FACTOR))
    aim = aim._replace(facts=_below_hard_rules(aim.facts))
    narrowed = _without_poster_blocks(aim.facts, start)
    return Aim(narrowed, Fraction(0)) if narrowed else aim


def _has_marks_against_relatedness(facts: Facts) -> bool:
    """A weight that is given as a number is searched with as it is."""
    is_number = isinstance(facts.settings.weights.get(rules.HEAR.id), int)
    marked = any(own.attendees for own in facts.presentations.values())
    return marked and not is_number and facts.weight(rules.COHESION) > 0


def _moving_only_for_grave_rules(facts: Facts) -> Aim:
    """The lighter rules still choose among the ways to mend, and where a new paper goes."""
    raised = (*rules.GRAVE_RULES, rules.STABILITY)
    weights = {rule.id: _GRAVE_FACTOR * facts.weight(rule) for rule in raised}
    return Aim(facts.reweighed(weights), Fraction(1, _GRAVE_FACTOR))


def _below_hard_rules(facts: Facts) -> Facts:
    """All weights are scaled down alike where their costs could add up to a hard breach."""
    settings = facts.settings
    wished = max((wish.penalty for wish in facts.problem.wishes), default=0)
    slots = max(own.slots for own in facts.presentations.values())
    penalties = dict.fromkeys(rules.RULE_GROUPS["room and block wishes"], wished * slots)
    penalties[rules.TIME_ZONE] = max(settings.awkward_penalty, settings.night_penalty) * slots

    def worst(rule: Rule) -> int:
        return facts.weight(rule) * max(_MOST_UNITS, 4 * penalties.get(rule, 0))

    things = len(facts.presentations) + len(facts.open_cells)
    divisor = 1 + things * max(map(worst, rules.SOFT_RULES)) // HARD
    if divisor == 1:
        return facts
    return facts.reweighed({r.id: -(-facts.weight(r) // divisor) for r in rules.SOFT_RULES})


def _without_poster_blocks(facts: Facts, start: Plan | None) -> Facts | None:
    """With no formats any paper may be a poster, but none is made one while all fit as talks.

    None where the poster blocks are needed, or the organiser has said who goes there.
    """
    posters = {cell for cell in facts.open_cells if facts.blocks[cell[0]].posters}
    if facts.formats or not posters or posters == facts.open_cells:
        return None
    used = {session.cell for session in start.sessions if session.papers} if start else set()
    used |= {(own.pin.block, own.pin.room) for own in facts.presentations.values() if own.pin}
    narrowed = facts.closing(posters)
    talk_blocks = {block for block, _ in narrowed.open_cells}
    steered = any(talk_blocks <= away for away in facts.excluded_blocks.values()) or any(
        wish.block and (wish.paper or wish.topic) for wish in facts.problem.wishes
    )
    if steered or used & posters:
        return None
    broken = score(narrowed, start_plan(narrowed, start)).by_rule()
    return None if any(rule in broken for rule in _NEED_SPACE) else narrowed
