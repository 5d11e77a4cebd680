"""A document as paragraphs in named styles, which `word.py` and `latex.py` both write."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple


class Run(NamedTuple):
    """`style` is the name of a character style. `link` is http or https."""

    text: str
    style: str = ""
    link: str = ""


@dataclass(frozen=True)
class Style:
    """`size` and `above` are in points. A `level` from 1 makes it a heading.

    `tabs` says where each field after the first starts, in millimetres. Further lines hang at
    the last, and a style without them is set in by `indent`. A `sticky` paragraph stays on the
    page of the next. With `two_columns`, it starts a page, and the rest is set in two.
    """

    name: str
    size: float = 10
    above: float = 0
    level: int = 0
    bold: bool = False
    underlined: bool = False
    indent: float = 0
    tabs: tuple[float, ...] = ()
    sticky: bool = False
    two_columns: bool = False


class Paragraph(NamedTuple):
    """It has one more field than its style has tabs."""

    style: Style
    fields: Sequence[Sequence[Run]]


@dataclass(frozen=True)
class Manuscript:
    """`paper` is A4, A5, B5 or Letter."""

    title: str
    paper: str
    paragraph_styles: Sequence[Style]
    character_styles: Sequence[Style]
    paragraphs: Sequence[Paragraph]


# Width and height in millimetres. B5 is Japan's, which is larger than ISO's.
SHEETS = {"A4": (210, 297), "A5": (148, 210), "B5": (182, 257), "Letter": (215.9, 279.4)}
MARGIN = 18
