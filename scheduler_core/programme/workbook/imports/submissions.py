"""Papers from rows: one row each, one row for each author, or with authors in a second table."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from scheduler_core.findings import listed
from scheduler_core.messages import Message
from scheduler_core.programme.problem import Paper, Person, Problem
from scheduler_core.programme.workbook.imports.author_columns import (
    is_by_author,
    keep_as_text,
    people_in,
    with_details,
)
from scheduler_core.programme.workbook.imports.grammars import EMAIL
from scheduler_core.programme.workbook.imports.ids import settle_ids
from scheduler_core.programme.workbook.imports.numbered_columns import CO_AUTHORS
from scheduler_core.programme.workbook.imports.raw_names import once_each
from scheduler_core.programme.workbook.paper_sheets import TRACK_AS_TOPIC
from scheduler_core.tables import limits
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.layout import Layout
from scheduler_core.tables.names import name_key
from scheduler_core.tables.records import record_of
from scheduler_core.tables.schema import header_key
from scheduler_core.tables.totals import TOTAL
from scheduler_core.tables.values import DASHES, to_id

_NOT_AUTHORS = {"nonauthor", "non-author"}
_OF_A_PAPER = ("abstract", "keywords", "topics")
_PLACE = ("block", "room", "date", "start")


def group_rows(book: Book, records: Iterable[Record], known: Problem) -> dict[str, list[Record]]:
    """The rows of each paper, by id. Further rows of a paper may only add authors."""
    groups: list[list[Record]] = []
    by_id: dict[str, list[Record]] = {}
    untitled = []
    for record in records:
        last = groups[-1] if groups and groups[-1][0].layout is record.layout else None
        same = record["title"] and last and (record["id"], record["title"]) == _key(last[0])
        group = by_id.get(record["id"]) if record["id"] and not same else last
        if group and adds_author(group, record):
            group.append(record)
        elif book.lenient and group and record["id"] and record.cells == group[0].cells:
            book.set_aside(Message("This row repeats %(place)s.", place=group[0].at()), record.at())
            continue
        elif record["title"] or (record["session title"] and record["date"]):
            groups.append([record])
            by_id.setdefault(record["id"], groups[-1])
        else:
            untitled.append(record)
            continue
        book.keep_faults_as_text(record)
    _report_untitled(book, untitled, len(groups))
    if len(groups) > limits.RECORDS:
        book.error(
            Message(
                "There are %(count)s papers; the limit is %(limit)s.",
                count=f"{len(groups):,}",
                limit=f"{limits.RECORDS:,}",
            )
        )
        book.finish()
    settle_ids(book, [rows[0] for rows in groups], known)
    return {rows[0]["id"]: rows for rows in groups}


def _key(record: Record) -> tuple[str, str]:
    return record["id"], record["title"]


def _report_untitled(book: Book, rows: Sequence[Record], papers: int) -> None:
    """A few are set aside. Where they outnumber the papers, the column is the wrong one."""
    bare = [row for row in rows if book.lenient and row["id"] and not _is_remark(row)]
    bare = [row for row in bare if row.cells.count(None) == len(row.cells) - 1]
    if bare:
        message = Message(
            "Rows with nothing but an id are left out: %(rows)s.",
            rows=listed(str(row.row) for row in bare),
        )
        book.report("note", message, bare[0].layout.at(), "left out")
    skipped = set(map(id, bare))
    others = [row for row in rows if id(row) not in skipped]
    report = book.set_aside if sum(not _is_remark(row) for row in others) <= papers else book.error
    for row in others:
        if _is_remark(row):
            message = Message("This row has no title and looks like a remark, so it is left out.")
            book.report("warning", message, row.at(), "remark")
        else:
            report(Message("This paper has no title."), row.at("title"))


def adds_author(group: list[Record], record: Record) -> bool:
    first = group[0]
    if record["title"] not in ("", first["title"]) or record.layout is not first.layout:
        return False
    # A talk whose title is still to come has its own abstract, keywords or topics.
    own = any(record[name] and record[name] != first[name] for name in _OF_A_PAPER)
    if own and not (record["id"] or record["title"]):
        return False
    # With no time beside it, a column such as "Location" may be the author's.
    timed = first["block"] or first["date"] or first["start"]
    if timed and any(record[name] not in (None, "", first[name]) for name in _PLACE):
        return False
    if record["family name"] or record["given name"] or record["iscontact"]:
        return True
    one_each = len(record["authors"].people) == 1 == len(first["authors"].people)
    return one_each and all(record["authors"] != row["authors"] for row in group)


def _is_remark(record: Record) -> bool:
    """Such as a heading between rows, or a total below them."""
    cells = [cell for cell in record.cells if cell is not None]
    text = str(cells[0]) if cells else ""
    return bool(TOTAL.match(text) or (len(cells) == 1 and re.search(r"[\s:：※#]", text)))


def by_paper(
    book: Book, records: Iterable[Record], known: Iterable[str]
) -> dict[str, list[Record]]:
    """The rows of a second table by paper. Those of papers that were filtered out are dropped."""
    ids = set(known)
    for layout, rows in book.left_out.items():
        if "id" in layout.columns:
            ids.update(to_id(row[layout.columns["id"]]) for _, row in rows)
    grouped: dict[str, list[Record]] = defaultdict(list)
    for record in records:
        if record["paper"] not in ids and record["paper"] not in grouped:
            message = Message("There is no paper “%(id)s”.", id=record["paper"])
            book.report("warning", message, record.at("paper"), "unknown paper")
        grouped[record["paper"]].append(record)
    return grouped


def rank_starred_topics(records: Iterable[Record]) -> None:
    """Where a star marks each paper's primary topic, as in CMT, put that first and drop the star.

    Elsewhere the star is part of the name, as in "Search and A*".
    """
    by_layout: dict[Layout, list[Record]] = defaultdict(list)
    for record in records:
        if record["topics"]:
            by_layout[record.layout].append(record)
    for layout, rows in by_layout.items():
        names = {topic for row in rows for topic in row["topics"]}
        starred = {name: name[:-1].rstrip() for name in names if name.endswith("*")}
        usual = 2 * sum(not starred.keys().isdisjoint(row["topics"]) for row in rows) > len(rows)
        from_cmt = "subjectarea" in header_key(layout.at(None, "topics").column)
        if usual and (from_cmt or not names.isdisjoint(starred.values())):
            for row in rows:
                ranked = sorted(row["topics"], key=lambda topic: topic not in starred)
                row.values["topics"] = tuple(starred.get(topic, topic) for topic in ranked)


def tracks_as_topics(records: Iterable[Record]) -> None:
    """An export's track also serves a paper that has no topic, and stays among its columns."""
    for record in records:
        if record["track"] and not record[TRACK_AS_TOPIC]:
            record.values[TRACK_AS_TOPIC] = record["track"]
            keep_as_text(record, "track")


