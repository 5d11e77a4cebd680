"""The room planner, as the shared pages see it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event
from confweb.events.navigation import event_link
from confweb.events.page_parts import (
    Answer,
    Comparison,
    Difference,
    Download,
    Figure,
    Item,
    Link,
    Question,
    Step,
)
from confweb.planners.adapter import Adapter
from confweb.planners.rooms import models, storage
from confweb.planners.rooms.editions import EDITIONS
from confweb.planners.rooms.records import RECORDS
from confweb.planners.rooms.results import place_of, schedule_of, schedule_url
from confweb.runs.results import Result
from confweb.uploads.formats import Format
from scheduler_core.findings import Finding
from scheduler_core.rooms import rules
from scheduler_core.rooms.problem import Plan, Problem
from scheduler_core.rooms.workbook.sheets import SHEETS
from scheduler_core.rooms.workbook.writing import write_template
from scheduler_core.rules import Report, Rule, Violation

DOWNLOADS = [
    Download(
        "room-plan.xlsx",
        _("Workbook"),
        _("All the data with each cluster's place, and the schedule. It can be uploaded again."),
        needs_plan=False,
    ),
    Download("room-plan.pdf", _("Master track schedule (PDF)"), _("Rooms down, blocks across.")),
    Download("room-plan.csv", _("List of clusters (CSV)"), _("Each cluster's room and blocks.")),
]


class RoomsAdapter(Adapter):
    name = "rooms"
    title = _("Room plan")
    summary = _("The tracks of a large congress into rooms, with related ones close together.")
    plan_title = _("Room plan")
    data_title = _("Clusters and rooms")
    make_title = _("Make the room plan")
    plan_view = "rooms:schedule"
    problem_type, plan_type = Problem, Plan
    upload_format = Format(SHEETS, write_template)
    records = RECORDS
    editions = EDITIONS
    asks_people = False
    graded_rules = (rules.WALK, rules.PARALLEL, rules.ROOMS_USED)
    questions = (
        Question(
            _("What matters more for people who follow related clusters?"),
            Answer(_("Short walks between them"), {rules.PARALLEL: "off"}),
            Answer(_("Both"), {rules.PARALLEL: "medium"}),
            Answer(_("That they do not run at the same time"), {rules.PARALLEL: "strong"}),
        ),
    )
    detail_titles = {
        "groups": _("Groups after stage 1"),
        "stages proved": _("Of stages 1 and 2, those solved to optimality"),
        "clusters regrouped": _("Clusters whose group fitted no room"),
    }

    def load(self, event: Event) -> Problem:
        return storage.load_problem(event)

    def save(self, event: Event, problem: Problem) -> None:
        storage.save_problem(event, problem)

    def demo(self, language: str) -> Problem:
        from scheduler_core.rooms.generate import demo

        return demo(language)

    def data_steps(self, event: Event) -> list[Step]:
        tables = {"clusters": models.Cluster, "rooms": models.Room, "relatedness": models.Relation}
        count = {slug: model.objects.filter(event=event).count() for slug, model in tables.items()}

        def step(slug: str, title: Any, todo: Any, done: Any, label: Any) -> Step:
            action = event_link(label, "events:records", event, slug)
            if slug == "clusters" and not count[slug]:
                action = event_link(_("Upload a file"), "uploads:upload", event)
            text = done % count if count[slug] else todo
            return Step(title, text, action, bool(count[slug]), optional=slug == "relatedness")

        return [
            step(
                "clusters",
                _("Upload the clusters"),
                _("Use our template or your own spreadsheet, or take a programme's topics."),
                _("Clusters: %(clusters)s."),
                _("See the clusters"),
            ),
            step(
                "rooms",
                _("Describe the rooms"),
                _("Give each room its size, and its position or its distances to the others."),
                _("Rooms: %(rooms)s."),
                _("See the rooms"),
            ),
            step(
                "relatedness",
                _("Say which clusters are related"),
                _("Related clusters are given one room, or rooms that are close together."),
                _("Pairs: %(relatedness)s."),
                _("See the relatedness"),
            ),
        ]

    def data_links(self, event: Event) -> list[Link]:
        return [
            event_link(_("Upload"), "uploads:upload", event),
            event_link(_("From a programme"), "rooms:topics", event),
            event_link(_("Settings"), "rooms:settings", event),
        ]

    def finding_links(self, event: Event, finding: Finding) -> list[Link]:
        links = super().finding_links(event, finding)
        if finding.kind in ("rooms short", "unrelated"):
            links.append(event_link(_("Settings"), "rooms:settings", event))
        return links

    def weighted_rules(self) -> Mapping[Any, Sequence[Rule]]:
        return {"": (rules.WALK, rules.PARALLEL, rules.ROOMS_USED)}

    def level(self, rule: Rule) -> str:
        return "error" if rule.hard else "note"

    def reservations(self, result: Result) -> list[Link]:
        if not (count := schedule_of(result).parallel):
            return []
        label = _("Related blocks in parallel: %(count)s") % {"count": count}
        return [event_link(label, "events:weights", result.event)]

    def score(self, result: Result) -> Report:
        return rules.score(schedule_of(result))

    def downloads(self, event: Event) -> list[Download]:
        return DOWNLOADS

    def items(self, result: Result, violation: Violation) -> list[Item]:
        placed = schedule_of(result).clusters
        return [
            Item(name, "", place_of(placed.get(name, ())), schedule_url(result, name))
            for name in violation.items
        ]

    def fits(self, problem: Problem, plan: Plan) -> bool:
        return {part.room for part in plan.parts} <= {room.name for room in problem.rooms}

    def compare(self, one: Result, other: Result) -> Comparison:
        a, b = schedule_of(one), schedule_of(other)
        figures = [
            Figure(_("Walk"), a.walk, b.walk, 0 if a.facts.scale == b.facts.scale == 1 else 2),
            Figure(_("Related blocks in parallel"), a.parallel, b.parallel),
            Figure(_("Rooms used"), len(a.rooms), len(b.rooms)),
        ]
        differences = [
            Difference(name, schedule_url(other, name), place_of(here), place_of(there))
            for name in a.facts.clusters | b.facts.clusters
            if set(here := a.clusters.get(name, ())) != set(there := b.clusters.get(name, ()))
        ]
        summary = _("Clusters in another room or other blocks: %(count)s.")
        return Comparison(figures, differences, summary % {"count": len(differences)})
