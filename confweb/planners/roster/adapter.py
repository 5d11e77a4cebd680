"""The roster planner, as the shared pages see it."""

from __future__ import annotations

import statistics
from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event
from confweb.events.navigation import event_link
from confweb.events.page_parts import Comparison, Difference, Download, Figure, Item, Link, Step
from confweb.planners.adapter import Adapter
from confweb.planners.roster import storage
from confweb.planners.roster.editions import EDITIONS
from confweb.planners.roster.records import RECORDS
from confweb.planners.roster.references import rename_in_plan
from confweb.planners.roster.steps import data_steps, swapping_step
from confweb.planners.roster.wording import job_name, period_name, roster_of, timeline_url
from confweb.preferences.links import follow_keys
from confweb.runs.results import Result
from confweb.uploads.formats import Format
from scheduler_core.roster import exports, workbook
from scheduler_core.roster.editing import changed_crews
from scheduler_core.roster.generate.demo import demo
from scheduler_core.roster.problem import Plan, Problem
from scheduler_core.roster.problem.facts import Roster
from scheduler_core.roster.rules import catalogue as rules
from scheduler_core.roster.rules.scoring import score, wishes_met
from scheduler_core.rules import Report, Rule, Violation

DOWNLOADS = (
    Download(
        "roster.xlsx",
        _("Workbook"),
        _("The roster, hours, violations and all the data. You can edit it and upload it again."),
        needs_plan=False,
    ),
    Download("by-person.pdf", _("Sheets by person"), _("A page for each person, to hand out.")),
    Download("by-place.pdf", _("Sheets by place"), _("Who works when, to put up at each place.")),
    Download("calendars.zip", _("Calendars by person"), _("An iCalendar file for each person.")),
    Download("jobs.ics", _("Calendar of all jobs"), _("One iCalendar file, for the organisers.")),
    Download("roster.csv", _("CSV"), _("A row for each place, filled or open.")),
)
_PAGES = {"by-person.pdf": exports.person_pages, "by-place.pdf": exports.place_pages}


class RosterAdapter(Adapter):
    name = "roster"
    title = _("Staff roster")
    summary = _("Volunteers onto jobs and shifts, by their availability and wishes.")
    plan_title = _("Roster")
    data_title = _("Jobs and staff")
    make_title = _("Make the roster")
    plan_view = "roster:timeline"
    problem_type, plan_type = Problem, Plan
    upload_format = Format(workbook.SHEETS, workbook.write_template, workbook.merge_upload)
    records = RECORDS
    editions = EDITIONS

    def load(self, event: Event) -> Problem:
        return storage.load_problem(event)

    def save(self, event: Event, problem: Problem) -> None:
        storage.save_problem(event, problem)

    def follow_ids(self, event: Event, moved: Mapping[str, str]) -> None:
        follow_keys(event, moved)
        rename_in_plan(event, "person", moved)

    def demo(self, language: str) -> Problem:
        return demo(language)

    def data_steps(self, event: Event) -> list[Step]:
        return data_steps(event)

    def last_steps(self, event: Event) -> list[Step]:
        return [swapping_step(event)]

    def data_links(self, event: Event) -> list[Link]:
        return [
            event_link(_("Upload"), "uploads:upload", event),
            event_link(_("From a programme"), "roster:programme", event),
            event_link(_("Settings"), "roster:settings", event),
        ]

    def weighted_rules(self) -> Mapping[Any, Sequence[Rule]]:
        """The page for planning again sets its own rule."""
        apart = rules.PREFER_WISH, rules.STABILITY
        return {
            _("Each time it happens"): [rule for rule in rules.SOFT_RULES if rule not in apart],
            _("Shared among all the wishes"): [rules.PREFER_WISH],
        }

    def level(self, rule: Rule) -> str:
        return "note" if rule == rules.PREFER_WISH else super().level(rule)

    def score(self, result: Result) -> Report:
        return score(roster_of(result).facts, result.plan)

    def items(self, result: Result, violation: Violation) -> list[Item]:
        roster = roster_of(result)
        jobs = (roster.facts.jobs[job] for (job,) in violation.places)
        people = (roster.facts.people[person] for person in violation.items)
        return [
            Item(
                job.kind or job.id,
                exports.companions(roster, job),
                " · ".join(filter(None, (period_name(job.period), job.place))),
                timeline_url(result, job=job.id),
            )
            for job in jobs
        ] + [
            Item(str(person), ", ".join(person.tags), "", timeline_url(result, person=person.id))
            for person in people
        ]

    def compare(self, one: Result, other: Result) -> Comparison:
        first, second = roster_of(one), roster_of(other)
        crews = _crews(first), _crews(second)
        differences = [
            Difference(
                job_name(job),
                timeline_url(other, job=job.id),
                *(", ".join(crew.get(job.id, ["—"])) for crew in crews),
            )
            for job in changed_crews(first, second)
        ]
        met = [100 * wishes_met(roster) for roster in (first, second)]
        figures = [
            Figure(_("Open places"), _open_places(first), _open_places(second)),
            Figure(_("Preferred jobs given, in percent"), met[0], met[1], more_is_better=True),
            Figure(_("Spread of hours (standard deviation)"), _spread(first), _spread(second), 2),
        ]
        summary = _("Jobs whose people differ: %(count)s.") % {"count": len(differences)}
        return Comparison(figures, differences, summary)

    def downloads(self, event: Event) -> list[Download]:
        return list(DOWNLOADS)

    def export(self, event: Event, result: Result | None, name: str) -> bytes:
        if result and name in _PAGES:
            return exports.write_sheets(roster_of(result), _PAGES[name](roster_of(result)))
        if result and name == "calendars.zip":
            return exports.write_calendars(roster_of(result), *result.edition)
        if result and name == "jobs.ics":
            return exports.write_ical(roster_of(result), None, *result.edition)
        return super().export(event, result, name)


def _crews(roster: Roster) -> dict[str, list[str]]:
    names = {person.id: str(person) for person in roster.facts.problem.staff}
    crews: dict[str, list[str]] = {}
    for assignment in roster.plan.assignments:
        crews.setdefault(assignment.job, []).append(names.get(assignment.person, assignment.person))
    return {job: sorted(crew) for job, crew in crews.items()}


def _open_places(roster: Roster) -> int:
    return sum(map(roster.open_places, roster.facts.jobs.values()))


def _spread(roster: Roster) -> float:
    return statistics.pstdev([roster.minutes(person) / 60 for person in roster.loads] or [0])
