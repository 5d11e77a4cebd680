"""Composing sessions greedily, and grouping them (Nishimura and others, sections 3 and 4.2)."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from scheduler_core.programme.engine.families import Families
from scheduler_core.programme.engine.filling import Unit
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.rules import catalogue as rules

GROUP_PAPERS = 30


def affiliation_limit(facts: Facts) -> int:
    limit = facts.settings.affiliation_limit if facts.weight(rules.AFFILIATION) else 0
    return limit or len(facts.presentations)


def units_of(facts: Facts, session: Session) -> list[Unit]:
    units: list[Unit] = []
    for paper in session.papers:
        if units and facts.successor.get(units[-1][-1]) == paper:
            units[-1] += (paper,)
        else:
            units.append((paper,))
    return units


def open_sessions(facts: Facts, plan: Plan) -> dict[tuple[str, int], list[int]]:
    """By topic and family, the sessions that no pin, order, group or parted chain holds."""
    chain_of = {paper: set(chain) for chain in facts.chains for paper in chain}
    by_topic, family = defaultdict(list), Families(facts).of
    for number, session in enumerate(plan.sessions):
        papers = [facts.presentations[paper] for paper in session.papers]
        parted = any(
            not chain_of.get(paper, set()) <= {*session.papers} for paper in session.papers
        )
        if not parted and not any(paper.pin or paper.order or paper.group for paper in papers):
            by_topic[session.topic, family[session.papers[0]]].append(number)
    return by_topic


def compose_greedily(facts: Facts, plan: Plan) -> Plan:
    """Refill each session with units of the same lengths as it has.

    It opens with the unit whose nearest paper is nearest, and then takes the unit most related to
    those in it, within the affiliation limit where one is left.
    """
    graph, limit = facts.relatedness, affiliation_limit(facts)
    home = {i: next(iter(own), "") for i, own in facts.people.affiliations.items()}
    sessions = list(plan.sessions)

    length = facts.lengths.rough
    for numbers in open_sessions(facts, plan).values():
        waiting = [unit for n in numbers for unit in units_of(facts, sessions[n])]
        heads = np.array([graph.number[unit[0]] for unit in waiting])
        lengths = np.array([length(unit) for unit in waiting])
        homes = np.unique([home[unit[0]] or unit[0] for unit in waiting], return_inverse=True)[1]
        for n in numbers:
            papers: list[str] = []
            pull, full = graph.nearest_affinity[heads], Counter[int]()
            for wanted in map(length, units_of(facts, sessions[n])):
                barred = np.isin(homes, [h for h, count in full.items() if count >= limit])
                best = int(np.where(lengths == wanted, pull - 10**9 * barred, -(10**12)).argmax())
                rows = graph.neighbours[[graph.number[paper] for paper in waiting[best]]]
                pull = pull * bool(papers) + rows.sum(axis=0)[heads]
                papers += waiting[best]
                full[homes[best]] += len(waiting[best])
                lengths[best] = 0
            sessions[n] = replace(sessions[n], papers=tuple(papers))
    return Plan(tuple(sessions))


def group_sessions(facts: Facts, plan: Plan) -> list[list[int]]:
    """Split each topic into clusters of related sessions, with about 30 papers at most in each.

    By f, a cluster may span topics, so that a paper can go under its second or third.
    """
    graph, groups = facts.relatedness, []
    rows = [[graph.number[paper] for paper in session.papers] for session in plan.sessions]
    pools: dict[tuple[str, Hashable], list[int]] = defaultdict(list)
    for (topic, family), numbers in open_sessions(facts, plan).items():
        pools["" if facts.relates_by_f else topic, family] += numbers
    for waiting in pools.values():
        while waiting:
            group = [waiting.pop(0)]
            while waiting:
                papers = [paper for n in group for paper in rows[n]]
                pull = graph.neighbours[papers].sum(axis=0)
                nearest = max(waiting, key=lambda n: pull[rows[n]].mean())
                if len(group) > 1 and len(papers) + len(rows[nearest]) > GROUP_PAPERS:
                    break
                waiting.remove(nearest)
                group.append(nearest)
            groups.append(group)
    return groups
