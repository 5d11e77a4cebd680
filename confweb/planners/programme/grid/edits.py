"""From what the grid's page posts to an edit of the programme."""

from __future__ import annotations

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from confweb.editing.history import Edit
from confweb.editing.updates import Revised, Update
from confweb.planners.programme import models
from confweb.planners.programme.grid.describing import Describer
from confweb.planners.programme.grid.pairing import pairing, unpairing
from confweb.planners.programme.grid.pinning import pin_updates
from confweb.planners.programme.results import facts_of, timetable_of
from confweb.planners.programme.storage.fields import pin_of
from confweb.planners.programme.wording import day_name
from confweb.runs.results import Result
from scheduler_core import codec
from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.programme.editing import moves
from scheduler_core.programme.editing.moves import GONE, Move
from scheduler_core.programme.problem import Pin, Problem
from scheduler_core.programme.problem.pins import followed, places
from scheduler_core.programme.problem.plan import Cell, Plan
from scheduler_core.tables.cells import clean_text

LONGEST_TEXT = 300
SUGGESTED: dict[str, type[Move]] = {
    kind.__name__: kind for kind in (moves.Place, moves.Swap, moves.SwapSessions, moves.SetChair)
}


def suggestion_fields(move: Move) -> dict[str, str]:
    return {"action": type(move).__name__, "move": json.dumps(codec.encode(move))}


def read_edit(result: Result, data: QueryDict) -> Edit:
    action, (kind, _colon, name) = data.get("action", ""), data.get("item", "").partition(":")
    if action in ("pin", "unpin"):
        return _pinning(result, kind, name, action == "pin")
    if action == "withdraw":
        return _withdrawal(result, name)
    if action == "unpair":
        return unpairing(result, data.get("item", ""))
    if (action, kind) == ("move", "pair"):
        rule, _colon, paper = name.partition(":")
        return pairing(result, rule, paper, data.get("target", "").removeprefix("talk:"))
    move: Move
    if action == "move":
        move = _dropped(result, kind, name, data.get("target", ""), data.get("edge", ""))
    elif action == "title":
        move = moves.SetTitle(_cell(name), _typed(data))
    elif action == "chair":
        move = moves.SetChair(_cell(name), _typed(data))
    elif action in SUGGESTED:
        move = _decoded(SUGGESTED[action], data.get("move", ""))
    else:
        raise InputError(Message("That is not a change that can be made here."))
    return _moving(result, move)


def _moving(result: Result, move: Move) -> Edit:
    facts = facts_of(result)
    plan = move.apply(facts, result.plan)
    pins = {i: paper.pin for i, paper in facts.presentations.items() if paper.pin}
    # Only the sessions that differ can shift a pin.
    was, now = set(result.plan.sessions), set(plan.sessions)
    sides = (Plan(tuple(own)) for own in (was - now, now - was))
    changed = followed(pins, *(places(own, facts.presentations) for own in sides))
    return Edit(Describer(result).done(move), plan, pin_updates(facts.presentations, changed))


def _withdrawal(result: Result, name: str) -> Edit:
    """A paper is withdrawn whole: its talk and its poster."""
    shown = facts_of(result).presentations
    if name not in shown:
        raise InputError(GONE)
    paper = shown[name].paper
    edit = _moving(result, moves.Unplace(tuple(i for i in shown if shown[i].paper == paper)))
    updates = [*edit.updates, Update(models.Paper, {"code": paper}, {"withdrawn": True})]
    label = _("Withdrew %(talk)s.") % {"talk": Describer(result).talks([paper])}
    return Edit(label, edit.plan, updates, drift=1)


def _pinning(result: Result, kind: str, name: str, pin: bool) -> Edit:
    facts, words = facts_of(result), Describer(result)
    here = places(result.plan, facts.presentations)
    papers: Iterable[str]
    if kind == "talk" and name in (here if pin else facts.presentations):
        papers, what = [name], words.talks([name])
    elif kind == "session" and (sitting := timetable_of(result).sittings.get(_cell(name))):
        papers, what = sitting.papers, words.session(sitting.session.cell)
    elif kind == "day" and (blocks := [b for b in facts.blocks.values() if str(b.date) == name]):
        ids = {block.id for block in blocks}
        papers = [i for i, place in here.items() if place.block in ids]
        what = day_name(blocks[0].date)
    else:
        raise InputError(GONE)
    label = (_("Pinned %(what)s.") if pin else _("Unpinned %(what)s.")) % {"what": what}
    pins = {i: here[i] if pin else None for i in papers}
    return Edit(label, updates=pin_updates(facts.presentations, pins))


def revised_problem(problem: Problem, changes: Sequence[Revised]) -> Problem | None:
    """What loading would give after updates to papers. After others, it has to be loaded."""
    if any(change.model != models.Paper._meta.label for change in changes):
        return None
    fields: dict[str, dict[str, Any]] = defaultdict(dict)
    for change in changes:
        own = dict(change.new or {})
        if "pinned" in own:
            own = {"pin": pin_of(own)}
        if "other_pins" in own:
            own["other_pins"] = codec.decode(dict[str, Pin], own["other_pins"])
        fields[change.lookup["code"]].update(own)
    papers = (replace(p, **fields[p.id]) if p.id in fields else p for p in problem.papers)
    return replace(problem, papers=tuple(papers))


def _dropped(result: Result, kind: str, name: str, target: str, edge: str) -> Move:
    goal_kind, _colon, goal = target.partition(":")
    timetable = timetable_of(result)
    if (kind, goal_kind) == ("session", "session"):
        if _cell(name) not in timetable.sittings:
            raise InputError(GONE)
        return moves.SwapSessions(_cell(name), _cell(goal))
    if (kind, goal_kind) == ("talk", "tray"):
        return moves.Unplace((name,))
    if (kind, goal_kind) == ("talk", "session"):
        return moves.Place((name,), _cell(goal))
    if (kind, goal_kind) == ("talk", "board") and (board := re.match("([0-9]{1,6}):", goal)):
        return moves.PutOnBoard(name, _cell(goal[board.end() :]), int(board[1]))
    if (kind, goal_kind) != ("talk", "talk") or goal not in timetable.talks:
        raise InputError(GONE)
    if edge not in ("before", "after"):
        return moves.Swap((name,), (goal,))
    talk = timetable.talks[goal]
    papers = (*timetable.sittings[talk.session.cell].papers, "")
    return moves.Place((name,), talk.session.cell, papers[talk.position - (edge == "before")])


def _typed(data: QueryDict) -> str:
    text = " ".join(clean_text(data.get("text", "")).split())
    if len(text) > LONGEST_TEXT:
        raise InputError(Message("Use at most %(most)s characters.", most=LONGEST_TEXT))
    return text


def _cell(text: str) -> Cell:
    return _decoded(Cell, text)


def _decoded(kind: Any, text: str) -> Any:
    try:
        data = json.loads(text)
        parts = data.values() if isinstance(data, dict) else [data]
        if all(isinstance(word, str) for part in parts for word in part):
            value = codec.decode(kind, data)
            hash(value)
            return value
    except (ValueError, TypeError, AttributeError):
        pass
    raise InputError(GONE)
