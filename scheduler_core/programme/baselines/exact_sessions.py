"""Composing a group's sessions by integer programming (Nishimura and others, section 4.1)."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from ortools.sat.python import cp_model

from scheduler_core.programme.baselines.composing import affiliation_limit, units_of
from scheduler_core.programme.engine.filling import Unit
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Session
from scheduler_core.search.control import Control
from scheduler_core.search.exact import solve_exactly


class Composition(NamedTuple):
    """`value` is the sum of affinities inside the sessions; no composition exceeds `bound`."""

    sessions: list[Session]
    value: int
    bound: int


def compose_exactly(facts: Facts, sessions: list[Session], control: Control) -> Composition:
    """Share the sessions' papers out again, each session keeping its number of slots.

    An affiliation keeps to the limit, or to as many as the given sessions have in one.
    """
    graph = facts.relatedness
    given = [(unit, k) for k, session in enumerate(sessions) for unit in units_of(facts, session)]
    rows = [[graph.number[paper] for paper in unit] for unit, _ in given]
    everyone = [paper for row in rows for paper in row]
    near, at = (
        graph.neighbours[everyone][:, everyone].toarray(),
        {p: n for n, p in enumerate(everyone)},
    )
    affinity = {
        (u, v): value
        for u, v in combinations(range(len(given)), 2)
        if (value := int(sum(near[at[a], at[b]] for a in rows[u] for b in rows[v])))
    }

    model = cp_model.CpModel()
    holds = [[model.new_bool_var("") for _ in sessions] for _ in given]
    for choices, (_, home) in zip(holds, given, strict=True):
        model.add_exactly_one(choices)
        for k, choice in enumerate(choices):
            model.add_hint(choice, k == home)
    lengths = {u: facts.lengths.rough(unit) for u, (unit, _) in enumerate(given)}
    colleagues: dict[str, dict[int, int]] = defaultdict(lambda: defaultdict(int))
    for u, (unit, _) in enumerate(given):
        for employer in (home for i in unit for home in facts.people.affiliations[i]):
            colleagues[employer][u] += 1

    def given_loads(amounts: dict[int, int]) -> list[int]:
        return [
            sum(n for u, n in amounts.items() if given[u][1] == k) for k in range(len(sessions))
        ]

    for k, load in enumerate(given_loads(lengths)):
        model.add(sum(n * holds[u][k] for u, n in lengths.items()) == load)
        for amounts in colleagues.values():
            most = max(affiliation_limit(facts), *given_loads(amounts))
            if sum(amounts.values()) > most:
                model.add(sum(n * holds[u][k] for u, n in amounts.items()) <= most)

    topics = _common_topics(facts, model, [unit for unit, _ in given], holds, sessions)
    together = {pair: model.new_bool_var("") for pair in affinity}
    partners = defaultdict(list)
    for (u, v), both in together.items():
        model.add_hint(both, given[u][1] == given[v][1])
        for one, other in zip(holds[u], holds[v], strict=True):
            model.add_bool_or(~both, ~one, other)
        partners[u].append(lengths[v] * both)
        partners[v].append(lengths[u] * both)
    # Implied by the loads, but without it the relaxation puts everything together.
    for u, own in partners.items():
        model.add(sum(own) <= max(given_loads(lengths)) - lengths[u])
    model.minimize(-sum(affinity[pair] * both for pair, both in together.items()))

    answer = solve_exactly(model, control)
    homes = [home for _, home in given]
    value = sum(worth for (u, v), worth in affinity.items() if homes[u] == homes[v])
    if (values := answer.values) and -(answer.objective or 0) > value:
        for k, offered in topics.items():
            topic = next(name for name, chosen in offered.items() if values[chosen.index])
            sessions = [*sessions[:k], replace(sessions[k], topic=topic), *sessions[k + 1 :]]
        homes = [next(k for k, x in enumerate(choices) if values[x.index]) for choices in holds]
        value = sum(worth for (u, v), worth in affinity.items() if homes[u] == homes[v])
    papers: dict[int, tuple[str, ...]] = defaultdict(tuple)
    for (unit, _), home in zip(given, homes, strict=True):
        papers[home] += unit
    composed = [replace(session, papers=papers[k]) for k, session in enumerate(sessions)]
    return Composition(composed, value, -answer.bound if values else sum(affinity.values()))


def _common_topics(
    facts: Facts,
    model: cp_model.CpModel,
    units: list[Unit],
    holds: list[list[cp_model.IntVar]],
    sessions: list[Session],
) -> dict[int, dict[str, cp_model.IntVar]]:
    """For H5, which the paper lacks: each session takes a topic that all of its papers list."""
    if not (facts.relates_by_f and facts.topics_bind):
        return {}
    listed = [[own for i in unit if (own := facts.presentations[i].topics)] for unit in units]
    names = {name for unit in listed for own in unit for name in own}
    topics = {}
    for k, session in enumerate(sessions):
        topics[k] = chosen = {
            name: model.new_bool_var("") for name in sorted({*names, session.topic})
        }
        model.add_exactly_one(chosen.values())
        for name, variable in chosen.items():
            model.add_hint(variable, name == session.topic)
        for unit, choices in zip(listed, holds, strict=True):
            for own in unit:
                model.add_bool_or(~choices[k], *(chosen[name] for name in own))
    return topics
