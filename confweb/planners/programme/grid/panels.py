"""The side panel of the grid for the chosen talk, session or violation."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from confweb.editing.suggestions import Suggestion
from confweb.planners.programme.grid.cards import Card, Cards
from confweb.planners.programme.grid.describing import Describer
from confweb.planners.programme.grid.edits import LONGEST_TEXT, suggestion_fields
from confweb.planners.programme.grid.marks import Mark, marks_of
from confweb.planners.programme.grid.pairing import pairs_of
from confweb.planners.programme.results import facts_of, timetable_of
from confweb.planners.programme.wording import place_of, session_token
from confweb.runs.results import Result
from scheduler_core.programme.editing import fixes
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.rules import Violation


def explained(result: Result, marks: Iterable[Mark]) -> list[tuple[Mark, Violation]]:
    ordered = sorted(set(marks), key=lambda mark: mark.number)
    return [(mark, result.report.violations[mark.number]) for mark in ordered]


def talk_panel(result: Result, paper: str) -> dict[str, Any] | None:
    facts = facts_of(result)
    if paper not in facts.presentations:
        return None
    talk = timetable_of(result).talks.get(paper)
    return {
        "paper": facts.presentations[paper],
        "placed": talk is not None,
        "place": place_of(facts, talk),
        "url": result.url("programme:talk", id=paper),
        "pairs": list(pairs_of(facts, paper)),
        "cell": talk and talk.session.cell,
        "violations": explained(result, marks_of(result).talks.get(paper, ())),
    }


def session_panel(result: Result, cell: Cell) -> dict[str, Any] | None:
    facts, timetable = facts_of(result), timetable_of(result)
    if (sitting := timetable.sittings.get(cell)) is None:
        return None
    return {
        "session": sitting.session,
        "card": session_card(result, cell),
        "token": session_token(cell),
        "place": Describer(result).cell(cell),
        "pinned": all(facts.presentations[i].pin for i in sitting.papers),
        "free_chairs": fixes.free_chairs(facts, timetable, cell),
        "longest": LONGEST_TEXT,
        "url": result.url("programme:session", block=cell[0], room=cell[1]),
        "violations": explained(result, marks_of(result).sessions.get(cell, ())),
    }


def session_card(result: Result, cell: Cell) -> Card:
    """With its talks, which the panel lists where the grid does not."""
    cards = Cards(result, facts_of(result).blocks[cell[0]].date, marks_of(result), talks=True)
    return cards.session(timetable_of(result).sittings[cell])


def suggestions(result: Result, subject: Violation | str) -> list[Suggestion]:
    """For a violation, or for the talk with this id."""
    facts, words = facts_of(result), Describer(result)
    if isinstance(subject, str):
        found = fixes.fixes_for_talk(facts, result.plan, subject, report=result.report)
    else:
        found = fixes.fixes_for_violation(facts, result.plan, subject, report=result.report)
    return [Suggestion(words.offered(f.move), f.effect, suggestion_fields(f.move)) for f in found]
