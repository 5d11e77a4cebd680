"""Authors and chairs, as personal links see them."""

from __future__ import annotations

from collections.abc import Iterable

from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event
from confweb.events.navigation import event_link
from confweb.events.page_parts import Link
from confweb.planners.programme.models import Block, Chair, Consent
from confweb.planners.programme.preferences import outcomes, talks
from confweb.planners.programme.preferences.author_form import AuthorForm
from confweb.planners.programme.preferences.authors import author_of_link, invitees
from confweb.planners.programme.preferences.chair_form import ChairForm
from confweb.planners.programme.preferences.consents import open_consents
from confweb.planners.programme.results import live_facts
from confweb.preferences.audiences import Audience, Invitee, Outcome
from confweb.runs.results import Result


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
    purpose = _("Please tell us who will speak, and what suits you. It takes about two minutes.")
    form_class = AuthorForm
    template = "programme/preferences/author.html"

    def people(self, event: Event) -> list[Invitee]:
        facts = live_facts(event)
        return invitees(facts.people, facts.papers.values())

    def find(self, event: Event, key: str) -> Invitee | None:
        author = author_of_link(event, key)
        return author.invitee if author else None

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
        return [_invitee(chair) for chair in Chair.objects.filter(event=event)]

    def find(self, event: Event, key: str) -> Invitee | None:
        chair = Chair.objects.filter(event=event, pk=key).first()
        return _invitee(chair) if chair else None

    def outcomes(self, result: Result) -> Iterable[Outcome]:
        return outcomes.of_chairs(result)


def _invitee(chair: Chair) -> Invitee:
    return Invitee(str(chair.pk), chair.name, chair.email, chair.affiliation)
