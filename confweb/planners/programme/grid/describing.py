"""Moves in words: as offered, and as done. Both speak of the programme before the move."""

from __future__ import annotations

from collections.abc import Iterable

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from confweb.planners.programme.results import facts_of, timetable_of
from confweb.planners.programme.wording import board_name, day_name
from confweb.runs.results import Result
from scheduler_core.programme.editing import moves
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.problem.presentations import Presentation
from scheduler_core.programme.problem.timetable import clock

LONGEST_TITLE = 40


def _quoted(title: str) -> str:
    return _("“%(title)s”") % {"title": Truncator(title).chars(LONGEST_TITLE)}


class Describer:
    def __init__(self, result: Result) -> None:
        self.facts, self.timetable = facts_of(result), timetable_of(result)

    def talks(self, papers: Iterable[str]) -> str:
        return " + ".join(self._talk(self.facts.presentations[i]) for i in papers)

    def _talk(self, own: Presentation) -> str:
        title = _quoted(own.title or own.paper)
        return f"{title} ({own.format})" if own.part else title

    def cell(self, cell: Cell) -> str:
        if (block := self.facts.blocks.get(cell[0])) is None:
            return cell[1]
        return f"{day_name(block.date)} {clock(60 * block.start)} · {cell[1]}"

    def session(self, cell: Cell) -> str:
        sitting = self.timetable.sittings.get(cell)
        title = sitting and (sitting.session.title or sitting.session.topic)
        return _quoted(title) if title else self.cell(cell)

    def offered(self, move: moves.Move) -> str:
        return self._sentences(move)[0]

    def done(self, move: moves.Move) -> str:
        return self._sentences(move)[1]

    def _sentences(self, move: moves.Move) -> tuple[str, str]:
        match move:
            case moves.Place(papers, cell, before):
                words = {"what": self.talks(papers), "place": self.cell(cell)}
                pair = _("Move %(what)s to %(place)s"), _("Moved %(what)s to %(place)s.")
                if before in self.facts.presentations:
                    words["other"] = self.talks([before])
                    pair = (
                        _("Put %(what)s before %(other)s (%(place)s)"),
                        _("Put %(what)s before %(other)s (%(place)s)."),
                    )
            case moves.PutOnBoard(poster, cell, board):
                place = f"{self.cell(cell)} · {board_name(board)}"
                words = {"what": self.talks([poster]), "place": place}
                pair = _("Move %(what)s to %(place)s"), _("Moved %(what)s to %(place)s.")
            case moves.Swap(papers, others):
                talk = self.timetable.talks.get(others[0])
                place = self.cell(talk.session.cell) if talk else ""
                return self._swap(self.talks(papers), self.talks(others), place)
            case moves.SwapSessions(cell, other) if other in self.timetable.sittings:
                one, two = (self._whole(own) for own in (cell, other))
                return self._swap(one, two, self.cell(other))
            case moves.SwapSessions(cell, other):
                words = {"what": self._whole(cell), "place": self.cell(other)}
                pair = _("Move %(what)s to %(place)s"), _("Moved %(what)s to %(place)s.")
            case moves.Unplace(papers):
                words, pair = {"what": self.talks(papers)}, ("", _("Put %(what)s in the tray."))
            case moves.SetChair(cell, name):
                words = {"name": name, "session": self.session(cell)}
                pair = _("Let %(name)s chair %(session)s"), _("%(name)s now chairs %(session)s.")
                if not name:
                    pair = "", _("Removed the chair of %(session)s.")
            case moves.SetTitle(cell, _title):
                words, pair = (
                    {"place": self.cell(cell)},
                    ("", _("Retitled the session at %(place)s.")),
                )
        return pair[0] % words, pair[1] % words

    def _whole(self, cell: Cell) -> str:
        return _("the session %(session)s") % {"session": self.session(cell)}

    def _swap(self, one: str, other: str, place: str) -> tuple[str, str]:
        words = {"one": one, "other": other, "place": place}
        return (
            _("Swap %(one)s with %(other)s (%(place)s)") % words,
            _("Swapped %(one)s with %(other)s.") % words,
        )
