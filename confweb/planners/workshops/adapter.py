"""The workshop calendar, as the shared pages see it."""

from __future__ import annotations

import datetime as dt
from collections.abc import Mapping

from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from confweb.events.models import Event
from confweb.events.navigation import event_link
from confweb.events.page_parts import Comparison, Difference, Download, Figure, Item, Link, Step
from confweb.events.plans import follow_in_plan
from confweb.planners.adapter import Adapter
from confweb.planners.workshops import models, storage
from confweb.planners.workshops.editions import EDITIONS
from confweb.planners.workshops.notices import any_sent
from confweb.planners.workshops.records import RECORDS
from confweb.planners.workshops.results import facts_of, overview_of, place_of, workshop_url
from confweb.preferences.links import follow_keys
from confweb.runs.results import Result
from confweb.uploads.formats import Format
from scheduler_core.rules import Report, Violation
from scheduler_core.workshops import rules, workbook
from scheduler_core.workshops.exports.exporters import write_ical
from scheduler_core.workshops.generate.demo import demo
from scheduler_core.workshops.problem import Plan, Problem, costs
from scheduler_core.workshops.rules.wording import name_of

DOWNLOADS = [
    Download(
        "workshops.xlsx",
        _("Workbook"),
        _("All the data with the dates, and the year by room. It can be uploaded again."),
        needs_plan=False,
    ),
    Download(
        "calendar.pdf",
        _("Calendar to print (PDF)"),
        _("The year by room, the workshops by date, and the blackouts and pairs."),
    ),
    Download("calendar.ics", _("iCalendar"), _("Every workshop, for a calendar program.")),
    Download("workshops.csv", _("List of workshops (CSV)"), _("One row for each workshop.")),
]


class WorkshopAdapter(Adapter):
    name = "workshops"
    title = _("Workshop calendar")
    summary = _("A year of workshops in a few rooms, on dates that their organisers asked for.")
    plan_title = _("Calendar")
    data_title = _("Applications and rooms")
    make_title = _("Make the calendar")
    plan_view = "workshops:calendar"
    weights_view = "workshops:rules"
    problem_type, plan_type = Problem, Plan
    upload_format = Format(
        workbook.SHEETS,
        workbook.write_template,
        workbook.merge_upload,
        prepare=workbook.fold_periods,
    )
    records = RECORDS
    editions = EDITIONS
    graded_rules = rules.GRADED_RULES
    detail_titles = {
        "dates changed": _("Workshops with new dates"),
        "rooms changed": _("Workshops with only a new room"),
        "gap": _("Gap to the exact step's bound"),
    }

    def load(self, event: Event) -> Problem:
        return storage.load_problem(event)

    def save(self, event: Event, problem: Problem) -> None:
        storage.save_problem(event, problem)

    def follow_ids(self, event: Event, moved: Mapping[str, str]) -> None:
        follow_keys(event, moved)
        follow_in_plan(
            event, lambda plan: Plan({moved.get(i, i): own for i, own in plan.bookings.items()})
        )

    def demo(self, language: str) -> Problem:
        today = dt.date.today()
        return demo(today.year + (today.month >= 4), language)

    def data_steps(self, event: Event) -> list[Step]:
        choices = list(
            models.Workshop.objects.filter(event=event).values_list("choices", flat=True)
        )
        rooms, blackouts = (
            m.objects.filter(event=event).count() for m in (models.Room, models.Blackout)
        )
        waiting = sum(not any(own) for own in choices)

        def see(kind: int) -> Link:
            labels = _("See the workshops"), _("See the rooms"), _("See the blackouts")
            return event_link(labels[kind], "events:records", event, RECORDS[kind].slug)

        listed = ngettext("%(count)s workshop.", "%(count)s workshops.", len(choices))
        unanswered = ngettext(
            "%(count)s workshop has no choice of dates yet.",
            "%(count)s workshops have no choice of dates yet.",
            waiting,
        )
        return [
            Step(_("List the workshops"), listed % {"count": len(choices)}, see(0), done=True)
            if choices
            else Step(
                _("List the workshops"),
                _("Upload your own spreadsheet or our template, or add them under Data."),
                event_link(_("Upload a file"), "uploads:upload", event),
            ),
            Step(
                _("List the rooms"),
                ngettext("%(count)s room.", "%(count)s rooms.", rooms) % {"count": rooms},
                see(1),
                done=bool(rooms),
            ),
            Step(
                _("Collect the choices of dates"),
                unanswered % {"count": waiting}
                if waiting
                else _("Organisers can enter or change their choices through a personal link."),
                event_link(_("Send personal links"), "preferences:start", event),
                done=bool(choices) and not waiting,
                optional=waiting < len(choices),
            ),
            Step(
                _("Mark the blackouts"),
                RECORDS[2].intro,
                see(2),
                done=bool(blackouts),
                optional=True,
            ),
        ]

    def last_steps(self, event: Event) -> list[Step]:
        step = Step(
            _("Tell the organisers"),
            _("Each gets the decided dates by e-mail, with a calendar file."),
            event_link(_("Send notices…"), "workshops:notices", event),
            done=any_sent(event),
        )
        return [step]

    def data_links(self, event: Event) -> list[Link]:
        return [
            event_link(_("Upload"), "uploads:upload", event),
            event_link(_("Public holidays"), "workshops:holidays", event),
        ]

    def with_stability(self, problem: Problem, strength: str) -> Problem:
        return costs.with_stability(problem, strength)

    def score(self, result: Result) -> Report:
        return rules.score(facts_of(result), result.plan)

    def items(self, result: Result, violation: Violation) -> list[Item]:
        workshops = facts_of(result).workshops
        entries = (rules.entry_of(workshops[i], result.plan.of(i)) for i in violation.items)
        return [
            Item(
                name_of(e.workshop),
                e.workshop.organiser,
                place_of(e),
                workshop_url(result, e.workshop.id),
            )
            for e in entries
        ]

    def compare(self, one: Result, other: Result) -> Comparison:
        first, second = overview_of(one), overview_of(other)
        counts = [{own.mark: own.count for own in side.counts} for side in (first, second)]
        titles = {own.mark: str(own.title) for own in (*first.counts, *second.counts)}
        figures = [
            Figure(
                title, counts[0].get(mark, 0), counts[1].get(mark, 0), more_is_better=mark == "1"
            )
            for mark, title in titles.items()
        ]
        differences = []
        for i, entry in {**second.entries, **first.entries}.items():
            a, b = (rules.entry_of(entry.workshop, side.plan.of(i)) for side in (first, second))
            if (a.booking.dates, a.room) != (b.booking.dates, b.room):
                url = workshop_url(one if i in first.entries else other, i)
                differences.append(
                    Difference(name_of(entry.workshop), url, place_of(a), place_of(b))
                )
        return Comparison(figures, differences)

    def downloads(self, event: Event) -> list[Download]:
        return DOWNLOADS

    def export(self, event: Event, result: Result | None, name: str) -> bytes:
        if result and name.endswith(".ics"):
            return write_ical(event.name, overview_of(result).in_order, *result.edition)
        return super().export(event, result, name)
