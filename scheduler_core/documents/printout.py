"""A PDF of headed tables, which needs no layout of its own."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from scheduler_core.documents.pdf import typeset
from scheduler_core.messages import Message

Text = str | Message


@dataclass(frozen=True)
class Cell:
    """`note` is small print below the text, and `fill` a colour such as "#dbe9f7".

    As in HTML, a row leaves out the cells that a span covers.
    """

    text: Text = ""
    note: Text = ""
    fill: str = ""
    bold: bool = False
    centred: bool = False
    columns: int = 1
    rows: int = 1


@dataclass(frozen=True)
class Grid:
    """`widths` gives each column its share of the page, or 0 for as much as its text needs.

    The `header` is repeated on every page that the table runs on to.
    """

    widths: Sequence[float]
    header: Sequence[Cell | Text]
    rows: Sequence[Sequence[Cell | Text]]
    heading: Text = ""


@dataclass(frozen=True)
class Page:
    """Starts on a new sheet, and runs on for as many as it needs."""

    heading: Text
    grids: Sequence[Grid] = ()
    lead: Text = ""
    footnote: Text = ""


def write_printout(
    title: Text, pages: Sequence[Page], landscape: bool = False, size: float = 9.5
) -> bytes:
    """A4, with `title` at the foot of each sheet. `size` is that of the text, in points."""
    whole = [replace(page, grids=[of_cells(grid) for grid in page.grids]) for page in pages]
    content = {"pages": whole, "landscape": landscape, "size": size}
    return typeset(Path(__file__).with_suffix(".typ"), str(title), content)


def of_cells(grid: Grid) -> Grid:
    """The grid as tables.typ takes it."""
    header, *rows = (
        [cell if isinstance(cell, Cell) else Cell(cell) for cell in row]
        for row in (grid.header, *grid.rows)
    )
    return replace(grid, header=header, rows=rows)
