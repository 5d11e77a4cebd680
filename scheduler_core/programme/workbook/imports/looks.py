"""What a column's values look like, whatever its header says. Each takes the filled cells."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from scheduler_core.programme.workbook.imports.days import is_day
from scheduler_core.programme.workbook.imports.plausibility import CJK, INSTITUTION
from scheduler_core.tables import dates, times
from scheduler_core.tables.table import Value
from scheduler_core.tables.values import CellError, plain, to_flag, to_text

Cells = Sequence[Value]

_BRACKETS = re.compile(r"[(（][^()（）]*[)）]")
_BETWEEN = re.compile(r"[;|、/#\n]|\s(?:and|und|et|y|e|&)\s")
_PARTICLE = re.compile(r"v[ao]n|d[aeiou][lnrs]?|l[aeo]s?|te[nr]|al|el|bint?i?|[a-z]+['’-]\w+")
# Words of titles, topics and places that are capitalised as names are.
_COMMON = re.compile(
    r"\b(?:the|an?(?= [a-z])|of|for|with|in|on|to|from|via|by|at|is|are|how|why|what|data|deep"
    r"|model|network|system|analysis|graph|search|language|design|science|theory|session|track"
    r"|room|paper|poster|oral|talk|united|accept|reject|main"
    r"|\w{3,}(?:tion|sion|ment|ics|ity|ogy|ness|ware|ical|ive|ence)|\w{5,}ing)s?\b",
    re.IGNORECASE,
)
_HONORIFIC = re.compile(
    r"(?:(?:assoc|asst|dr|prof(?:essor)?|mrs?|ms|miss|mx|ph\.?d)\.? ?)+|教授|准教授"
)
_ROOM = re.compile(
    r"\b(?:room|hall|auditori\w+|theat(?:re|er)|ballroom|salle|sala|salon|\w*saal|raum|aula|zaal"
    r"|amphi\w*|stage|track [a-z\d]|plenary)\b|会場|教室|号室|ホール|講堂|会议室|会场|호실",
    re.IGNORECASE,
)


def share(cells: Cells, test: Callable[[Value], object]) -> float:
    """Of the cells that pass the test without a CellError."""

    def passes(cell: Value) -> bool:
        try:
            return bool(test(cell))
        except CellError:
            return False

    return sum(map(passes, cells)) / max(1, len(cells))


def variety(cells: Cells) -> float:
    return len(set(cells)) / max(1, len(cells))


def _size(cell: Value) -> float:
    """In words, of which two Chinese or Japanese characters make one."""
    text = to_text(cell)
    return max(len(text.split()), len(CJK.findall(text)) / 2)


def _is_name(text: str, alone: bool) -> bool:
    text = text.strip(" *†‡○◯.0123456789¹²³⁴⁵")
    if CJK.search(text):
        return bool(re.fullmatch(r"[^\W\dのとをにはがa-z]{1,4} ?[^\W\dのとをにはがa-z]{1,3}", text))
    words = [word for word in text.split() if not _PARTICLE.fullmatch(word)]
    shaped = all(word[0].isupper() and re.fullmatch(r"[^\W\d][\w.'’-]*", word) for word in words)
    return shaped and 1 + alone <= len(words) <= 5 and not _COMMON.search(text)


def _is_people(cell: Value) -> bool:
    text = _BRACKETS.sub("", _BRACKETS.sub("", to_text(cell)[:600]))
    parts = [part for entry in _BETWEEN.split(text) for part in re.split("[,，]", entry)]
    parts = [p for p in parts if p.strip(" *") and not (len(parts) > 1 and INSTITUTION.search(p))]
    named = sum(_is_name(part, alone=not re.search("[,，]", text)) for part in parts)
    return bool(parts) and named >= 0.7 * len(parts) and not INSTITUTION.search(parts[0])


def people(cells: Cells) -> float:
    return share(cells, _is_people)


def affiliated(cells: Cells) -> float:
    return share(cells, lambda cell: re.search(r"[(（][^\W\d].+[)）]", to_text(cell)))


def no_people(cells: Cells) -> bool:
    """Such as a count of authors, or a yes under "Presenter"."""
    return share(cells, lambda c: plain(c).isdigit() or to_flag(c) is not None) > 0.5


def honorifics(cells: Cells) -> bool:
    return share(cells, lambda cell: _HONORIFIC.fullmatch(plain(cell).lower())) > 0.5


def titles(cells: Cells) -> float:
    def fits(cell: Value) -> bool:
        text = to_text(cell)
        wordy = 2 * sum(map(str.isalpha, text)) > len(text) and "://" not in text
        return wordy and 2 <= _size(cell) <= 40 and "@" not in text and not is_day(cell)

    lists = share(cells, lambda cell: len(re.findall("[,;|、]", to_text(cell))) > _size(cell) / 4)
    return share(cells, fits) * min(1, 2 * variety(cells)) * (1 - 0.8 * max(people(cells), lists))


def prose(cells: Cells) -> float:
    return share(cells, lambda cell: _size(cell) > 40)


def codes(cells: Cells) -> float:
    return share(cells, lambda cell: re.fullmatch(r"[\w#./:-]{1,40}", plain(cell)))


def labels(cells: Cells) -> float:
    """Short texts, such as topics and rooms have."""
    return share(cells, lambda cell: _size(cell) <= 40 and re.search(r"[^\W\d]", to_text(cell)))


def days(cells: Cells) -> float:
    return share(cells, is_day)


def clocks(cells: Cells) -> float:
    """Times that say that they are, unlike a bare 9."""
    return share(cells, lambda c: not plain(c).replace(".", "").isdigit() and times.to_span(c))


def moments(cells: Cells) -> float:
    return share(cells, lambda cell: dates.readings(cell) and dates.split_moment(cell)[1])


def planned(cells: Cells) -> bool:
    """Sessions start at round times, and submissions arrive at any."""
    return share(cells, lambda cell: times.to_span(cell)[0] % 5 == 0) >= 0.6


def rooms(cells: Cells) -> float:
    return share(cells, lambda cell: _size(cell) <= 6 and _ROOM.search(to_text(cell)))


def emails(cells: Cells) -> float:
    return share(cells, lambda cell: re.search(r"\w@[\w-]+\.\w", to_text(cell)[:300]))


def institutions(cells: Cells) -> float:
    return share(cells, lambda cell: INSTITUTION.search(to_text(cell)[:300]) and _size(cell) < 60)
