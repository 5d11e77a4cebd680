from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from scheduler_core.programme.exports.agenda_builder import agenda_of
from scheduler_core.programme.exports.overview import day_grids
from scheduler_core.programme.exports.running_order import breaks_of
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from tests.scheduler_core.programme.tangled import whole_tangle

PATTERNS = "", "{day}{room:A}{block}-{position}", "{day}{position}", "{room}{position}; P{position}"


def scattered(facts, random):
    """A plan that may break any rule, as a published one can."""
    cells = {}
    for i in facts.presentations:
        cell = random.choice(list(facts.blocks)), random.choice(list(facts.rooms))
        cells.setdefault(cell, []).append(i)
    return Plan(tuple(Session(*cell, tuple(own)) for cell, own in cells.items()))


def facts_of(seed):
    problem = whole_tangle(seed, rooms=2 + seed % 9)
    settings = replace(problem.settings, numbering=PATTERNS[seed % len(PATTERNS)])
    return Facts(replace(problem, settings=settings))


@pytest.mark.parametrize("seed", range(24))
def test_numbers_are_distinct_and_publishing_again_changes_nothing(seed):
    facts, random, agenda = facts_of(seed), Random(seed), None
    for _ in range(3):
        agenda = agenda_of(facts, plan := scattered(facts, random), agenda)
        assert len({talk.number for talk in agenda.talks.values()}) == len(facts.presentations)
        assert agenda_of(facts, plan, agenda) == agenda


@pytest.mark.parametrize("seed", range(24))
def test_the_overview_shows_every_session_in_whole_rows_and_no_break_during_one(seed):
    facts = facts_of(seed)
    agenda = agenda_of(facts, scattered(facts, Random(seed)))
    for date in agenda.days:
        shown = set()
        for grid in day_grids(agenda, date):
            widths = Counter()
            for number, row in enumerate(grid.rows):
                for cell in row:
                    widths.update(dict.fromkeys(range(number, number + cell.rows), cell.columns))
                    shown |= {*str(cell.note).split(" · ")}
            assert list(widths.values()) == [len(grid.widths)] * len(grid.rows)
        sessions = [own for own in agenda.sessions if own.date == date]
        assert {own.code for own in sessions} <= shown
        for gap in breaks_of(agenda, date):
            assert all(
                s.time.end <= gap.time.start or gap.time.end <= s.time.start for s in sessions
            )
