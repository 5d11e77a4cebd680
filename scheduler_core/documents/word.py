"""A manuscript as a Word file. All its looks are in styles, so an editor changes each once."""

from __future__ import annotations

import io
from copy import deepcopy
from typing import Any

from scheduler_core.documents.direction import runs_right_to_left
from scheduler_core.documents.links import requote
from scheduler_core.documents.manuscript import MARGIN, SHEETS, Manuscript, Run, Style
from scheduler_core.tables.cells import clean_text

_FONTS = {"ascii": "Calibri", "hAnsi": "Calibri", "eastAsia": "Yu Gothic"}
# The format allows no longer title in a file's properties.
_LONGEST_PROPERTY = 255


def write_word(manuscript: Manuscript) -> bytes:
    from docx import Document

    document = Document()
    _set_up(document, manuscript)
    ids = {own.name: _paragraph_style(document, own) for own in manuscript.paragraph_styles}
    ids |= {own.name: _character_style(document, own) for own in manuscript.character_styles}
    # Adding at the end, or by a style's name, searches the whole document each time.
    end, links = document.element.body.sectPr, _Links(document.part.rels)
    for style, fields in manuscript.paragraphs:
        if style.two_columns:
            _start_two_columns(end)
        end.addprevious(paragraph := _element("p"))
        paragraph.style = ids[style.name]
        for number, runs in enumerate(fields):
            if number:
                paragraph.add_r().add_tab()
            for run in runs:
                _add_run(paragraph, run, ids, links)
    document.save(packed := io.BytesIO())
    return packed.getvalue()


def _start_two_columns(last_section: Any) -> None:
    """A section's settings are kept in its last paragraph."""
    from docx.oxml.ns import qn

    last_section.getprevious().set_sectPr(deepcopy(last_section))
    last_section.find(qn("w:cols")).set(qn("w:num"), "2")


class _Links(dict[str, str]):
    """Each address's id among the document's relationships."""

    def __init__(self, relationships: Any) -> None:
        self.relationships = relationships

    def __missing__(self, link: str) -> str:
        from docx.opc.constants import RELATIONSHIP_TYPE

        own = self[link] = f"link{len(self) + 1}"
        self.relationships.add_relationship(RELATIONSHIP_TYPE.HYPERLINK, requote(link), own, True)
        return own


def _add_run(paragraph: Any, run: Run, ids: dict[str, str], links: _Links) -> None:
    from docx.oxml.ns import qn

    element = paragraph.add_r()
    if run.style:
        element.style = ids[run.style]
    # Cleaning would strip the spaces that part this run from its neighbours.
    text = clean_text(f"|{run.text}|")[1:-1]
    element.add_t(f"\u202b{text}\u202c" if runs_right_to_left(text) else text)
    if run.link:
        paragraph.append(link := _element("hyperlink"))
        link.set(qn("r:id"), links[run.link])
        link.append(element)


def _element(name: str, **attributes: str) -> Any:
    from docx.oxml import OxmlElement
    from docx.oxml.ns import qn

    return OxmlElement(f"w:{name}", {qn(f"w:{key}"): own for key, own in attributes.items()})


def _set_up(document: Any, manuscript: Manuscript) -> None:
    from docx.enum.text import WD_ALIGN_PARAGRAPH
    from docx.shared import Mm

    about = document.core_properties
    about.title = clean_text(manuscript.title)[:_LONGEST_PROPERTY]
    about.author = about.comments = ""
    page = document.sections[0]
    page.page_width, page.page_height = map(Mm, SHEETS[manuscript.paper])
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(MARGIN)
    page.footer_distance = Mm(MARGIN / 2)
    document.styles["Footer"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    page.footer.paragraphs[0]._p.append(number := _element("fldSimple", instr="PAGE"))
    number.append(_element("r"))
    normal = document.styles["Normal"].element.get_or_add_rPr()
    normal.append(_element("rFonts", **_FONTS))
    # Were Latin text marked as Japanese, LibreOffice would break its words anywhere.
    normal.append(_element("lang", val="en-GB", eastAsia="ja-JP"))


def _paragraph_style(document: Any, own: Style) -> str:
    """Headings are based on Word's, so that its navigation and tables of contents find them."""
    from docx.enum.style import WD_STYLE_TYPE
    from docx.shared import Mm, Pt

    style = document.styles.add_style(own.name, WD_STYLE_TYPE.PARAGRAPH)
    style.base_style = document.styles[f"Heading {own.level}" if own.level else "Normal"]
    style.quick_style = True
    style.font.size, style.font.bold = Pt(own.size), own.bold
    form = style.paragraph_format
    form.space_before, form.space_after, form.line_spacing = Pt(own.above), Pt(1), 1.0
    form.keep_with_next = own.sticky
    form.left_indent = Mm(own.tabs[-1] if own.tabs else own.indent)
    if own.tabs:
        form.first_line_indent = Mm(-own.tabs[-1])
    for tab in own.tabs:
        form.tab_stops.add_tab_stop(Mm(tab))
    if own.level:
        style.element.pPr.append(_element("outlineLvl", val=str(own.level - 1)))
        style.element.rPr.insert(0, _element("rFonts", **_FONTS))
    return style.style_id


def _character_style(document: Any, own: Style) -> str:
    from docx.enum.style import WD_STYLE_TYPE

    style = document.styles.add_style(own.name, WD_STYLE_TYPE.CHARACTER)
    style.quick_style = True
    style.font.bold, style.font.underline = own.bold or None, own.underlined or None
    return style.style_id
