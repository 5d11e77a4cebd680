"""The steps from an empty event to a downloaded plan."""

from __future__ import annotations

from collections import Counter

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from confweb.events.checking import findings_of
from confweb.events.models import Event
from confweb.events.navigation import event_link
from confweb.events.page_parts import Link, Step
from confweb.events.plans import current_revision
from confweb.preferences.steps import preference_steps
from confweb.runs.models import ACTIVE


def checklist(event: Event) -> list[Step]:
    steps = event.adapter.data_steps(event)
    has_data = all(step.done or step.optional for step in steps)
    # A planner's own step may already lead to the personal links.
    linked = {step.action.url for step in steps}
    steps += [step for step in preference_steps(event) if step.action.url not in linked]
    steps += [_check(event, has_data), _weights(event), _run(event, has_data)]
    steps += _results(event)
    return [*steps, *event.adapter.last_steps(event)]


def _check(event: Event, has_data: bool) -> Step:
    text = _("Finds duplicates, contradictions and a shortage of places before the search.")
    counts = Counter(finding.severity for finding in findings_of(event)) if has_data else Counter()
    if errors := counts["error"]:
        text = ngettext(
            "%(count)s error must be put right before a run.",
            "%(count)s errors must be put right before a run.",
            errors,
        ) % {"count": errors}
    elif warnings := counts["warning"]:
        text = ngettext(
            "No errors. %(count)s warning is worth a look.",
            "No errors. %(count)s warnings are worth a look.",
            warnings,
        ) % {"count": warnings}
    elif has_data:
        text = _("No errors and no warnings.")
    settled = not counts["warning"] or "check" in event.visited or event.runs.exists()
    action = event_link(_("Read the check"), "events:check", event)
    done = has_data and not errors and settled
    return Step(_("Check the data"), text, action, done, optional=not errors)


def _weights(event: Event) -> Step:
    return Step(
        _("Say what matters most"),
        _("You have made your choices.") if event.weights else _("The defaults suit most events."),
        event_link(_("Open the rules"), "events:weights", event),
        done=bool(event.weights),
        optional=True,
    )


def _run(event: Event, has_data: bool) -> Step:
    title, revision = event.adapter.make_title, current_revision(event)
    if run := event.runs.filter(state__in=ACTIVE).first():
        return Step(title, _("A run is under way."), Link(_("Watch it"), run.get_absolute_url()))
    if revision is None:
        text = _("It takes about a minute at most sizes, and stops when it no longer improves.")
        if has_data:
            return Step(title, text, event_link(title, "runs:start", event), posts=True)
        return Step(title, text, event_link(title, "runs:list", event))
    if has_data and not event.runs.exists():
        text = _("Your file brought a result. You can make another, and choose between them.")
        return Step(title, text, event_link(title, "runs:start", event), done=True, posts=True)
    fresh = revision.data_version == event.data_version
    text = _("There is a result.") if fresh else _("The data has changed since the last run.")
    return Step(title, text, event_link(_("Plan again"), "editing:replan", event), done=fresh)


def _results(event: Event) -> list[Step]:
    return [
        Step(
            _("Look over the result"),
            _("See what goes where, and which rules could not be met."),
            event_link(_("Open the result"), event.adapter.plan_view, event),
            done="plan" in event.visited,
        ),
        Step(
            _("Download it"),
            _("A workbook that you can print, edit and upload again."),
            event_link(_("Download"), "runs:downloads", event),
            done="download" in event.visited,
        ),
    ]
