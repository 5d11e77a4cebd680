"""How unlike a person's name a text is."""

from __future__ import annotations

import re
from functools import lru_cache

from scheduler_core.japanese import KANJI, is_name_part

# Faults. Some people have one name or five, so these weigh less than what no name has.
NO_NAME, LONE_WORD, LONG = 1.0, 0.6, 0.7

CJK = re.compile("[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]")
INSTITUTION = re.compile(
    r"\b(?:univ|institu|istitut|college|school\b|lab(?:s|orator\w+)?\b|inc\b|corp(?:oration)?\b|ltd"
    r"|research|cent(?:er|re)\b|academy|department|gmbh|hochschule|politecnico|[eé]cole\b)"
    r"|大学|研究所|株式会社|高専|대학교",
    re.IGNORECASE,
)
SUFFIX = re.compile(r"(?:jr|sr|ii|iii|iv|ph\.?d|m\.d)\.?\*?", re.IGNORECASE)
# Capitalised, most of these are given names: Di Wu, Le Song, Bin Liu.
_PARTICLES = re.compile(r"\b(?:[Vv][ao]n|de[lnr]?|d[aiou]s?|l[ae]|te[nr]|al|el|bin)\s")
_NICKNAME = re.compile(r"\([^()]*\)")
_DEBRIS = re.compile(r"[\d、|｜;；:：/／@<>=&#+~_\[\]{}\\]|\s[-–—+]\s")
# As affiliations are shortened in Japanese. 大 alone also ends given names, such as 雄大.
_JAPANESE_HOME = re.compile(r"(?:[東京阪九北名工科立市波田應]大|総研|理研|技研|機構)$")
_NOBODY = re.compile(r"[-–—―－ー−?？.\s]*|tb[acd]\.?|n/a|n\. ?n\.|未定", re.IGNORECASE)


def is_nobody(text: str) -> bool:
    """As one person, "TBA" would clash with every other talk that lacks its speaker."""
    return bool(_NOBODY.fullmatch(text))


@lru_cache(maxsize=1 << 16)
def name_fault(name: str) -> float:
    """0 for an ordinary name, up to `NO_NAME`."""
    if _DEBRIS.search(name) or INSTITUTION.search(name) or _JAPANESE_HOME.search(name):
        return NO_NAME
    bare = _PARTICLES.sub("", _NICKNAME.sub(" ", name))
    words = [word for word in bare.replace(",", " ").split() if not SUFFIX.fullmatch(word)]
    if CJK.search(name):
        kanji = len(KANJI.findall(bare))
        if kanji > 6:
            return NO_NAME if kanji > 7 else LONG
        return LONE_WORD if len(words) == 1 and kanji and is_name_part(words[0]) else 0
    if len(words) < 2:
        # A capitalised abbreviation is an institution's.
        return NO_NAME if not words or (words[0].isupper() and len(words[0]) < 6) else LONE_WORD
    spelt_out = sum(len(word.strip(".")) > 1 and not word.endswith(".") for word in words)
    return 0 if spelt_out < 4 else LONG if spelt_out < 7 else NO_NAME
