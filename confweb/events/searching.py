"""Finding a word in a column whatever its case, accents and width.

SQLite knows the case of ASCII letters only, as does PostgreSQL in the C locale. Both take a
regular expression, so each letter becomes the set of its forms.
"""

from __future__ import annotations

import json
import re
import unicodedata
from collections import defaultdict
from functools import cache
from itertools import chain

LONGEST_WORD = 100
_ACCENTS = "[\u0300-\u036f]"
# Latin, Greek, Cyrillic and Armenian; more Latin and Greek; kana; full and half widths.
_LETTERS = range(0x21, 0x590), range(0x1E00, 0x2000), range(0x30A1, 0x30FD), range(0xFF01, 0xFF9E)


def _plain(letter: str) -> str:
    bare = re.sub(_ACCENTS, "", unicodedata.normalize("NFKD", letter))
    return unicodedata.normalize("NFC", bare).casefold()


@cache
def _forms() -> dict[str, list[str]]:
    forms = defaultdict(list)
    for letter in map(chr, chain(*_LETTERS)):
        forms[_plain(letter)].append(letter)
    return dict(forms)


def word_pattern(word: str, in_json: bool = False) -> str:
    """SQLite stores JSON with its non-ASCII characters escaped."""
    parts = []
    for letter in unicodedata.normalize("NFC", word[:LONGEST_WORD]):
        forms = sorted({letter, *_forms().get(_plain(letter), ())})
        part = f"[{''.join(map(re.escape, forms))}]"
        escaped = [text[1:] for form in forms if (text := json.dumps(form)[1:-1]) != form]
        if in_json and escaped:
            part = rf"(?:{part}|\\(?:{'|'.join(map(re.escape, escaped))}))"
        parts.append(part)
    return f"{_ACCENTS}*".join(parts)
