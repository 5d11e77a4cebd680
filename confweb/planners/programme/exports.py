"""The files that a programme can be downloaded as."""

from __future__ import annotations

from django.utils.translation import gettext_lazy as _

from confweb.events import caching
from confweb.events.checking import data_key, problem_of
from confweb.events.models import Event
from confweb.events.page_parts import Download
from confweb.planners.programme import own_workbook
from confweb.planners.programme.publishing.files import BOARD_LABELS, FILES
from confweb.uploads.models import Original
from confweb.uploads.originals import original_files
from scheduler_core.findings import InputError
from scheduler_core.programme.workbook import cosplib
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import File

WORKBOOK = Download(
    "programme.xlsx",
    _("Workbook"),
    _("All the data with each paper's place, and a grid to print. It can be uploaded again."),
    needs_plan=False,
)
CSV = Download("programme.csv", _("List of talks (CSV)"), _("One row for each talk and poster."))
COSPLIB = Download(
    "cosplib.xlsx",
    _("CoSPLib solution"),
    _("The uploaded instance with the schedule as its first sheet, for CoSPLib's checker."),
)


def cosplib_files(event: Event) -> tuple[File, ...]:
    """The uploaded files, if they are a CoSPLib instance."""
    files = original_files(event)
    try:
        return files if files and cosplib.recognises(read_tables(files)) else ()
    except InputError:
        return ()


def downloads(event: Event) -> list[Download]:
    stored = Original.objects.filter(upload__event=event).count()
    key = "cosplib", *data_key(event), stored
    benchmark = caching.shared(key, lambda: bool(cosplib_files(event)))
    posters = any(block.posters for block in problem_of(event).blocks)
    files = (own for own in FILES if posters or own != BOARD_LABELS)
    uploaded = [own_workbook.DOWNLOAD] if own_workbook.is_offered(event) else []
    return [WORKBOOK, *uploaded, CSV, *files, *([COSPLIB] if benchmark else [])]
