"""Judging a programme by every rule."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules import (
    chairing,
    clashes,
    coherence,
    company,
    placement,
    requests,
    sessions,
    topics,
    wishes,
)
from scheduler_core.programme.rules.layout import Layout
from scheduler_core.rules import Report, Rule, Violation

# Each function, with the rules that it judges. It is skipped where all of them are off.
JUDGES: dict[Callable[[Layout], Iterator[Violation]], tuple[Rule, ...]] = {
    sessions.closed_room: (rules.CLOSED_ROOM,),
    sessions.over_capacity: (rules.OVER_CAPACITY,),
    sessions.short_break: (rules.SHORT_BREAK,),
    sessions.overfull: (rules.OVERFULL,),
    sessions.thin: (rules.THIN,),
    sessions.late_start: (rules.LATE_START,),
    sessions.empty_session: (rules.EMPTY_SESSION,),
    placement.unplaced: (rules.UNPLACED,),
    placement.moved_pin: (rules.MOVED_PIN,),
    placement.wrong_topic: (rules.WRONG_TOPIC,),
    placement.topic_rank: (rules.TOPIC_RANK,),
    placement.unavailable: (rules.UNAVAILABLE,),
    placement.time_zone: (rules.TIME_ZONE,),
    placement.stability: (rules.STABILITY,),
    requests.broken_chain: (rules.BROKEN_CHAIN,),
    requests.split_chain: (rules.SPLIT_CHAIN,),
    clashes.speaker_clash: (rules.SPEAKER_CLASH,),
    clashes.author_clash: (rules.AUTHOR_CLASH,),
    clashes.author_same_time: (rules.AUTHOR_SAME_TIME,),
    clashes.wants_to_hear: (rules.HEAR,),
    clashes.wants_to_hear_same_time: (rules.HEAR_SAME_TIME,),
    company.author_apart: (rules.AUTHOR_APART,),
    company.author_repeats: (rules.AUTHOR_REPEATS,),
    company.affiliation: (rules.AFFILIATION,),
    topics.topic_rooms: (rules.TOPIC_ROOMS,),
    topics.topic_parallel: (rules.TOPIC_PARALLEL,),
    topics.topic_gap: (rules.TOPIC_GAP,),
    topics.similar_topics: (rules.SIMILAR_TOPICS,),
    topics.topic_chair: (rules.TOPIC_CHAIR,),
    topics.order: (rules.ORDER,),
    topics.order_same_time: (rules.ORDER,),
    wishes.paper_wishes: (rules.PAPER_BLOCK, rules.PAPER_ROOM),
    wishes.topic_wishes: (rules.TOPIC_BLOCK, rules.TOPIC_ROOM),
    wishes.block_room_wishes: (rules.BLOCK_ROOM,),
    chairing.chair_twice: (rules.CHAIR_TWICE,),
    chairing.chair_colleague: (rules.CHAIR_COLLEAGUE,),
    chairing.chair_own_paper: (rules.CHAIR_OWN_PAPER,),
    chairing.chair_elsewhere: (rules.CHAIR_ELSEWHERE,),
    chairing.chair_away: (rules.CHAIR_AWAY,),
    coherence.cohesion: (rules.COHESION,),
    coherence.overlap: (rules.OVERLAP,),
}
_RANK = {rule: rank for rank, rule in enumerate(rules.RULES)}


def score(facts: Facts, plan: Plan, previous: Plan | None = None) -> Report:
    """Every violation, gravest rule first. With `previous`, papers that moved count too."""
    return judge_layout(Layout(facts, plan, previous))


def judge_layout(layout: Layout) -> Report:
    found = [
        violation
        for judge, judged in JUDGES.items()
        if any(layout.facts.weight(rule) for rule in judged)
        for violation in judge(layout)
        if violation.cost
    ]
    found += chairing.no_chair(layout)
    return Report(tuple(sorted(found, key=lambda v: (_RANK[v.rule], -v.cost))))
