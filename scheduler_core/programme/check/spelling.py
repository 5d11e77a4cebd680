"""Names reduced further than identity allows, to find those that may be one."""

from __future__ import annotations

import re
import unicodedata

_ACCENT = re.compile("[\u0300-\u036f'’]")
_WORD = re.compile(r"[^\W_]+")
# Letters that Unicode does not split into a base and an accent, and old forms of kanji.
_VARIANTS = str.maketrans(
    "øłđı髙﨑嵜齋齊斎邊邉澤濱濵廣國櫻學德眞惠",
    "oldi高崎崎斉斉斉辺辺沢浜浜広国桜学徳真恵",
)


def words(name: str) -> list[str]:
    """The name's words without case, accents or punctuation."""
    if not name.isascii():
        name = unicodedata.normalize("NFKD", name).casefold().translate(_VARIANTS)
    return _WORD.findall(unicodedata.normalize("NFC", _ACCENT.sub("", name.lower())))
