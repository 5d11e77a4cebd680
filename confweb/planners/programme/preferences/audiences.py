"""Authors with panellists, and chairs, as personal links see them."""

from __future__ import annotations

from collections.abc import Iterable

from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event
from confweb.events.navigation import event_link
from confweb.events.page_parts import Link
from confweb.planners.programme.models import Block, Consent
from confweb.planners.programme.people.participants import invitees, participant_of_link
from confweb.planners.programme.preferences import outcomes, talks
from confweb.planners.programme.preferences.author_form import AuthorForm
from confweb.planners.programme.preferences.chair_form import ChairForm
from confweb.planners.programme.preferences.consents import open_consents
from confweb.planners.programme.results import live_facts
from confweb.preferences.audiences import Audience, Invitee, Outcome
from confweb.runs.results import Result
from scheduler_core.programme.problem.facts import Facts


class _ProgrammeAudience(Audience):
    planner = "programme"

    def warnings(self, event: Event) -> list[Link]:
        if Block.objects.filter(event=event).exists():
            return []
        text = _("Set the days and rooms first, or nobody can say when they are away.")
        return [event_link(text, "programme:setup", event)]


class Authors(_ProgrammeAudience):
    slug = "authors"
    title = _("Authors")
    purpose = _("Please tell us what suits you. It takes about two minutes.")
    form_class = AuthorForm
    template = "programme/preferences/author.html"
    questions = {
        "speaker": _("Who presents"),
        "topics": _("Topics, ranked"),
        "requests": _("Directly after or before another talk"),
        "unavailable": _("When they cannot attend"),
        "time_zone": _("Time zone, for remote speakers"),
        "hear": _("Talks that they would like to hear"),
    }

    def people(self, event: Event) -> list[Invitee]:
        facts = live_facts(event)
        everyone = _everyone(facts)
        return [everyone[key] for key in {**facts.people.papers, **facts.engagements}]

    def find(self, event: Event, key: str) -> Invitee | None:
        person = participant_of_link(event, key)
        return person.invitee if person and (person.papers or person.items) else None

    def search(self, event: Event, query: str) -> list[tuple[str, str]]:
        return talks.search(event, query)

    def awaited(self, event: Event) -> set[str]:
        asked = [c for c in open_consents(event) if c.state == Consent.State.ASKED]
        authors = live_facts(event).people.authors
        return {key for consent in asked for key in authors.get(consent.other.code, ())}

    def pages(self, event: Event) -> list[Link]:
        return [event_link(_("Consents"), "preferences:consents", event)]

    def warnings(self, event: Event) -> list[Link]:
        links = super().warnings(event)
        if not event.options.get("time_zone"):
            text = _("Set the event's time zone, or remote speakers' zones cannot be respected.")
            links.append(event_link(text, "programme:settings", event))
        if any(consent.state == Consent.State.ASKED for consent in open_consents(event)):
            text = _("Some requests to speak next to another talk still need consent.")
            links.append(event_link(text, "preferences:consents", event))
        return links

    def outcomes(self, result: Result) -> Iterable[Outcome]:
        return outcomes.of_authors(result)


class Chairs(_ProgrammeAudience):
    slug = "chairs"
    title = _("Chairs")
    purpose = _("Please tell us which sessions you could chair, and when.")
    form_class = ChairForm
    template = "programme/preferences/chair.html"

    def people(self, event: Event) -> list[Invitee]:
        facts = live_facts(event)
        everyone = _everyone(facts)
        homes = {facts.people.key(chair): chair.affiliation for chair in facts.problem.chairs}
        return [everyone[key]._replace(detail=home) for key, home in homes.items()]

    def find(self, event: Event, key: str) -> Invitee | None:
        person = participant_of_link(event, key)
        return person.invitee if person and person.chairs else None

    def pages(self, event: Event) -> list[Link]:
        return [event_link(_("Who chairs what"), "preferences:chairing", event)]

    def outcomes(self, result: Result) -> Iterable[Outcome]:
        return outcomes.of_chairs(result)


def _everyone(facts: Facts) -> dict[str, Invitee]:
    problem = facts.problem
    return invitees(facts.people, facts.papers.values(), problem.chairs, problem.fixed_items)
