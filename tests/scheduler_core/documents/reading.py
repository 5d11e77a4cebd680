"""Reading back what was written."""

import io
import unicodedata

from icalendar import Calendar
from pypdf import PdfReader

AWKWARD = ["=SUM(1,2)", "<b>&", "#set text(red)", "$x^2$ *a* _b_ `c` @d \\ // e", 'a;b,"c"']


def pdf_pages(data):
    """Each page's text, with ligatures undone and white space made single."""
    texts = (page.extract_text() for page in PdfReader(io.BytesIO(data)).pages)
    return [" ".join(unicodedata.normalize("NFKC", text).split()) for text in texts]


def pdf_fonts(data):
    pages = PdfReader(io.BytesIO(data)).pages
    fonts = (font for page in pages for font in page["/Resources"]["/Font"].values())
    return {font.get_object()["/BaseFont"].split("+")[1].split("-")[0] for font in fonts}


def calendar_events(data):
    return Calendar.from_ical(data).events
