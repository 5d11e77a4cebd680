"""Sessions' codes and presentations' numbers, from the organiser's pattern."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import count

from scheduler_core.programme.exports.agenda import Agenda
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.number_patterns import FIELD, split_pattern
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.problem.timetable import Timetable

_OWN_LETTER = re.compile(r"(?<![A-Za-z0-9])[A-Z](?![A-Za-z0-9])")
_OWN_NUMBER = re.compile(r"(?<![A-Za-z0-9])[1-9][0-9]?(?![A-Za-z0-9])")


class Numbering:
    """`codes` are by cell, and `numbers` by presentation. `retired` numbers are no longer used.

    A paper's own number comes first. Next, a presentation that is still in the session in which
    `earlier` published it keeps its number. The rest take their position or board, or else the
    next that nothing has had. Sessions that share a code count on through all of them.
    """

    def __init__(self, facts: Facts, timetable: Timetable, earlier: Agenda) -> None:
        self.facts, self.timetable = facts, timetable
        settings = facts.settings
        if settings.renumber or earlier.numbering != settings.numbering:
            earlier = Agenda()
        self.codes: dict[Cell, str] = {}
        self.numbers = {i: p.number for i, p in facts.papers.items() if p.number}
        self._own = set(self.numbers.values())
        # A cancelled talk's number is not given to another.
        published = {talk.number for talk in earlier.talks.values()} | {*earlier.retired}
        self._taken = self._own | published
        self._counted: Counter[str] = Counter()
        for cell in timetable.sittings:
            self._number(cell, earlier)
        self.retired = tuple(sorted(published - {"", *self.numbers.values()}))

    def _number(self, cell: Cell, earlier: Agenda) -> None:
        before, position, after = split_pattern(self._pattern(cell))
        stem = FIELD.sub(lambda field: self._value(cell, field[1], field[2]), before)
        code = self.codes[cell] = stem.rstrip(" -–_.:/([")

        def spelt(n: int) -> str:
            return f"{stem}{_styled(n, position)}{after}"

        waiting, last = {}, 0
        for i in self.timetable.sittings[cell].papers:
            talk, was = self.timetable.talks[i], earlier.session_of.get(i)
            last = self._counted[stem] + (talk.board or talk.position)
            old = earlier.talks[i].number if was and was.code == code else ""
            if old and old.startswith(stem) and old not in self._own:
                self.numbers.setdefault(i, old)
            if i not in self.numbers:
                waiting[i] = last
        self._counted[stem] = last
        for i, n in waiting.items():
            self.numbers[i] = next(own for k in count(n) if (own := spelt(k)) not in self._taken)
            self._taken.add(self.numbers[i])

    def _pattern(self, cell: Cell) -> str:
        if patterns := self.facts.settings.numbering:
            return patterns.split(";")[-1 if self.facts.blocks[cell[0]].posters else 0].strip()
        return self._usual_pattern

    @cached_property
    def _usual_pattern(self) -> str:
        # "1A" and room 3 make 1A3, but "B1" and room 3 must not make B13.
        joint = "" if all(block[-1:].isalpha() for block in self.facts.blocks) else "-"
        return "{block:name}" + joint + "{room}-{position}"

    def _value(self, cell: Cell, field: str, style: str | None) -> str:
        block, room = cell
        if field == "day":
            return _styled(self._days[block], style)
        if field == "block":
            return block if style == "name" else _styled(self._steps[block], style)
        if style == "name":
            return room
        if not self.facts.settings.numbering:
            return str(self.facts.room_number[room] + 1)
        return self._letters[room] if style == "A" else _styled(int(self._digits[room]), style)

    @cached_property
    def _days(self) -> dict[str, int]:
        """A day of tutorials before the talks is day 1."""
        problem = self.facts.problem
        held = (item for item in problem.fixed_items if item.room)
        dates = sorted({block.date for block in problem.blocks} | {item.date for item in held})
        return {block.id: dates.index(block.date) + 1 for block in problem.blocks}

    @cached_property
    def _steps(self) -> dict[str, int]:
        """Each block's place in its day. Blocks of different rhythms share a place."""
        steps, first, step = {}, None, 0
        for block in sorted(self.facts.blocks.values(), key=lambda own: (own.date, own.start)):
            if first is None or first.date != block.date:
                first, step = block, 1
            elif not self.facts.cells.meet(first.id, block.id):
                first, step = block, step + 1
            steps[block.id] = step
        return steps

    @cached_property
    def _letters(self) -> dict[str, str]:
        return _room_marks(self.facts.rooms, _OWN_LETTER, _letters)

    @cached_property
    def _digits(self) -> dict[str, str]:
        return _room_marks(self.facts.rooms, _OWN_NUMBER, str)


def _room_marks(
    rooms: Iterable[str], own: re.Pattern[str], spell: Callable[[int], str]
) -> dict[str, str]:
    """ "Room B" and "B会場" are B wherever they are listed. Other rooms take what is left."""
    named = {room: own.findall(unicodedata.normalize("NFKC", room)) for room in rooms}
    uses = Counter(found[-1] for found in named.values() if found)
    marks = {room: found[-1] for room, found in named.items() if found and uses[found[-1]] == 1}
    free = (mark for mark in map(spell, count(1)) if uses[mark] != 1)
    return {room: marks.get(room) or next(free) for room in named}


def _styled(number: int, style: str | None) -> str:
    return _letters(number) if style == "A" else str(number).zfill(len(style or ""))


def _letters(number: int) -> str:
    """A to Z, then AA."""
    rest, last = divmod(number - 1, 26)
    return (_letters(rest) if rest else "") + chr(ord("A") + last)
