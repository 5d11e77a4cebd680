"""What groups an export's papers: lists of topics in one cell, and sessions with no times."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from itertools import pairwise

from scheduler_core.findings import Finding
from scheduler_core.messages import Message
from scheduler_core.programme.workbook.paper_sheets import TRACK_AS_TOPIC
from scheduler_core.tables.book import Book, Record
from scheduler_core.tables.questions import Interview, Question
from scheduler_core.tables.values import DASHES, to_list

_LAST = re.compile(r"(?:and|or|&) ")


def split_lists(book: Book, rows: Sequence[Record]) -> None:
    """At bars, as MiniConf writes them, and topics at commas where the parts recur."""
    for name in ("topics", "other topics", "keywords"):
        own = [r for r in rows if r[name] and not r.layout.table.choices.styles.get(name)]
        for row in own:
            parts = (part.strip() for item in row[name] for part in item.split("|"))
            row.values[name] = tuple(filter(None, parts))
        if name == "keywords" or any(len(row[name]) != 1 for row in own):
            continue
        if lists := _at_commas([row[name][0] for row in own]):
            for row in own:
                row.values[name] = lists[row[name][0]]
            message = Message("Commas are taken to separate topics, as the parts recur.")
            book.report("note", message, own[0].layout.at(None, name), "topics")


def _at_commas(cells: Collection[str]) -> dict[str, tuple[str, ...]]:
    """Empty where the commas belong to the topics' names."""
    parts = {cell: to_list(cell, commas=True) for cell in cells}
    uses = Counter(part for own in parts.values() for part in own)
    pairs = Counter(pair for own in parts.values() for pair in pairwise(own))
    lists = {cell: _rejoined(own, uses, pairs) for cell, own in parts.items()}
    uses = Counter(part for own in lists.values() for part in own)
    split = [part for own in lists.values() if len(own) > 1 for part in own]
    recur = 2 * sum(uses[part] > 1 for part in split) >= len(split) > 0
    # A few names that many papers share are a committee's own, even if they start alike.
    settled = 3 * len(lists) <= len(cells) and not any(part in lists for part in split)
    return lists if recur and not settled else {}


def _rejoined(
    parts: Sequence[str], uses: Counter[str], pairs: Counter[tuple[str, str]]
) -> tuple[str, ...]:
    """Parts that never occur apart are one name, as in "Law, Justice, and Ethics"."""
    names = list(parts[-1:])
    for one, other in reversed(list(pairwise(parts))):
        bound = uses[one] == uses[other] == pairs[one, other]
        closing = any(map(_LAST.match, names[0].split(", ")))
        if _LAST.match(other) or (bound and (uses[one] > 1 or closing)):
            names[0] = f"{one}, {names[0]}"
        else:
            names.insert(0, one)
    return tuple(names)


def offer_sessions(book: Book, rows: Sequence[Record], interview: Interview) -> None:
    """Sessions that have no place may be kept together, or serve as topics."""
    own = [row for row in rows if row["session title"] and row["session title"] not in DASHES]
    names = {row["session title"] for row in own}
    if not 1 < len(names) < len(own) or any(row["room"] and row["date"] for row in own):
        return
    alone = not any(row["topics"] or row[TRACK_AS_TOPIC] or row["track"] for row in rows)
    question = Question(
        "sessions",
        Message("Sessions"),
        Message("The file's sessions (%(count)s) are", count=len(names)),
        options={
            "": Message("only kept as text"),
            "groups": Message("groups, whose talks stay together"),
            "topics": Message("topics"),
        },
        pressing=alone,
    )
    answer = interview.ask(question)
    for row in own if answer else ():
        name = row["session title"]
        row.values |= {"group": name} if answer == "groups" else {"topics": (name,)}
    if alone and not answer:
        message = Message("These sessions have no times, so they are only kept as text.")
        advice = Message(
            "They can be groups or topics: choose in the preview, or change the column's header."
        )
        at = own[0].layout.at(None, "session title")
        book.findings.append(Finding("sessions", "note", message, advice, location=at))


def drop_clashing_orders(rows: Sequence[Record]) -> None:
    """An order that starts again in each of the file's sessions is no order within a topic."""
    places: dict[object, list[int]] = defaultdict(list)
    for row in rows:
        if row["order"]:
            places[row["group"] or row["topics"][:1]].append(row["order"])
    if any(len(set(own)) < len(own) for own in places.values()):
        for row in rows:
            if row["order"]:
                row.values["position"] = row["position"] or row["order"]
                row.extra[row.at("order").column] = str(row.values.pop("order"))
