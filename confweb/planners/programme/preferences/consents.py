"""Requests that involve someone else's paper reach the programme only with consent."""

from __future__ import annotations

from django.db.models import Exists, OuterRef, Q, QuerySet

from confweb.events.models import Event
from confweb.planners.programme.models import Consent, Paper, Request
from confweb.planners.programme.preferences.talks import listed

State = Consent.State


def open_consents(event: Event) -> QuerySet[Consent]:
    """Without those that an organiser has overruled by editing the requests themselves."""
    held = Request.objects.filter(paper=OuterRef("paper"), relation=OuterRef("relation"))
    agreed = Q(state=State.AGREED)
    return (
        Consent.objects.filter(paper__event=event, paper__withdrawn=False, other__withdrawn=False)
        .filter(
            agreed & Exists(held.filter(other=OuterRef("other__code"))) | ~agreed & ~Exists(held)
        )
        .select_related("paper", "other")
    )


def consents_about(event: Event, papers: list[Paper]) -> list[Consent]:
    # Most authors have none, and the full query is slow to build.
    own = list(Consent.objects.filter(Q(paper__in=papers) | Q(other__in=papers)).values_list("pk"))
    return list(open_consents(event).filter(pk__in=[pk for (pk,) in own])) if own else []


def ask(paper: Paper, relation: str, code: str, own: bool) -> None:
    """Replace the paper's request; an empty `code` removes it. `own` needs nobody's consent."""
    paper.requests.filter(relation=relation).delete()
    paper.asked_consents.filter(relation=relation).delete()
    if not code:
        return
    if own:
        _hold(paper, relation, code)
        return
    other = listed(paper.event).filter(code=code)[0]
    consent = paper.asked_consents.create(relation=relation, other=other)
    # A matching request from the other paper counts as consent.
    mirrored = other.asked_consents.filter(other=paper, state=State.ASKED).exclude(
        relation=relation
    )
    held = other.requests.filter(other=paper.code).exclude(relation=relation)
    if mirrored or held:
        for one in (consent, *mirrored):
            decide(one, State.AGREED)


def decide(consent: Consent, state: str) -> None:
    consent.state = state
    consent.save(update_fields=["state"])
    consent.paper.requests.filter(relation=consent.relation).delete()
    if state == State.AGREED:
        _hold(consent.paper, consent.relation, consent.other.code)


def _hold(paper: Paper, relation: str, code: str) -> None:
    paper.requests.create(
        event_id=paper.event_id, relation=relation, other=code, number=paper.number
    )
