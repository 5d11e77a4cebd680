"""The meaning of each column of another system's list of papers, by its header and its values."""

from __future__ import annotations

import math
import re
from collections.abc import Callable

from scheduler_core.programme.workbook.imports import looks, vocabulary
from scheduler_core.programme.workbook.imports.looks import Cells
from scheduler_core.programme.workbook.imports.numbered_columns import person_part
from scheduler_core.programme.workbook.paper_sheets import TRACK_AS_TOPIC
from scheduler_core.tables.layout import Layout
from scheduler_core.tables.schema import EXTRA_MARK
from scheduler_core.tables.table import Value
from scheduler_core.tables.values import DASHES, plain, to_number, to_text

_SAMPLE = 150
_PEOPLE = ("authors", "speaker", "family name")
_VERDICTS = re.compile(r"accept|reject|withdr|aceit|acept|accett|angenom|採|录用", re.IGNORECASE)
# What the values under a telling header must be like.
_SUITS: dict[str, Callable[[Cells], float]] = {
    "given name": looks.labels,
    "family name": looks.labels,
    "abstract": lambda cells: looks.share(cells, lambda cell: isinstance(cell, str)),
    "keywords": looks.labels,
    "topics": lambda cells: looks.labels(cells) * (len(cells) < 10 or looks.variety(cells) < 0.9),
    "decision": lambda cells: looks.share(cells, lambda cell: _VERDICTS.search(to_text(cell))),
    "affiliation": looks.labels,
    "email": looks.emails,
    "session title": lambda cells: len(cells) < 10 or looks.variety(cells) < 0.7,
    "duration": lambda cells: looks.share(cells, lambda cell: re.match(r"\d", plain(cell))),
}