def build_paper(
    book: Book, rows: Sequence[Record], author_rows: Sequence[Record], topics: Sequence[str]
) -> Paper:
    first = rows[0]
    people: list[Person] = []
    speaker = ""
    for row in author_rows or rows:
        if name_key(row["iscontact"]) not in _NOT_AUTHORS:
            own = people_in(book, row, by_author=bool(author_rows) or len(rows) > 1)
            people += own
            # The names may have lost their footnote numbers since they were marked.
            written = zip(row["authors"].people, own, strict=False)
            marked = [new for old, new in written if old.name == row["authors"].speaker]
            if row.layout.sheet is not first.layout.sheet and row["presents"]:
                marked = own
            speaker = speaker or (marked[0].name if marked else "")
    speaker = next((person.name for person in first["speaker"].people), speaker)
    # Our own workbook may name a speaker beside empty authors, but never with an affiliation.
    affiliated = first["affiliation"] or any(p.affiliation for p in first["speaker"].people)
    if not people and speaker and (affiliated or "authors" not in first.layout.columns):
        people = with_details(book, first, first["speaker"], by_author=False)
        speaker = ""
    people = once_each(book, first, [*people, *first.values.get(CO_AUTHORS, ())])
    if not is_by_author(first):
        keep_as_text(first, "given name", "family name")
    if not people:
        keep_as_text(first, "affiliation")
    named = [*first["topics"], *first["other topics"], *topics] or [
        *filter(None, [first[TRACK_AS_TOPIC]])
    ]
    title = first["title"]
    emails = EMAIL.findall(first["email"])
    return record_of(
        Paper,
        first,
        title=first["session title"]
        if (title in DASHES or not title) and first["session title"]
        else title,
        authors=tuple(people),
        speaker=speaker,
        email="" if len(rows) > 1 or len(emails) > 1 or is_by_author(first) else first["email"],
        topics=tuple(dict.fromkeys(topic for topic in named if topic not in {"", *DASHES})),
        abstract="" if first["abstract"] in DASHES else first["abstract"],
    )
