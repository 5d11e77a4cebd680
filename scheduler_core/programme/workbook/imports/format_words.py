"""What committees call the ways to present a paper."""

from __future__ import annotations

import re
from collections.abc import Collection

from scheduler_core.programme.problem import POSTER, TALK
from scheduler_core.tables.values import DASHES, plain

_POSTER = re.compile(
    r"\b(?:e-?)?p[oóô]ster|\bd[eé]mo(?:s|nstrations?)?\b|\binteractive\b|\bexhibit|\baffiche|\bplakat"
    r"|ポスター|デモ|インタラクティブ|展示|海报|海報|墙报|壁報|포스터|постер|стендов",
    re.IGNORECASE,
)
# These fill a session with their like.
_APART = re.compile(
    r"\b(?:keynote|plenary|tutorial|workshop|panel|course|symposi|round ?table|sprint|training)"
    r"|基調|チュートリアル|ワークショップ|パネル|シンポジウム",
    re.IGNORECASE,
)
_TALK = re.compile(
    r"\b(?:oral[ae]?|talk|long|short|full|regular|spotlight|lightning|flash|invited|contributed"
    r"|lecture|note|\w*vortrag|ponencia|comunica\w+|charla|palestra)s?\b"
    r"|口頭|口演|講演|オーラル|ロング|ショート|一般発表|口头|报告|구두|устн",
    re.IGNORECASE,
)
_VERDICT = re.compile(
    r"\b(?:conditional(?:ly)?[ _-]+)?(?:accept(?:ed)?|confirmed)(?:[ _-]+(?:as|for)(?: an?)?\b)?"
    r"|採択|採録|受理|^.*\b20\d\d\b(?: conference)?",
    re.IGNORECASE,
)
_BOTH = re.compile(r"\s*(?:[+&,;、・]|\band\b|\bwith\b|および|と(?=ポスター))\s*", re.IGNORECASE)
_MINUTES = re.compile(r"(\d{1,3})[ -]?(?:min|分|'|′)|(\d(?:\.\d)?)[ -]?(?:h\b|hour|hr|時間)", re.I)
_CODE = re.compile(r"([^\W\d_]+)(?:[ _.:-]*\d.*|[ _.:-]+[A-Z])?")
# The letters that start the codes of sessions: oral, poster, interactive, demo and exhibition.
_TALK_CODES = {"o", "os", "or", "oral"}
_POSTER_CODES = {"p", "ps", "po", "is", "poster"}
_OTHER_POSTER_CODES = {"ds", "es", "ex"}


def is_format(text: str) -> bool:
    text = text.replace("_", " ")
    return any(words.search(text) for words in (_TALK, _POSTER, _APART, _MINUTES))


def kind_of(name: str, coded: bool = False) -> str:
    if coded and name.casefold() in _POSTER_CODES | _OTHER_POSTER_CODES:
        return POSTER
    # A "poster spotlight" is a talk, but a "short poster" is not.
    spoken = re.search(r"oral|talk|spotlight|teaser|pitch|口頭", name, re.IGNORECASE)
    return POSTER if _POSTER.search(name) and not spoken else TALK


def stands_apart(name: str) -> bool:
    return bool(_APART.search(name))


def minutes_in(name: str) -> int:
    """The length in a name such as "Talk (30 min)", or 0."""
    match = _MINUTES.search(plain(name))
    return int(match[1] or 60 * float(match[2])) if match else 0


def names_in(cell: str, decision: bool = False) -> tuple[str, ...]:
    """One format, or a talk and a poster. Of a decision, only what it says of the format."""
    name = re.sub(r"(?<!min)[.。]$", "", cell)
    if decision or _VERDICT.match(cell):
        name = _VERDICT.sub("", plain(cell).replace("_", " ")).strip(" -–:,/")
        name = name[1:-1].strip() if re.fullmatch(r"[(\[][^()]*[)\]]", name) else name
        name = name[:1].upper() + name[1:] if is_format(name) else ""
    parts = [part[:1].upper() + part[1:] for part in _BOTH.split(name)]
    if len(parts) == 2 and all(map(is_format, parts)) and len(set(map(kind_of, parts))) == 2:
        return tuple(sorted(parts, key=lambda part: kind_of(part) == POSTER))
    return () if not name or name in DASHES else (name[:100],)


def code_letters(cells: Collection[str]) -> dict[str, str]:
    """The letters of each code such as OS-1A or P12. Empty unless the column holds such codes."""
    found = {cell: _CODE.fullmatch(plain(cell)) for cell in cells}
    numbered = sum(bool(re.search(r"\d", cell)) and not minutes_in(cell) for cell in cells)
    if not all(found.values()) or 2 * numbered <= len(cells):
        return {}
    return {cell: match[1] for cell, match in found.items() if match}


def codes_tell_formats(cells: Collection[str]) -> bool:
    letters = {own.casefold() for own in code_letters(cells).values()}
    return bool(letters & _TALK_CODES and letters & _POSTER_CODES)
