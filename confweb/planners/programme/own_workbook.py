"""The xlsx that the papers were uploaded in, as a download with their times and rooms."""

from __future__ import annotations

from django.http import Http404
from django.utils.translation import gettext_lazy as _

from confweb.events import caching
from confweb.events.models import Event
from confweb.events.page_parts import Download
from confweb.events.private_data import UPLOADED_WORKBOOK
from confweb.planners.programme.results import facts_of
from confweb.runs.results import Result
from confweb.uploads.importing import Import
from confweb.uploads.models import Original
from confweb.uploads.originals import applied_uploads
from scheduler_core.findings import InputError
from scheduler_core.programme.exports.write_back import write_back
from scheduler_core.programme.workbook.imports.raw_names import is_raw
from scheduler_core.programme.workbook.paper_sheets import PAPERS
from scheduler_core.tables.layout import Layout
from scheduler_core.tables.table import File

DOWNLOAD = Download(
    UPLOADED_WORKBOOK,
    _("Your own workbook"),
    _(
        "The file that you uploaded, with each paper's date, time and room. Its formatting and "
        "other sheets are kept; drawn shapes and pictures may not be."
    ),
)


def _source(event: Event) -> tuple[File, list[Layout]] | None:
    """The latest xlsx with papers, as its preview read it. None if we wrote it."""
    for upload in applied_uploads(event).filter(originals__name__iendswith=".xlsx").distinct():
        try:
            layouts = [own for own in Import(upload).layouts if own and own.sheet is PAPERS]
        except (InputError, OSError):
            continue
        for file in upload.files():
            own = [layout for layout in layouts if layout.table.file == file.name]
            if own and file.name.lower().endswith(".xlsx") and file.content.startswith(b"PK"):
                return (file, own) if all(map(is_raw, own)) else None
    return None


def is_offered(event: Event) -> bool:
    stored = Original.objects.filter(upload__in=applied_uploads(event).values("pk"))
    key = "own workbook", str(event.uid), *stored.values_list("pk", flat=True)
    return caching.shared(key, lambda: _source(event) is not None)


def own_workbook(result: Result) -> bytes:
    if (source := _source(result.event)) is None:
        raise Http404
    return write_back(*source, facts_of(result), result.plan)
