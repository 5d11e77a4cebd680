"""The sheet for people to read and print: rooms across, blocks down, a day to a page."""

from __future__ import annotations

import datetime as dt
from collections import defaultdict
from math import ceil
from unicodedata import east_asian_width

from scheduler_core.messages import Message
from scheduler_core.programme.problem import Block, FixedItem
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.people import speaker_of
from scheduler_core.programme.problem.timetable import Sitting, Timetable, clock
from scheduler_core.programme.rules.catalogue import GRADED_RULES
from scheduler_core.programme.workbook.sheets import GRID
from scheduler_core.rules import Report
from scheduler_core.tables.writing import HEADER, TINTS, Writer

ROOMS_A_PAGE = 6
COLUMN_WIDTH = 34
LINE_POINTS = 12
# What fits down one page once six rooms are scaled to its width.
PAGE_POINTS = 760
_CELL = {"text_wrap": True, "valign": "top", "font_size": 9, "border": 1, "border_color": "#C4CAD3"}


def add_grid(writer: Writer, facts: Facts, timetable: Timetable, report: Report | None) -> None:
    grid = _Grid(writer, facts, timetable, report)
    days: dict[dt.date, list[Block | FixedItem]] = defaultdict(list)
    entries: list[Block | FixedItem] = [*facts.blocks.values(), *facts.problem.fixed_items]
    for entry in sorted(entries, key=lambda entry: (entry.date, entry.start)):
        days[entry.date].append(entry)
    for date, own in days.items():
        grid.add_day(date, own)


def _lines(text: str) -> int:
    def width(line: str) -> int:
        return len(line) if line.isascii() else sum(1 + (east_asian_width(c) in "WF") for c in line)

    return sum(1 + width(line) // (COLUMN_WIDTH + 2) for line in text.split("\n"))


class _Grid:
    def __init__(
        self, writer: Writer, facts: Facts, timetable: Timetable, report: Report | None
    ) -> None:
        self.writer, self.facts, self.timetable = writer, facts, timetable
        used = {room for _, room in timetable.sittings}
        self.rooms = [room for room in facts.rooms if room in used]
        self.tints = {topic: TINTS[n % len(TINTS)] for n, topic in enumerate(facts.topics)}
        faults = report.violations if report else ()
        self.faulty = {
            i for v in faults if v.rule.hard and v.rule not in GRADED_RULES for i in v.items
        }
        self.row, self.used_points = 1, 0.0
        self.breaks: list[int] = []
        self.page = page = writer.page(GRID.name)
        page.hide_gridlines(2)
        page.set_margins(0.4, 0.4, 0.5, 0.5)
        page.set_column(0, 0, 13)
        page.set_column(1, max(1, len(self.rooms)), COLUMN_WIDTH)
        page.set_print_scale(62)
        # Seven rooms print as four and three, and the rooms of one block on successive pages.
        across = ceil(len(self.rooms) / ceil(len(self.rooms) / ROOMS_A_PAGE)) if self.rooms else 1
        page.set_v_pagebreaks(list(range(1 + across, 1 + len(self.rooms), across)))
        page.print_across()
        page.set_footer("&C&P / &N")
        page.freeze_panes(1, 1)
        page.repeat_rows(0)
        page.repeat_columns(0)
        for column, room in enumerate(["", *self.rooms]):
            writer.put(page, 0, column, room, writer.style(**HEADER, align="center"))

    def add_day(self, date: dt.date, entries: list[Block | FixedItem]) -> None:
        if self.row > 1:
            self._new_page()
        self._day_band(date)
        for entry in entries:
            if isinstance(entry, Block):
                self._block(entry)
            else:
                hours = f"{clock(60 * entry.start)}–{clock(60 * entry.end)}"
                text = " · ".join(filter(None, (entry.title, entry.room, entry.place)))
                self._band(hours, text, {"bold": True, "font_size": 9, "bg_color": "#EDEFF2"}, 20)

    def _day_band(self, date: dt.date) -> None:
        band = {"bold": True, "font_size": 12, "font_color": "#FFFFFF", "bg_color": "#2F4562"}
        self._band(str(date), self.facts.settings.name, band, 22)

    def _new_page(self) -> None:
        self.breaks.append(self.row)
        self.page.set_h_pagebreaks(self.breaks)
        self.used_points = 0

    def _band(self, label: str, text: str, look: dict[str, object], points: int) -> None:
        style = self.writer.style(**look, valign="vcenter")
        for column, value in enumerate([label, text, *[""] * (len(self.rooms) - 1)]):
            self.writer.put(self.page, self.row, column, value, style)
        self.page.set_row(self.row, points)
        self.row += 1
        self.used_points += points

    def _block(self, block: Block) -> None:
        sittings = [self.timetable.sittings.get((block.id, room)) for room in self.rooms]
        columns = [self._texts(block, sitting) if sitting else [] for sitting in sittings]
        if not (depth := max(map(len, columns), default=0)):
            return
        heights = [
            min(400, 4 + LINE_POINTS * max(_lines(texts[n]) for texts in columns if n < len(texts)))
            for n in range(depth)
        ]
        if 100 < self.used_points > PAGE_POINTS - sum(heights):
            self._new_page()
        label = f"{clock(60 * block.start)}–{clock(60 * block.end)}\n{block.id}"
        if not self.used_points:
            self._day_band(block.date)
        self.writer.put(self.page, self.row, 0, label, self.writer.style(**_CELL, bold=True))
        for column, (sitting, texts) in enumerate(zip(sittings, columns, strict=True), 1):
            for n, text in enumerate(texts if sitting else ()):
                assert sitting
                look: dict[str, object] = {}
                if n == 0:
                    look = {
                        "bold": True,
                        "bg_color": self.tints.get(sitting.session.topic, TINTS[0]),
                    }
                elif sitting.papers[n - 1] in self.faulty:
                    look, text = {"font_color": "#A61B1B"}, f"⚠ {text}"
                self.writer.put(
                    self.page, self.row + n, column, text, self.writer.style(**_CELL, **look)
                )
        for n, height in enumerate(heights):
            self.page.set_row(self.row + n, max(height, 28))
        self.row += depth
        self.used_points += sum(heights)

    def _texts(self, block: Block, sitting: Sitting) -> list[str]:
        session = sitting.session
        chair = str(Message("Chair: %(name)s", name=session.chair)) if session.chair else ""
        hours = f"{clock(sitting.start)}–{clock(sitting.end)}"
        texts = ["\n".join(filter(None, (session.title or session.topic, hours, chair)))]
        for i in sitting.papers:
            paper = self.facts.presentations[i]
            speaker = speaker_of(paper)
            time = "" if block.posters else clock(self.timetable.talks[i].start) + "  "
            texts.append(f"{time}{paper.title}\n{speaker.name + ' · ' if speaker else ''}{i}")
        return texts
