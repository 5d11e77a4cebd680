"""Kana and the several ways of romanising them, reduced to one form."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

# Hepburn's syllables as Kunrei's, in which Unicode names the kana. Longer ones come first.
_KUNREI = {
    "tchi": "tti",
    "tch": "tty",
    "shi": "si",
    "chi": "ti",
    "tsu": "tu",
    "dzu": "zu",
    "sh": "sy",
    "ch": "ty",
    "fu": "hu",
    "ji": "zi",
    "jy": "zy",
    "du": "zu",
    "di": "zi",
    "wo": "o",
    "j": "zy",
}
_SYLLABLE = re.compile("|".join(_KUNREI))
_LONG_O = re.compile("o[ou]+|oh(?![aeiouy])")


@lru_cache(maxsize=1 << 16)
def sound_of_romaji(word: str) -> str:
    """Equal for Sato, Satou and Satoh, or Shimbo and Sinbo. `word` is in plain lower case."""
    word = _SYLLABLE.sub(lambda syllable: _KUNREI[syllable[0]], word)
    word = re.sub("m(?=[bmp])", "n", _LONG_O.sub("o", word))
    return re.sub(r"([aeiun])\1+", r"\1", word)


@lru_cache(maxsize=1 << 16)
def sound_of_kana(katakana: str) -> str:
    text, doubled = "", False
    for kana in katakana.replace("ー", ""):
        *kind, syllable = unicodedata.name(kana).lower().split()
        if "small" not in kind:
            text, doubled = text + syllable[0] * doubled + syllable, False
        elif syllable == "tu":
            doubled = True
        else:
            text = text[:-1] + syllable
    return sound_of_romaji(text)
