"""A sheet laid out for the eye: headings between papers, and cells that are filled only once."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from scheduler_core.messages import Message
from scheduler_core.programme.workbook.imports.days import is_day
from scheduler_core.programme.workbook.imports.plausibility import is_nobody
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.values import plain, to_line

# Where a row's day waits for its date.
DAY_LABEL = "day label"
MEAL = re.compile(
    r"lunch|dinner|breakfast|banquet|mittag|d[eé]jeuner|almo[cç]o|almuerzo|pranzo|昼|懇親会|午餐|점심",
    re.IGNORECASE,
)
BREAK = re.compile(
    r"\bbreak\b|\bcoffee\b|paus[ae]\b|intervalo|descanso|休憩|茶歇|휴식", re.IGNORECASE
)
# The whole title, as "Coffee and sleep" is a paper.
_BREAK_TITLE = re.compile(
    r"(?:(?:morning|afternoon|short|coffee|tea|lunch|conference|and|&|/) ?)*"
    r"(?:break|coffee|lunch|dinner|breakfast|banquet)(?: ?\(.*\))?"
    r"|(?:kaffee|mittags)?pause(?:[ -]café)?|pausa(?: caff?[eèé]| pranzo)?|intervalo|descanso"
    r"|d[eé]jeuner|almo[cç]o|almuerzo|pranzo|昼?休[憩み]|昼食|懇親会|茶歇|午餐|휴식|점심",
    re.IGNORECASE,
)
_SESSION = re.compile(r"(?:\w+ )?(?:sess?i[oó]ne?|sess[aã]o)\b|.{0,8}セッション", re.IGNORECASE)
_DAY = ("date", DAY_LABEL)
_OF_A_SESSION = ("start", "end", "room", "session title", "chair")


def people_text(row: Record) -> str:
    names = (name for name in ("authors", "speaker", "family name") if name in row.layout.columns)
    return " ".join(filter(None, (to_line(row.cell(name)) for name in names)))


def carry_down(book: Book, rows: Sequence[Record]) -> tuple[list[Record], list[Record]]:
    """The rows of papers with what stands above them, and the untitled rows that take up time."""
    for row in rows:
        _read_lone_cell(row)
    gaps = [not after["start"] for row, after in pairwise(rows) if row["start"] and row["title"]]
    sparse = sum(gaps) > 1 and 2 * sum(gaps) >= len(gaps)
    peopled = 3 * sum(bool(people_text(row)) for row in rows) >= len(rows)
    papers: list[Record] = []
    items: list[Record] = []
    carried = 0
    day: dict[str, Any] = {}
    session: dict[str, Any] = {}
    for row, after in zip(rows, [*rows[1:], None], strict=True):
        own = {name: row[name] for name in _OF_A_SESSION if row[name] not in (None, "")}
        if dated := {name: row.values[name] for name in _DAY if row.values.get(name)}:
            day, session = dated, session if dated == day else {}
        untitled = _is_untitled(row) and bool(own or dated)
        followed = bool(after and after["title"] and not after["start"])
        heading = untitled and not _is_break(row) and (followed or "start" not in own)
        if heading:
            session = own if "start" in own or "start" not in session else session | own
            continue
        above = {} if untitled or ("start" in own and "start" in session) else session
        above = above | (day if "start" in own | above else {})
        if missing := {k: v for k, v in above.items() if row.values.get(k) in (None, "")}:
            row.values |= missing
            carried += 1
        if "start" in own and (sparse or "start" in session):
            session = own if sparse and not untitled else {}
        # With its own date and session, an untitled row is an item under the session's name.
        named = row["session title"] and "date" in dated
        pause = (untitled and not named) or (peopled and _is_titled_break(row))
        (items if pause and row["start"] else papers).append(row)
    if carried:
        message = Message(
            "Rows that take a day, time or session from above: %(count)s.", count=carried
        )
        book.report("note", message, rows[0].layout.at(), "carried down")
    return papers, items


def _is_break(row: Record) -> bool:
    text = f"{people_text(row)} {row['session title']}"
    return len(text) < 50 and bool(BREAK.search(text) or MEAL.search(text))


def _is_titled_break(row: Record) -> bool:
    nobody = is_nobody(people_text(row)) and not row["abstract"]
    return nobody and bool(_BREAK_TITLE.fullmatch(row["title"]))


def _is_untitled(row: Record) -> bool:
    return not row["title"] and not row["abstract"] and (not people_text(row) or _is_break(row))


def _read_lone_cell(row: Record) -> None:
    """A day or a session may stand alone in any column. A date that is not whole is a label."""
    cells = [cell for cell in row.cells if cell is not None]
    text = plain(cells[0]) if len(cells) == 1 < len(row.layout.columns) else ""
    if text and not row["date"] and is_day(text) and not text.replace(".", "").isdigit():
        row.values, row.faults = {DAY_LABEL: text}, {}
    elif text and _SESSION.match(text) and (not row["title"] or re.search(r"\d|:", text[:20])):
        row.values, row.faults = {"session title": text}, {}
    elif "date" in row.faults:
        row.values[DAY_LABEL] = plain(row.cell("date"))
