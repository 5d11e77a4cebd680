"""What a worker adds to a run's problem before the first search."""

from __future__ import annotations

from typing import Any

from confweb.runs import lifecycle
from confweb.runs.models import Run
from scheduler_core.search.control import Control


def prepared_problem(run: Run, control: Control) -> Any:
    """The first worker to finish settles it, so all searches and pages judge by one problem."""
    adapter, row = run.event.adapter, Run.objects.filter(pk=run.pk)
    given = adapter.load_problem(run.problem)
    if run.prepared:
        return given
    problem, findings = adapter.planner.prepared(given, control)
    if control.should_stop():
        row.filter(prepared=False).update(note="")
        return given
    run.prepared = True
    fields = {"prepared": True, "note": " ".join(map(str, findings))}
    fields |= {} if problem is given else {"problem": adapter.dump(problem)}
    with lifecycle.settling(run.pk, run.event_id):
        if row.filter(prepared=False).update(**fields):
            if problem is not given:
                adapter.keep_prepared(run.event, problem)
            return problem
    settled = row.values_list("problem", flat=True).first()
    return adapter.load_problem(settled) if settled else given
