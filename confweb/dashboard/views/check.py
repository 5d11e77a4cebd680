"""The data check, with a way to put each finding right."""

from __future__ import annotations

from collections import Counter
from typing import Any
from urllib.parse import urlencode

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from confweb.events.access import EventRequest, note_visit, requires
from confweb.events.checking import findings_of
from confweb.events.models import Event, Role
from confweb.events.page_parts import Link
from scheduler_core.findings import Finding

SEVERITIES = {"error": _("Errors"), "warning": _("Warnings"), "note": _("Notes")}
MOST_LINKS = 6


def subject_links(event: Event, finding: Finding, back: str) -> list[Link]:
    slugs = {kind.subject[0]: kind.slug for kind in event.adapter.records}
    named = [s for s in dict.fromkeys(finding.subjects) if s.key and s.kind in slugs]
    return [
        Link(
            subject.key,
            reverse("events:find_record", args=[event.pk, slugs[subject.kind]])
            + f"?{urlencode({'key': subject.key, 'next': back})}",
        )
        for subject in named[:MOST_LINKS]
    ]


@requires(Role.STAFF)
def check(request: EventRequest, event: Event) -> HttpResponse:
    findings = sorted(findings_of(event), key=lambda f: list(SEVERITIES).index(f.severity))
    counts = Counter(finding.severity for finding in findings)
    if (only := request.GET.get("only")) in SEVERITIES:
        findings = [finding for finding in findings if finding.severity == only]
    page = Paginator(findings, 50).get_page(request.GET.get("page"))
    back = request.get_full_path()
    context: dict[str, Any] = {
        "page": page,
        "rows": [
            (f, event.adapter.finding_links(event, f), subject_links(event, f, back)) for f in page
        ],
        "severities": [(name, label, counts[name]) for name, label in SEVERITIES.items()],  # type: ignore[index]
        "only": only,
        "errors": counts["error"],
        "total": counts.total(),
    }
    if not counts["error"]:
        note_visit(request, "check")
    return render(request, "dashboard/check.html", context)
