from __future__ import annotations

import io
from dataclasses import asdict, replace

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.events.plans import Outdated
from confweb.uploads import changes, preview
from confweb.uploads.correction_form import read_corrections
from confweb.uploads.corrections import Corrections
from confweb.uploads.importing import Import
from confweb.uploads.models import Original, Upload
from confweb.uploads.originals import applied_uploads, keep_files, received_files
from scheduler_core.findings import InputError
from scheduler_core.tables import limits
from scheduler_core.tables.reading import read_tables

ROWS_A_PAGE = 15


@requires(Role.ORGANISER)
@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: EventRequest, event: Event) -> HttpResponse:
    context: dict[str, object] = {"largest": limits.FILE_BYTES, "most": limits.FILES}
    if request.method == "POST":
        try:
            files = received_files(request.FILES.getlist("files"))
            read_tables(files)
            return redirect("uploads:preview", event.pk, keep_files(event, request.user, files).pk)
        except InputError as error:
            context["errors"] = error.findings
    context["waiting"] = event.uploads.filter(applied=None).prefetch_related("originals")
    kept = applied_uploads(event).exclude(originals=None)
    context["applied"] = kept.select_related("author").prefetch_related("originals")
    return render(request, "uploads/upload.html", context)


@requires(Role.ORGANISER)
@require_http_methods(["GET", "HEAD", "POST"])
def review(request: EventRequest, event: Event, upload_id: int) -> HttpResponse:
    """The preview. Its form corrects how the files are read, or confirms the import."""
    stored = get_object_or_404(event.uploads.defer("base", "plan"), pk=upload_id)
    if stored.applied:
        messages.info(request, _("This file has already been imported."))
        return redirect(event)
    work = Import(stored)
    if request.method == "POST":
        return _correct_or_confirm(request, work)
    page = Paginator(preview.split_rows(work), ROWS_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "work": work,
        "findings": list(preview.findings(work)),
        "unlisted": max(0, len(work.findings) - preview.MOST_FINDINGS),
        "errors": sum(finding.severity == "error" for finding in work.findings),
        "readings": list(preview.readings(work)),
        "questions": list(preview.questions(work)),
        "tables": list(preview.tables(work)),
        "contents": changes.contents(work),
        "groups": list(changes.groups(work)) if work.main_records(work.current) else None,
        "page": page,
        "rows": [preview.split_row(*row) for row in page],
    }
    return render(request, "uploads/preview.html", context)


def _correct_or_confirm(request: EventRequest, work: Import) -> HttpResponse:
    corrections = read_corrections(work, request.POST)
    try:
        if corrections.encodings != work.corrections.encodings:
            read_tables(work.upload.files(), corrections.encodings)
        if corrections != work.corrections:
            Upload.objects.filter(pk=work.upload.pk).update(choices=asdict(corrections))
        if "confirm" in request.POST and _needs_a_look(work, corrections):
            messages.info(request, _("The preview now shows your corrections. Confirm again."))
        elif "confirm" in request.POST:
            if request.POST.get("token") != work.token:
                raise Outdated
            if corrections != work.corrections:
                work.upload.choices = asdict(corrections)
                work = Import(work.upload)
            work.apply(request.user)
            messages.success(request, _("Imported %(files)s.") % {"files": work.upload})
            return redirect(work.event)
    except InputError as error:
        messages.error(request, str(error.findings[0]))
    except Outdated as error:
        messages.warning(request, str(error))
    return redirect(request.get_full_path())


def _needs_a_look(work: Import, corrections: Corrections) -> bool:
    """Minutes that were just typed change nothing else, so they need no second confirmation."""
    typed = {question.key for question, _ in work.questions if question.kind == "minutes"}
    minutes = {key: answer for key, answer in corrections.answers.items() if key in typed}
    return corrections != replace(work.corrections, answers=work.corrections.answers | minutes)


@requires(Role.ORGANISER)
@require_POST
def discard(request: EventRequest, event: Event, upload_id: int) -> HttpResponse:
    """Delete an imported file. Its data stays, and so does the base for later merges."""
    stored = get_object_or_404(event.uploads.defer("base", "plan"), pk=upload_id)
    (stored.originals.all() if stored.applied else stored).delete()
    return redirect("uploads:upload", event.pk)


@requires(Role.ORGANISER)
@require_safe
def original(request: EventRequest, event: Event, original_id: int) -> FileResponse:
    file = get_object_or_404(Original, pk=original_id, upload__event=event)
    return FileResponse(
        file.content.open("rb"),
        as_attachment=True,
        filename=file.name,
        content_type="application/octet-stream",
    )


@requires(Role.STAFF)
@require_safe
def template(request: EventRequest, event: Event) -> FileResponse:
    content = io.BytesIO(event.adapter.upload_format.template())
    return FileResponse(content, as_attachment=True, filename=f"{event.planner}-template.xlsx")
