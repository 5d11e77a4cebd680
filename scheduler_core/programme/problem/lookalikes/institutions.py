"""Affiliations reduced to what their spellings share."""

from __future__ import annotations

import re
from functools import lru_cache

from rapidfuzz.distance import OSA

from scheduler_core.programme.problem.lookalikes.spelling import words
from scheduler_core.tables.names import name_key

_FILLERS = frozenset(("the", "of", "and", "at", "for", "inc", "ltd", "co", "corp", "corporation"))
_SHORT_FORMS = {
    "univ": "university",
    "uni": "university",
    "u": "university",
    "inst": "institute",
    "tech": "technology",
    "natl": "national",
    "lab": "laboratory",
    "labs": "laboratories",
    "dept": "department",
    "centre": "center",
}
_OFTEN_MISTYPED = ("university", "institute", "technology", "laboratory")
_JAPANESE_FORMS = re.compile("株式会社|国立大学法人|国立研究開発法人|^株$|(?<=大)学")


@lru_cache(maxsize=1 << 14)
def plain_words(affiliation: str) -> tuple[str, ...]:
    def plain(word: str) -> str:
        meant = (w for w in _OFTEN_MISTYPED if OSA.distance(word, w, score_cutoff=1) <= 1)
        return _SHORT_FORMS.get(word) or next(meant, _JAPANESE_FORMS.sub("", word))

    return tuple(filter(None, (plain(w) for w in words(affiliation) if w not in _FILLERS)))


def institution(affiliation: str) -> str:
    """Equal for spellings of one name. Order counts: there are two Washington universities."""
    return "".join(plain_words(affiliation)) or name_key(affiliation)
