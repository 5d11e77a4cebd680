"""When two spellings are one name, and how a name is spelt in a file's."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache


@lru_cache(maxsize=1 << 16)
def name_key(name: str) -> str:
    """The name after NFKC, case folding and removing spaces."""
    return "".join(unicodedata.normalize("NFKC", name).split()).casefold()


class Names:
    """Gives a name as its own sheet spells it. An unknown name stays, for the data check."""

    def __init__(self, names: Iterable[str]) -> None:
        self._exact = dict.fromkeys(names)
        self._loose = {name_key(name): name for name in self._exact}

    def __contains__(self, name: str) -> bool:
        return name_key(name) in self._loose

    def __call__(self, name: str) -> str:
        return name if name in self._exact else self._loose.get(name_key(name), name)


def file_stem(name: str) -> str:
    """The name as part of a file's name on any system. It may be empty."""
    return re.sub(r"\W+", "-", name).strip("-")[:60]


def unaccented(text: str) -> str:
    """Kana keep their marks."""
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    return unicodedata.normalize("NFC", bare).translate(str.maketrans("łŁøØıđĐ", "lLoOidD"))
