"""The arrays that have an entry for each paper."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

import numpy as np

from scheduler_core.programme.engine.encoding.numbering import Numbering
from scheduler_core.programme.engine.model import HARD, NONE, PRICED_RULES
from scheduler_core.programme.problem import POSTER
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.formats import category_of, separating_rule
from scheduler_core.search.arrays import ints, ragged


def by_paper(n: Numbering, previous: Plan | None) -> dict[str, Any]:
    facts, family = n.facts, n.families.of
    successor, predecessor = np.full((2, len(n.papers)), NONE)
    for first, second in facts.successor.items():
        successor[n.paper[first]], predecessor[n.paper[second]] = n.paper[second], n.paper[first]
    listed = {own.id: dict.fromkeys(own.topics) for own in n.papers}
    rank_start, rank_topic = ragged(map(n.topic.__getitem__, own) for own in listed.values())
    same_time = (rules.AUTHOR_SAME_TIME, rules.HEAR_SAME_TIME, rules.ORDER)
    adds_pauses = facts.settings.pauses and any(map(facts.weight, same_time))
    in_group = {i: place for own in facts.groups.values() for place, i in enumerate(own, 1)}
    return {
        "papers": len(n.papers),
        "adds_pauses": adds_pauses,
        "has_pauses": adds_pauses or bool(previous and previous.pauses),
        "in_minutes": facts.lengths.in_minutes,
        "rough_slot": facts.lengths.rough_slot,
        "size": ints(facts.lengths.rough([i]) for i in n.paper),
        "slots": ints(own.slots for own in n.papers),
        "seconds": ints(60 * own.minutes for own in n.papers),
        "order": ints(own.order for own in n.papers),
        "place": ints(in_group.get(own.id, own.order) for own in n.papers),
        "room_row": ints(n.room_row.get(i, 0) for i in n.paper),
        "successor": successor,
        "predecessor": predecessor,
        "rank_start": rank_start,
        "rank_topic": rank_topic,
        "rank_stream": ints(n.stream[t, family[i]] for i, own in listed.items() for t in own),
        "family": ints(family.values()),
        "open_stream": ints(n.stream["", own] for own in family.values()),
    }


def anchors(n: Numbering, previous: Plan | None) -> dict[str, Any]:
    """Pins, and the places in the plan to stay close to."""
    pin_cell, pin_index, cell, index, offset = np.full((5, len(n.papers)), NONE)
    for paper, own in enumerate(n.papers):
        if own.pin:
            pin_cell[paper] = n.cell.get((own.pin.block, own.pin.room), NONE)
            pin_index[paper] = (own.pin.position or 0) - 1
    if previous and n.facts.weight(rules.STABILITY):
        for i, talk in Timetable(n.facts, previous).talks.items():
            paper = n.paper[i]
            cell[paper] = n.cell[talk.session.cell]
            index[paper], offset[paper] = talk.position - 1, talk.offset
    return {
        "has_anchors": (pin_cell != NONE).any() or (cell != NONE).any(),
        "pin_price": HARD * n.facts.weight(rules.MOVED_PIN),
        "pin_cell": pin_cell,
        "pin_index": pin_index,
        "previous_cell": cell,
        "previous_index": index,
        "previous_offset": offset,
    }


def has_boards(facts: Facts) -> bool:
    return any(own.kind == POSTER for own in facts.formats.values())


def repeats(n: Numbering) -> dict[str, Any]:
    """The authors, speakers and affiliations that could come up twice in a session."""
    facts, people = n.facts, n.facts.people
    busy = [key for key, own in people.papers.items() if len(own) > 1]
    person = {key: number for number, key in enumerate(busy)}
    counted = facts.weight(rules.AUTHOR_APART) or facts.weight(rules.AUTHOR_REPEATS)
    author_start, author = ragged(
        [person[key] for key in people.authors[i] if counted and key in person] for i in n.paper
    )
    limit = facts.settings.affiliation_limit if facts.weight(rules.AFFILIATION) else 0
    number: dict[str, int] = defaultdict(lambda: len(number))
    affiliation_start, affiliation = ragged(
        [number[key] for key in people.affiliations[own.id] if limit and own.kind != POSTER]
        for own in n.papers
    )
    return {
        "has_repeats": bool(len(author) or limit),
        "has_boards": has_boards(facts),
        "people": len(person),
        "author_start": author_start,
        "author": author,
        "speaker": ints(person.get(people.speaker[i], NONE) for i in n.paper),
        "is_poster": ints(own.kind == POSTER for own in n.papers),
        "affiliation_limit": limit,
        "affiliation_start": affiliation_start,
        "affiliation": affiliation,
    }


def categories(n: Numbering) -> dict[str, Any]:
    """Which papers must not share a session, and which must."""
    facts = n.facts
    number = {own: k for k, own in enumerate(dict.fromkeys(map(category_of, n.papers)))}
    price = {rule: k for k, rule in enumerate(PRICED_RULES)} | {None: NONE}
    separating = [[price[separating_rule(facts, one, other)] for other in number] for one in number]
    group = {name: k for k, name in enumerate(facts.groups)}
    group_start, group_member = ragged(map(n.paper.__getitem__, g) for g in facts.groups.values())
    return {
        "category": ints(number[category_of(own)] for own in n.papers),
        "separating_rule": np.array(separating, np.int64).reshape(len(number), len(number)),
        "groups": len(group),
        "group": ints(group.get(own.group, NONE) for own in n.papers),
        "group_start": group_start,
        "group_member": group_member,
        "group_sessions": ints(facts.group_sessions.values()),
    }
