"""Japanese words and the readings of names, from SudachiPy's small dictionary.

The dictionary is opened on first use. Any thread may call these functions.
"""

from __future__ import annotations

import re
import threading
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product
from typing import Any, NamedTuple

KANJI = re.compile("[々\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003134f]")
JAPANESE = re.compile(f"[ぁ-ゖァ-ヺｦ-ﾝ]|{KANJI.pattern}")
# Old and variant forms, which the small dictionary often lacks.
USUAL_KANJI = str.maketrans(
    "髙﨑嵜齋齊斎邊邉澤濱濵廣國櫻學德眞惠𠮷栁瀨龍嶋冨",
    "高崎崎斉斉斉辺辺沢浜浜広国桜学徳真恵吉柳瀬竜島富",
)
# Sudachi takes 49,149 bytes at once, and 65,535 after normalising, where 3 bytes may become 33.
_MOST_CHARACTERS = 1900
_PIECE = re.compile(rf".{{1,{_MOST_CHARACTERS}}}(?:\Z|(?<=[。．\s]))|.{{{_MOST_CHARACTERS}}}", re.S)
_SURROGATE = re.compile("[\ud800-\udfff]")
_KANA = re.compile("[ァ-ヺー]+")
_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}
_LONGEST_NAME = 12
# Sudachi refuses a second thread while one is at work.
_lock = threading.Lock()


class Morpheme(NamedTuple):
    """`part_of_speech` has six levels, as ("名詞", "固有名詞", "人名", "姓", "*", "*").

    `normal` is the dictionary's one spelling of the uninflected word. `reading` is in katakana
    where the word is known.
    """

    surface: str
    part_of_speech: tuple[str, ...]
    normal: str
    reading: str


@cache
def _sudachi() -> tuple[Any, Any]:
    from sudachipy import Dictionary

    dictionary = Dictionary(dict="small")
    return dictionary, dictionary.tokenizer()


def morphemes(text: str) -> list[Morpheme]:
    """The words of a text of any length, spaces and punctuation included."""
    found: list[Morpheme] = []
    for piece in _PIECE.findall(_SURROGATE.sub("\ufffd", text)):
        with _lock:
            found += [
                Morpheme(m.surface(), m.part_of_speech(), m.normalized_form(), m.reading_form())
                for m in _sudachi()[1].tokenize(piece)
            ]
    return found


def katakana(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(_KATAKANA)


def name_reading(name: str) -> str:
    """The likeliest reading of a person's name, as "ヤマダ タロウ", or "" if a part is unknown.

    It is a guess: many names have several readings.
    """
    parts = name_parts(name)
    readings = [part_readings(part, given=place > 0) for place, part in enumerate(parts)]
    return " ".join(own[0] for own in readings) if all(readings) else ""


def is_name_part(word: str) -> bool:
    """Whether the word alone is a family name or a given name."""
    return len(word) <= _LONGEST_NAME and any(kind in ("姓", "名") for kind, _ in _entries(word))


def name_parts(name: str) -> list[str]:
    """The family name and the given name, also where no space parts them."""
    parts = re.findall(r"[^\s・]+", unicodedata.normalize("NFKC", name))
    if len(parts) != 1 or not KANJI.search(whole := parts[0]) or len(whole) > _LONGEST_NAME:
        return parts

    def likelihood(cut: int) -> tuple[int, bool]:
        family, given = _entries(whole[:cut]), _entries(whole[cut:])
        known = 2 * any(kind == "姓" for kind, _ in family) + any(kind == "名" for kind, _ in given)
        return known, cut == 2

    if len(whole) < 2 or likelihood(cut := max(range(1, len(whole)), key=likelihood))[0] == 0:
        return parts
    if any(kind == "姓" for kind, _ in _entries(whole)):
        return parts
    return [whole[:cut], whole[cut:]]


@lru_cache(maxsize=1 << 15)
def part_readings(part: str, given: bool = False) -> tuple[str, ...]:
    """Every reading of a family name, or of a `given` name, the likeliest first."""
    if _KANA.fullmatch(kana := katakana(part)):
        return (kana,)
    if not JAPANESE.search(part) or len(part) > _LONGEST_NAME:
        return ()
    entries, wanted = _entries(part), "名" if given else "姓"
    listed = [reading for kind, reading in entries if kind == wanted]
    # The dictionary lists readings in no order of frequency, but its tokeniser knows the usual.
    words = morphemes(f"山田{part}さん" if given else f"{part}さん")
    usual = "".join(word.reading for word in words[given:-1])
    ranked = sorted(listed, key=lambda reading: reading != usual)
    ranked += [usual, *(reading for _, reading in entries)]
    if not listed:
        ranked += _compounds(part)
    return tuple(filter(_KANA.fullmatch, dict.fromkeys(ranked)))


def _compounds(part: str) -> Iterator[str]:
    """The readings of a name that is not listed, from those of its two halves."""
    for cut in range(1, len(part)):
        for (_, head), (_, tail) in product(_entries(part[:cut]), _entries(part[cut:])):
            yield head + tail


@lru_cache(maxsize=1 << 15)
def _entries(word: str) -> tuple[tuple[str, str], ...]:
    """The word's readings, each with 姓 or 名 if it is that of a family or given name."""
    word = _SURROGATE.sub("\ufffd", word)
    with _lock:
        return tuple(
            (entry.part_of_speech()[3], entry.reading_form())
            for spelling in dict.fromkeys((word, word.translate(USUAL_KANJI)))
            for entry in _sudachi()[0].lookup(spelling)
        )
