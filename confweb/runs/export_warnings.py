"""What the files of the Download tab will not show properly."""

from __future__ import annotations

from collections.abc import Sequence

from confweb.events import caching
from confweb.events.page_parts import Download
from confweb.runs.results import Result
from scheduler_core.findings import Finding


def export_warnings(result: Result, downloads: Sequence[Download]) -> list[Finding]:
    """Cached in this process only, since fonts that are installed later change the answer."""

    def find() -> list[Finding]:
        planner = result.event.adapter.planner
        found = (planner.export_findings(result.problem, own.name) for own in downloads)
        return list(dict.fromkeys(finding for own in found for finding in own))

    return caching.local(("export warnings", result.key), find)
