"""The API's operations."""

from __future__ import annotations

import io
import json
from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import BadRequest
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from confweb.api import serializers
from confweb.api.access import Refusal, answer
from confweb.api.models import Token
from confweb.api.openapi import DESCRIPTION
from confweb.editing import history
from confweb.editing.replanning import ReplanForm, finished_replan, queue_replan
from confweb.events.checking import errors_of, findings_of
from confweb.events.models import Event
from confweb.events.private_data import WITHHELD, may_download, sees_private_data
from confweb.runs import lifecycle
from confweb.runs.forms import RunForm
from confweb.runs.models import Run
from confweb.runs.results import Result, current_result, find_result
from confweb.uploads.corrections import Corrections
from confweb.uploads.importing import Import
from confweb.uploads.models import Upload
from confweb.uploads.originals import received_files, store_upload
from scheduler_core.findings import InputError

RUN_FIELDS = {"seconds": int, "seed": int, "searches": int, "method": str, "from_current": bool}
REPLAN_FIELDS = {"stability": str, "seconds": int, "seed": int}
UPLOAD_FLAGS = ("keep_missing", "file_wins")


@login_not_required
@require_safe
def description(request: HttpRequest) -> HttpResponse:
    return answer(DESCRIPTION)


def event(request: HttpRequest, token: Token) -> HttpResponse:
    return answer(serializers.event_record(token.event))


def upload(request: HttpRequest, token: Token) -> HttpResponse:
    """An import with no preview. It leaves nothing behind if it fails."""
    files = received_files(request.FILES.getlist("files"))
    flags = {name: value.lower() for name, value in request.POST.dict().items()}
    _refuse_fields(n for n in flags if n not in UPLOAD_FLAGS or flags[n] not in ("true", "false"))
    keep_missing, file_wins = (flags.get(name) == "true" for name in UPLOAD_FLAGS)
    corrections = Corrections(drop_missing=not keep_missing, file_wins=file_wins)
    stored = store_upload(token.event, token.author, files, choices=asdict(corrections))
    try:
        work = Import(stored)
        work.apply(token.author)
    finally:
        Upload.objects.filter(pk=stored.pk, applied=None).delete()
    return answer({"findings": [*map(serializers.finding_record, work.findings)]}, 201)


def check(request: HttpRequest, token: Token) -> HttpResponse:
    return answer({"findings": [*map(serializers.finding_record, findings_of(token.event))]})


def run_list(request: HttpRequest, token: Token) -> HttpResponse:
    return answer({"runs": [*map(serializers.run_record, token.event.runs.defer("history"))]})


def start_run(request: HttpRequest, token: Token) -> HttpResponse:
    asked = _json_body(request, RUN_FIELDS)
    method, _colon, option = asked.get("method", "").partition(":")
    form = RunForm({"seconds": 30, **asked, "method": method, "option": option}, token.event)
    if not form.is_valid():
        faults = {name.replace("option", "method"): list(own) for name, own in form.errors.items()}
        raise Refusal(400, _("Some fields are not valid."), fields=faults)
    _require_runnable(token.event)
    return _queued(lifecycle.queue_run(token.event, token.author, **form.cleaned_data))


def replan(request: HttpRequest, token: Token) -> HttpResponse:
    event, asked = token.event, _json_body(request, REPLAN_FIELDS)
    usual = {name: field.initial for name, field in ReplanForm.base_fields.items()}
    form = ReplanForm(event, usual | {"seed": event.runs.count() + 1} | asked)
    form.fields["seed"] = RunForm.base_fields["seed"]
    if not form.is_valid():
        faults = {name: list(own) for name, own in form.errors.items()}
        raise Refusal(400, _("Some fields are not valid."), fields=faults)
    if current_result(event) is None:
        raise Refusal(409, _("No result yet"))
    _require_runnable(event)
    return _queued(queue_replan(event, token.author, **form.cleaned_data))


def changes(request: HttpRequest, token: Token, number: int) -> HttpResponse:
    if not sees_private_data(token.event, token.role):
        raise Refusal(403, WITHHELD)
    return answer(serializers.changes_record(*_proposal(token.event, number)))


def accept(request: HttpRequest, token: Token, number: int) -> HttpResponse:
    """Nobody sees a warning here, so a proposal never overwrites later edits."""
    proposed, current = _proposal(token.event, number)
    if getattr(current.source, "run_number", None) != number:
        if proposed.start != current.source.plan:
            raise Refusal(409, _("The plan has changed since this run began. Plan again."))
        label = _("Accepted the changes of run %(number)s.") % {"number": number}
        history.take_run(token.event, token.author, current.source.number, proposed, label)
    return answer(serializers.run_record(proposed))


def _proposal(event: Event, number: int) -> tuple[Run, Result]:
    """A finished run that planned again, and the current result."""
    proposed, current = finished_replan(event, number), current_result(event)
    assert current is not None
    return proposed, current


def _require_runnable(event: Event) -> None:
    if errors := errors_of(event):
        raise InputError(*errors)
    if not lifecycle.has_room(event):
        raise Refusal(409, lifecycle.QUEUE_FULL)


def _queued(queued: Run) -> HttpResponse:
    response = answer(serializers.run_record(queued), 202)
    response["Location"] = reverse("api:run", args=[queued.number])
    return response


def _json_body(request: HttpRequest, fields: dict[str, type]) -> dict[str, Any]:
    try:
        asked = json.loads(request.body or b"{}")
    except (ValueError, RecursionError):
        asked = None
    if not isinstance(asked, dict):
        raise BadRequest
    _refuse_fields(name for name, value in asked.items() if type(value) is not fields.get(name))
    return asked


def _refuse_fields(wrong: Iterable[str]) -> None:
    """A misspelt field would otherwise quietly get its default."""
    if names := [name.encode(errors="replace").decode() for name in wrong]:
        fault = [_("There is no such field, or its value is of the wrong type.")]
        raise Refusal(400, _("Some fields are not valid."), fields=dict.fromkeys(names, fault))


def run(request: HttpRequest, token: Token, number: int) -> HttpResponse:
    lifecycle.recover()
    return answer(serializers.run_record(get_object_or_404(token.event.runs, number=number)))


def stop_run(request: HttpRequest, token: Token, number: int) -> HttpResponse:
    lifecycle.stop(get_object_or_404(token.event.runs, number=number))
    return run(request, token, number)


def _asked_result(request: HttpRequest, event: Event) -> Result | None:
    return find_result(event, f"run-{request.GET['run']}" if "run" in request.GET else None)


def _needed_result(request: HttpRequest, event: Event) -> Result:
    if (found := _asked_result(request, event)) is None:
        raise Refusal(404, _("No result yet"))
    return found


def result(request: HttpRequest, token: Token) -> HttpResponse:
    if not sees_private_data(token.event, token.role):
        raise Refusal(403, WITHHELD)
    return answer(serializers.result_record(_needed_result(request, token.event)))


def violations(request: HttpRequest, token: Token) -> HttpResponse:
    found = _needed_result(request, token.event)
    listed = [serializers.violation_record(found, own) for own in found.report.violations]
    return answer({"violations": listed})


def file(request: HttpRequest, token: Token, name: str) -> FileResponse:
    event, found = token.event, _asked_result(request, token.event)
    if not event.adapter.offers(event, found, name):
        raise Http404
    if not may_download(event, token.role, name):
        raise Refusal(403, WITHHELD)
    content = io.BytesIO(event.adapter.export(event, found, name))
    return FileResponse(content, as_attachment=True, filename=name)
