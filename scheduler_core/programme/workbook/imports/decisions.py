"""Which rows of an export belong in a programme, unless the organiser chooses otherwise."""

from __future__ import annotations

import re
from collections.abc import Collection

from scheduler_core.tables.values import DASHES, CellError, plain, to_flag

_REFUSED = re.compile(
    r"reject|withdr|declin|cancel|delet|not ?accept|unaccept|^no$|^false$|^×$"
    r"|不採|不受理|否|却下|取り?下|取り?消|辞退|撤回|キャンセル"
)
_ACCEPTED = re.compile(r"accept|confirm|camera|^yes$|^true$|^[○〇◯]$|採択|採録|受理|採用")
_UNDECIDED = re.compile(
    r"^$|^-$|^none$|no ?decision|undecided|unspecified|submitted|draft|pending|await|review"
    r"|wait|revis|maybe|on hold|nominated|^active$|未定|保留|審査|査読中"
)


def accepted(decisions: Collection[str]) -> list[str]:
    """All but the refused and, once anything is decided, the undecided.

    Words such as "Oral" and "Poster" are kept: many committees write only the form of the talk.
    """
    words = {decision: plain(decision).casefold() for decision in decisions}
    kept = [decision for decision, word in words.items() if not _REFUSED.search(word)]
    flags = {d: _flag(d) for d in kept if not _UNDECIDED.search(words[d]) and d not in DASHES}
    # In a column of codes with no "yes", "F" may mean a full paper rather than false.
    coded = None in flags.values() or "f" in words.values()
    if True in flags.values() or not coded:
        kept = [decision for decision in kept if flags.get(decision) is not False]
    decided = [d for d in kept if _ACCEPTED.search(words[d]) or not _UNDECIDED.search(words[d])]
    return decided or kept


def not_deleted(marks: Collection[str]) -> list[str]:
    return [mark for mark in marks if not mark or _flag(mark) is False]


def _flag(mark: str) -> bool | None:
    try:
        return to_flag(mark)
    except CellError:
        return None


def every(values: Collection[str]) -> Collection[str]:
    return values
