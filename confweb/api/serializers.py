"""The API's answers, as JSON data. openapi.py describes each."""

from __future__ import annotations

import csv
import io
from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext

from confweb.events.models import Event
from confweb.runs.models import Run
from confweb.runs.results import Result, current_result
from scheduler_core.findings import Finding
from scheduler_core.planner import Document
from scheduler_core.rules import Violation
from scheduler_core.tables.csv_writing import unguarded

Record = dict[str, Any]


def event_record(event: Event) -> Record:
    return {
        "name": event.name,
        "planner": event.planner,
        "methods": list(event.adapter.planner.methods),
        "files": [download.name for download in event.adapter.downloads(event)],
        "has_result": current_result(event) is not None,
    }


def finding_record(finding: Finding) -> Record:
    return {
        "kind": finding.kind,
        "severity": finding.severity,
        "message": str(finding.message),
        "advice": str(finding.advice or ""),
        "location": finding.location and asdict(finding.location),
        "subjects": [subject._asdict() for subject in finding.subjects],
    }


def run_record(run: Run) -> Record:
    return {
        "number": run.number,
        "state": run.state,
        "active": run.active,
        "progress": run.fraction,
        "created": run.created.isoformat(),
        "seconds": run.seconds,
        "seed": run.seed,
        "method": run.method,
        "replan": run.replan,
        "hard": run.hard,
        "cost": run.cost,
        "optimal": run.optimal,
        "has_result": run.has_result and not run.active,
        "error": run.error and gettext(run.error),
    }


def result_record(result: Result) -> Record:
    """The rows are those of the planner's CSV, so that they have no columns of their own."""
    document = Document(result.problem, result.plan)
    table = result.event.adapter.planner.export(document, ".csv").decode("utf-8-sig")
    rows = csv.DictReader(io.StringIO(table, newline=""))
    return {
        "feasible": result.report.feasible,
        "hard": result.report.hard,
        "cost": result.report.total,
        "costs": result.report.costs(),
        "outdated": result.outdated,
        "rows": [{unguarded(name): unguarded(text) for name, text in row.items()} for row in rows],
    }


def changes_record(run: Run, current: Result) -> Record:
    """Both plans are judged by today's data, as the proposal will be once it is accepted."""
    proposed = Result(current.event, run, f"run-{run.number}", live=True)
    differences = current.event.adapter.compare(current, proposed).differences
    return {
        "before": {"hard": current.tally.hard, "cost": current.tally.total},
        "after": {"hard": proposed.tally.hard, "cost": proposed.tally.total},
        "changes": [
            {"title": own.title, "before": str(own.one), "after": str(own.other)}
            for own in differences
        ],
    }


def violation_record(result: Result, violation: Violation) -> Record:
    return {
        "rule": violation.rule.id,
        "title": str(violation.rule.title),
        "hard": violation.rule.hard,
        "graded": violation.rule in result.event.adapter.graded_rules,
        "accepted": result.note_on(violation) is not None,
        "cost": violation.cost,
        "message": str(violation.message),
        "items": violation.items,
        "places": violation.places,
    }
