"""The fonts for a text, and the characters that none of them has."""

from __future__ import annotations

import json
import re
import unicodedata
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

# Latin, kana and the usual kanji, which the shipped fonts have in full.
_SHIPPED = re.compile("[\x00-\u017f\u3000-\u30ff\u4e00-\u9fa5\uff01-\uff9f]+")
# No font has this one, so its page shows the box that stands for a missing glyph.
_UNASSIGNED = "\u0378"
_PROBE = b"""
#set page(width: 20pt, height: 20pt, margin: 2pt)
#set text(font: ("Source Sans Pro", "Noto Sans CJK JP"))
#for sign in json(bytes(sys.inputs.signs)) { page(sign) }
"""


def fonts_for(text: str) -> Any:
    """The system's join ours only if needed, so that most documents look the same everywhere."""
    return _fonts(system=bool(_lacking(_rare(text), system=False)))


def unprintable(text: str) -> frozenset[str]:
    """The characters that neither our fonts nor the system's have."""
    return _lacking(_lacking(_rare(text), system=False), system=True)


def _rare(text: str) -> frozenset[str]:
    """Marks and format characters are drawn with their letter, or not at all."""
    signs = set(_SHIPPED.sub("", text))
    return frozenset(sign for sign in signs if unicodedata.category(sign)[0] in "LNPS")


@cache
def _fonts(system: bool) -> Any:
    import typst

    packages = ("font_source_sans_pro", "noto_cjk_sans_jp_regular")
    return typst.Fonts(
        include_system_fonts=system,
        include_embedded_fonts=system,
        font_paths=[str(files(p)) for p in packages],
    )


@lru_cache(maxsize=32)
def _lacking(signs: frozenset[str], system: bool) -> frozenset[str]:
    """Typst reports no missing glyph, so each sign is drawn and compared with the box."""
    import typst

    if not signs:
        return signs
    asked = sorted(signs)
    box, *drawn = typst.compile(
        _PROBE,
        format="svg",
        font_paths=_fonts(system),
        ignore_system_fonts=True,
        sys_inputs={"signs": json.dumps([_UNASSIGNED, *asked])},
    )
    return frozenset(sign for sign, page in zip(asked, drawn, strict=True) if page == box)
