"""The programme planner, as the shared pages see it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from typing import Any
from urllib.parse import urlencode

from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from confweb.editing.updates import Revised
from confweb.events.models import Event, Role
from confweb.events.navigation import event_link
from confweb.events.page_parts import Comparison, Concern, Download, Item, Link, Step
from confweb.planners.adapter import Adapter
from confweb.planners.programme import comparing, exports, own_workbook, storage
from confweb.planners.programme.editions import EDITIONS
from confweb.planners.programme.grid.drawing import draw_all
from confweb.planners.programme.grid.edits import revised_problem
from confweb.planners.programme.grid.verdict import verdict_of
from confweb.planners.programme.presentation_ids import presentations_following, renumber_papers
from confweb.planners.programme.publishing.files import FILES, result_file
from confweb.planners.programme.publishing.steps import publishing_step
from confweb.planners.programme.questions import QUESTIONS
from confweb.planners.programme.records import RECORDS
from confweb.planners.programme.results import facts_of, timetable_of
from confweb.planners.programme.steps import data_steps
from confweb.planners.programme.storage.vectors import save_vectors
from confweb.planners.programme.wording import place_of
from confweb.runs.results import Result
from confweb.uploads.formats import Format
from scheduler_core.findings import Finding, InputError
from scheduler_core.planner import Document
from scheduler_core.programme import workbook
from scheduler_core.programme.editing.holding import holding
from scheduler_core.programme.editing.unavoidable import unavoidable
from scheduler_core.programme.planner.methods import parse_method
from scheduler_core.programme.problem import USUAL_CHAIR_SESSIONS, Problem
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.scoring import judge_layout
from scheduler_core.programme.workbook import cosplib
from scheduler_core.programme.workbook.imports.reupload import merge_upload
from scheduler_core.programme.workbook.meanings import with_meanings
from scheduler_core.programme.workbook.reading import read_programme
from scheduler_core.rules import Report, Rule, Violation
from scheduler_core.tables.names import name_key
from scheduler_core.tables.table import Table

MERGES = {
    "similar people": "person",
    "shared address": "person",
    "similar affiliations": "affiliation",
}
# The pages that findings name with an empty key.
PAGES = {
    "papers": (_("Open the papers"), "events:records", "papers"),
    "chairs": (_("Open the chairs"), "events:records", "chairs"),
    "pairs": (_("Open the rules between papers"), "events:records", "pairs"),
    "wishes": (_("Open the wishes"), "events:records", "wishes"),
    "similar topics": (_("Open the similar topics"), "events:records", "similar-topics"),
    "grid": (_("Set the days and rooms"), "programme:setup"),
    "topic use": (_("Use topics as a guide…"), "programme:topics"),
    "settings": (_("Open the settings"), "programme:settings"),
}
RULE_HEADINGS = {
    _("People"): (
        *(rules.AUTHOR_CLASH, rules.AUTHOR_SAME_TIME, rules.UNAVAILABLE, rules.TIME_ZONE),
        rules.LOOKALIKE,
        *(rules.SPLIT_CHAIN, rules.TOPIC_CHAIR, rules.HEAR, rules.HEAR_SAME_TIME),
    ),
    _("Topics and relatedness"): (
        *(rules.COHESION, rules.OVERLAP, rules.SIMILAR_TOPICS, rules.TOPIC_RANK),
        *(*rules.RULE_GROUPS["SR1"], rules.ORDER),
    ),
    _("Room and block wishes"): rules.RULE_GROUPS["room and block wishes"],
}
# Violations of lighter rules are routine trade-offs, so they are shown as notes, not warnings.
NOTICEABLE_WEIGHT = 1_000
# From the rule's default weight up, only grave violations move a talk.
STABILITY = {"strong": "medium", "medium": 120, "weak": 10}


class ProgrammeAdapter(Adapter):
    name = "programme"
    title = _("Conference programme")
    summary = _("Papers into sessions, with rooms, times and chairs.")
    plan_title = _("Programme")
    data_title = _("Papers and times")
    make_title = _("Make the programme")
    plan_view = "programme:grid"
    problem_type, plan_type = Problem, Plan
    upload_format = Format(
        workbook.SHEETS,
        workbook.write_template,
        merge_upload,
        cosplib.recognises,
        with_meanings=with_meanings,
        read=read_programme,
    )
    records = RECORDS
    editions = EDITIONS
    first_options = {"chair_sessions": USUAL_CHAIR_SESSIONS}
    questions = QUESTIONS
    graded_rules = rules.GRADED_RULES
    detail_titles = {
        "groups": _("Groups of papers"),
        "proved": _("Groups proved optimal"),
        "gap": _("Gap to the exact step's bound"),
    }
    method_option = (
        _("Option of the method"),
        _(
            "For AllConf's methods, an order of neighbourhoods such as BCAD. For the others, F "
            "relates papers by their topics and authors alone."
        ),
    )

    def load(self, event: Event) -> Problem:
        return storage.load_problem(event)

    def save(self, event: Event, problem: Problem) -> None:
        storage.save_problem(event, problem)

    def keep_prepared(self, event: Event, problem: Problem) -> None:
        save_vectors(event, problem.vectors)

    def demo(self, language: str) -> Problem:
        from scheduler_core.programme.generate import demo

        return demo(language)

    def data_steps(self, event: Event) -> list[Step]:
        return data_steps(event)

    def own_tabs(self, event: Event, role: Role) -> dict[str, Link]:
        tab = event_link(_("Publish"), "publishing:overview", event)
        return {"output": tab} if role.covers(Role.ORGANISER) else {}

    def last_steps(self, event: Event) -> list[Step]:
        return [publishing_step(event)]

    def data_links(self, event: Event) -> list[Link]:
        return [
            event_link(_("Upload"), "uploads:upload", event),
            event_link(_("Days and rooms"), "programme:setup", event),
            event_link(_("Timetable"), "programme:timetable", event),
            event_link(_("Topics and tracks"), "programme:topics", event),
            event_link(_("Settings"), "programme:settings", event),
        ]

    def finding_links(self, event: Event, finding: Finding) -> list[Link]:
        if kind := MERGES.get(finding.kind):
            query = urlencode([("kind", kind), *(("name", s.key) for s in finding.subjects[:2])])
            merge = Link(_("Merge…"), f"{reverse('programme:merge', args=[event.pk])}?{query}")
            if kind == "affiliation" or len({name_key(s.key) for s in finding.subjects[:2]}) == 1:
                return [merge]
            return [
                event_link(_("Decide on all similar names"), "programme:spellings", event),
                merge,
            ]
        pages = dict.fromkeys(s.kind for s in finding.subjects if not s.key and s.kind in PAGES)
        return [event_link(PAGES[p][0], str(PAGES[p][1]), event, *PAGES[p][2:]) for p in pages]

    def weighted_rules(self) -> Mapping[Any, Sequence[Rule]]:
        grouped = {rule for own in RULE_HEADINGS.values() for rule in own}
        return {**RULE_HEADINGS, _("Sessions"): [r for r in rules.SOFT_RULES if r not in grouped]}

    def method_with_option(self, method: str, option: str) -> str:
        try:
            return ":".join(parse_method(f"{method}:{option}"))
        except InputError as error:
            raise ValidationError(str(error)) from error

    def keeping_pins(self, event: Event) -> AbstractContextManager[None]:
        return presentations_following(event)

    def follow_ids(self, event: Event, moved: Mapping[str, str]) -> None:
        renumber_papers(event, moved)

    def revised(self, problem: Problem, changes: Sequence[Revised]) -> Problem | None:
        return revised_problem(problem, changes)

    def with_stability(self, problem: Problem, strength: str) -> Problem:
        return super().with_stability(problem, STABILITY[strength])

    holding = staticmethod(holding)

    def level(self, rule: Rule) -> str:
        minor = not rule.hard and 0 < rule.medium < NOTICEABLE_WEIGHT
        return "note" if minor else super().level(rule)

    def score(self, result: Result) -> Report:
        return judge_layout(timetable_of(result))

    def reservations(self, result: Result) -> list[Link]:
        doubts = result.cached(
            "reservations", compute=lambda: facts_of(result).lookalikes.reservations()
        )
        return [event_link(str(own), "programme:spellings", result.event) for own in doubts]

    def unavoidable(self, result: Result) -> set[int]:
        return unavoidable(timetable_of(result), result.report.violations)

    def verdict(self, result: Result) -> list[Concern]:
        return verdict_of(result)

    def prepare(self, result: Result) -> None:
        draw_all(result)
        _verdict = result.verdict
        comparing.measured(result)

    def items(self, result: Result, violation: Violation) -> list[Item]:
        facts, timetable = facts_of(result), timetable_of(result)
        sittings = [timetable.sittings.get(cell) for cell in violation.places]  # type: ignore[arg-type]
        ids = violation.items or [i for sitting in sittings if sitting for i in sitting.papers]
        return [
            Item(
                paper.title or paper.id,
                ", ".join(author.name for author in paper.authors),
                place_of(facts, timetable.talks.get(paper.id)),
                result.url("programme:talk", id=paper.id),
            )
            for paper in (facts.presentations[i] for i in ids if i in facts.presentations)
        ]

    def compare(self, one: Result, other: Result) -> Comparison:
        return comparing.compare_results(one, other)

    def fits(self, problem: Problem, plan: Plan) -> bool:
        return comparing.fits(problem, plan)

    def read_reference(self, problem: Problem, tables: Sequence[Table]) -> Document[Problem, Plan]:
        return comparing.read_reference(problem, tables)

    def downloads(self, event: Event) -> list[Download]:
        return exports.downloads(event)

    def export(self, event: Event, result: Result | None, name: str) -> bytes:
        if result and name == exports.COSPLIB.name:
            document = Document(result.problem, result.plan, files=exports.cosplib_files(event))
            return self.planner.export(document, ".xlsx")
        if result and name == own_workbook.DOWNLOAD.name:
            return own_workbook.own_workbook(result)
        if result and any(own.name == name for own in FILES):
            return result_file(result, name)
        return super().export(event, result, name)