class Columns:
    """`found` starts as the headers have it. What the organiser has chosen never changes."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.found = layout, dict(layout.columns)
        # Those that no header pointed to.
        self.by_values: list[int] = []
        self._chosen = layout.table.choices.columns
        self._rows = [row for _, row in layout.body[:_SAMPLE]]
        self._cells = [
            [row[i] for row in self._rows if row[i] is not None and row[i] not in DASHES]
            for i in range(len(layout.headers))
        ]
        self._drop_contradicted()
        self._find_title()
        if "title" in self.found:
            self._find_id()
            self._find_times()
            for meaning, suits in _SUITS.items():
                self._by_header(meaning, suits)
            self._find_people()
            self._by_content("abstract", looks.prose, headless=True)
            self._by_content("email", looks.emails, headless=True)
            self._by_content("affiliation", looks.institutions, headless=True)

    def _free(self) -> list[int]:
        taken = {*self.found.values(), *self._chosen}
        headers = enumerate(self.layout.headers)
        return [
            i
            for i, header in headers
            if self._cells[i] and i not in taken and not header.startswith(EXTRA_MARK)
        ]

    def _closeness(self, index: int, meaning: str) -> int:
        header = self.layout.headers[index]
        known = self.layout.sheet.match(header)
        return 3 if known and known[1].name == meaning else vocabulary.closeness(header, meaning)

    def _by_header(self, meaning: str, suits: Callable[[Cells], float], words: str = "") -> None:
        hints = {i: self._closeness(i, words or meaning) for i in self._free()}
        fitting = [i for i, hint in hints.items() if hint and suits(self._cells[i]) >= 0.5]
        if fitting and meaning not in self.found:
            self.found[meaning] = max(fitting, key=hints.__getitem__)

    def _by_content(
        self, meaning: str, suits: Callable[[Cells], float], headless: bool = False
    ) -> None:
        """With `headless`, only a column that has no header will do."""
        if meaning in self.found:
            return
        headers = self.layout.headers
        scores = {
            i: suits(self._cells[i])
            for i in self._free()
            if not (headless and headers[i]) and not vocabulary.is_about_else(headers[i])
            if not vocabulary.closeness(headers[i], "chair")
            if 2 * len(self._cells[i]) > len(self._rows) or meaning == "title"
        }
        if scores and scores[best := max(scores, key=scores.__getitem__)] >= 0.7:
            self.found[meaning] = best
            self.by_values.append(best)

    def _drop_contradicted(self) -> None:
        for name, index in self.layout.columns.items():
            cells = self._cells[index]
            if cells and index not in self._chosen and self._contradicts(name, cells):
                del self.found[name]

    def _contradicts(self, name: str, cells: Cells) -> bool:
        if name == "title":
            return looks.honorifics(cells)
        if name in ("authors", "speaker"):
            return looks.no_people(cells)
        if name == "date":
            return _day_or_number(cells) < 0.5
        parse = self.layout.sheet.by_name[name].kind.parse
        return looks.share(cells, lambda cell: [parse(cell, "")]) < 0.5

    def _find_title(self) -> None:
        self._by_header("title", lambda cells: looks.labels(cells) * (not looks.honorifics(cells)))
        # One column with no telling header could be any text at all.
        if "title" in self.found or len(self._cells) == 1:
            return
        # "Paper" and "Topic" may head the titles, where nothing else does.
        spare = any(looks.titles(self._cells[i]) >= 0.5 for i in self._free())
        for name in ("id", "topics", "session title", *(() if spare else ("abstract",))):
            if (index := self.found.get(name)) is None or index in self._chosen:
                continue
            if looks.titles(self._cells[index]) >= 0.6 and looks.variety(self._cells[index]) > 0.8:
                self.found["title"] = self.found.pop(name)
                self.by_values.append(index)
                return
        self._by_content("title", lambda cells: 0.3 + 0.7 * looks.titles(cells) * self._full(cells))

    def _full(self, cells: Cells) -> float:
        return min(1, 1.3 * len(cells) / len(self._rows)) * (0.8 + 0.2 * looks.variety(cells))

    def _pairs(self, index: int) -> tuple[int, int, int]:
        """How many distinct ids, titles and pairs of them there are, in the rows with both."""
        title = self.found["title"]
        pairs = {(r[index], r[title]) for r in self._rows if None not in (r[index], r[title])}
        return len({i for i, _ in pairs}), len({own for _, own in pairs}), len(pairs)

    def _identifies(self, index: int, slips: int) -> bool:
        ids, titles, pairs = self._pairs(index)
        every = len({row[self.found["title"]] for row in self._rows} - {None})
        return pairs - ids <= slips and 0.9 * pairs <= titles >= 0.9 * every

    def _find_id(self) -> None:
        """An id names one title. One that names several is a person's or a session's."""
        now = self.found.get("id")
        if now is not None and (now in self._chosen or len(set(self._pairs(now)[::2])) == 1):
            return
        # With no other id, one that was typed twice does not rule a column out.
        slips = math.ceil(len(self._rows) / 30) if now is None and len(self._rows) > 5 else 0
        coded = (i for i in self._free() if looks.codes(self._cells[i]) == 1)
        fitting = [i for i in coded if self._identifies(i, slips * bool(self._closeness(i, "id")))]
        if named := [i for i in fitting if self._closeness(i, "id")]:
            # A manuscript's number outlasts the code of its place in the programme.
            own = re.compile("paper|manuscript|submission|abstract|contribution", re.IGNORECASE)
            self.found["id"] = max(named, key=lambda i: bool(own.search(self.layout.headers[i])))
        elif now is not None and 2 * self._pairs(now)[0] <= self._pairs(now)[2] > 3:
            del self.found["id"]
        elif now is None and not self.layout.header_row and fitting:
            self.found["id"] = fitting[0]
            self.by_values.append(fitting[0])

    def _find_times(self) -> None:
        """Dates and times only count together, since either alone may be a submission's."""
        before, seen = dict(self.found), len(self.by_values)
        self._by_header("end", looks.clocks)
        self._by_header("date", _day_or_number)
        self._by_header("start", looks.clocks)
        if "date" not in self.found and "start" not in before:
            self._by_content("date", looks.days, headless=True)
        self._by_content("start", looks.clocks, headless=True)
        self._by_header("room", lambda cells: looks.share(cells, lambda c: len(to_text(c)) < 80))
        self._by_content("room", looks.rooms)
        start = self._cells[self.found["start"]] if "start" in self.found else []
        date = self._cells[self.found["date"]] if "date" in self.found else []
        whole = bool(start) and ("date" in self.found or looks.moments(start) >= 0.5)
        headed = bool(start) and any(looks.days([c]) for row in self._rows if (c := _alone(row)))
        moments = not start and looks.moments(date) >= 0.5 and {"room", "end"} & self.found.keys()
        stamps = looks.moments(start) >= 0.5 and not {"room", "end"} & self.found.keys()
        one_day = bool(start) and "date" not in self.found and not looks.moments(start)
        if (whole or headed or moments or one_day) and looks.planned(start or date) and not stamps:
            self._track_as_room()
            self._by_header("chair", looks.labels)
            self._by_header("position", lambda c: looks.share(c, lambda n: to_number(n, True) > 0))
        else:
            self.found, self.by_values = before, self.by_values[:seen]

    def _track_as_room(self) -> None:
        for name in (TRACK_AS_TOPIC, "track"):
            index = self.found.get(name)
            if index is None or index in self._chosen or "room" in self.found:
                continue
            if looks.rooms(self._cells[index]) >= 0.5:
                self.found["room"] = self.found.pop(name)
            else:
                # A placed paper's track is only its topic, as a session may mix tracks.
                self.found[TRACK_AS_TOPIC] = self.found.pop(name)

    def _find_people(self) -> None:
        def names(cells: Cells) -> float:
            return 2 * looks.people(cells)

        if "family name" in self.found:
            return
        # "First author" beside "Authors" adds nothing, but alone it is better than nobody.
        self._by_header("authors", names)
        self._prefer_affiliated()
        self._by_header("speaker", names)
        if self.found.keys().isdisjoint(_PEOPLE):
            self._by_header("authors", names, words="name")
        if self.found.keys().isdisjoint(_PEOPLE) and not any(map(person_part, self.layout.headers)):
            self._by_content("authors", lambda c: looks.people(c) * min(1, 2 * looks.variety(c)))

    def _prefer_affiliated(self) -> None:
        """CMT and EDAS list the authors twice, once with their affiliations."""
        now = self.found.get("authors")
        if now is None or now in self._chosen or looks.affiliated(self._cells[now]) >= 0.5:
            return
        for i in self._free():
            cells = self._cells[i]
            fuller = "affil" in self.layout.headers[i].casefold() and self._closeness(i, "authors")
            if fuller and min(looks.people(cells), looks.affiliated(cells)) >= 0.5:
                self.found["authors"] = i


def _day_or_number(cells: Cells) -> float:
    return looks.share(cells, lambda c: looks.days([c]) or re.fullmatch(r"[1-3]?\d", plain(c)))


def _alone(row: Cells) -> Value:
    cells = [cell for cell in row if cell is not None]
    return cells[0] if len(cells) == 1 else None
