"""Where a name stands in an index: by its family name, or by its reading."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

from scheduler_core import japanese

OTHER_SCRIPTS = "#"
_SUFFIXES = {"jr", "jr.", "sr", "sr.", "ii", "iii", "iv"}
# In their usual case only, as Ma, Ba and Md are names.
_DEGREE = re.compile(
    r"(?i:ph\.?d|d\.?phil|m\.?phil|[bm]\.?sc|ed\.d|psy\.?d|pharm\.?d|esq)\.?"
    r"|M\.D\.|R\.N\.|M\.B\.A\.|M\.P\.H\.|MD|MBA|MPH|MSW|MFA|RN|JD|EdD|DDS|DVM|FRS"
)
_TITLE = re.compile(r"(?:Dr|Prof|Professor|Mrs?|Ms|Mx)\.?|Dr\.-Ing\.")
# Letters that have no accent to take off, and marks that readers type in several ways.
_PLAIN = str.maketrans(
    {"ł": "l", "ø": "o", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
    | dict.fromkeys("‘’ʻʼ`", "'")
    | dict.fromkeys("“”", '"')
    | dict.fromkeys("‐‑–—", "-")
)
_ROWS = {
    "あ": "アイウエオ",
    "か": "カキクケコ",
    "さ": "サシスセソ",
    "た": "タチツテト",
    "な": "ナニヌネノ",
    "は": "ハヒフヘホ",
    "ま": "マミムメモ",
    "や": "ヤ ユ ヨ",
    "ら": "ラリルレロ",
    "わ": "ワヰンヱヲ",
}
_ROW_OF = {kana: head for head, row in _ROWS.items() for kana in row.replace(" ", "")}
_VOWEL_OF = {kana: "アイウエオ"[n] for row in _ROWS.values() for n, kana in enumerate(row)}
_UNVOICED = str.maketrans("ァィゥェォッャュョヮヵヶ", "アイウエオツヤユヨワカケ", "\u3099\u309a")


class Filing(NamedTuple):
    """`initial` is A to Z, the head of a row of kana, or OTHER_SCRIPTS."""

    initial: str
    order: tuple[str, str]


def fold(text: str) -> str:
    """Without case, width, accents or typographic quotes. Kana keep their voicing marks."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_PLAIN)
    return unicodedata.normalize("NFC", "".join(c for c in letters if not "\u0300" <= c < "\u0370"))


def filing_name(name: str) -> str:
    """ "Lovelace, Ada". A name in an East Asian script has the family name first already."""
    words = [word for word in name.split() if any(map(str.isalnum, word))]
    # Initials after a family name and a comma, as in "Smith, M.D.", are no degree.
    while len(words) > 2 and _DEGREE.fullmatch(words[-1].strip(",()")):
        words.pop()
    while len(words) > 2 and _TITLE.fullmatch(words[0]):
        words.pop(0)
    suffix = [words.pop()] if len(words) > 2 and words[-1].rstrip(",").lower() in _SUFFIXES else []
    words[-1:] = [word.removesuffix(",") for word in words[-1:]]
    wide = any(c.isalpha() and unicodedata.east_asian_width(c) in "WH" for c in name)
    if wide or len(words) < 2:
        return name
    if "," in "".join(words):
        return " ".join(words + suffix)
    return f"{words[-1]}, {' '.join(words[:-1] + suffix).rstrip(',')}"


def suggested_reading(name: str) -> str:
    """In katakana. The family name's is enough to file by. Empty where that is not known."""
    family = japanese.name_parts(name)[:1] if japanese.JAPANESE.match(name) else []
    if not family:
        return ""
    return japanese.name_reading(name) or next(iter(japanese.part_readings(family[0])), "")


def filing_of(name: str, reading: str) -> Filing:
    """`name` is a filing name. A `reading` may be in kana or in Latin letters."""
    kana = japanese.katakana(reading or name)
    plain = unicodedata.normalize("NFD", kana).translate(_UNVOICED)
    if plain[:1] in _ROW_OF:
        plain = re.sub("(.)ー", lambda long: long[1] + _VOWEL_OF.get(long[1], ""), plain)
        return Filing(_ROW_OF[plain[0]], (re.sub(r"[\s・]+", "\t", plain), kana))
    text = re.sub(r"^\W+|'", "", fold(reading or name)).replace(",", "\t")
    if "a" <= text[:1] <= "z":
        return Filing(text[0].upper(), (text, name))
    # JIS orders the common kanji by their usual reading.
    return Filing(OTHER_SCRIPTS, (text.encode("euc_jp", errors="backslashreplace").hex(), name))
