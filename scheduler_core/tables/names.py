"""When two spellings are one name."""

from __future__ import annotations

import unicodedata
from functools import lru_cache


@lru_cache(maxsize=1 << 16)
def name_key(name: str) -> str:
    """The name after NFKC, case folding and removing spaces."""
    return "".join(unicodedata.normalize("NFKC", name).split()).casefold()
