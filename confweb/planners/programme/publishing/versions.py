"""Freezing the current programme as a version, and reading versions back."""

from __future__ import annotations

import hashlib
from collections.abc import Hashable
from dataclasses import replace

from django.db import transaction

from confweb.accounts.models import User
from confweb.events import caching
from confweb.events.models import Event
from confweb.events.plans import Outdated
from confweb.planners.programme.publishing.models import Publication, Version
from confweb.planners.programme.publishing.notice_log import last_notices
from confweb.planners.programme.results import facts_of
from confweb.runs.results import Result, current_result
from scheduler_core import codec
from scheduler_core.programme.exports.agenda import Agenda
from scheduler_core.programme.exports.agenda_builder import agenda_of
from scheduler_core.tables.cells import clean_text


def draft_of(result: Result) -> Agenda:
    """What the public would see of a result."""
    event, earlier, addresses = result.event, None, None
    if latest := event.versions.first():
        earlier, addresses = frozen(latest), last_notices(event, latest.number + 1)[1]
    agenda = agenda_of(facts_of(result), result.plan, earlier, addresses)
    return replace(agenda, name=clean_text(event.name))


def state_of(result: Result, latest: Version | None) -> str:
    """A fingerprint of what the publishing page showed, so that nothing unseen is published."""
    state = (result.key, latest and latest.number)
    return hashlib.sha256(repr(state).encode()).hexdigest()[:16]


def publish(event: Event, author: User | None, slug: str, note: str, seen: str) -> Version:
    """Raises Outdated unless `seen` is still the state."""
    with transaction.atomic():
        event.lock()
        result, latest = current_result(event), event.versions.first()
        if result is None or state_of(result, latest) != seen:
            raise Outdated
        Publication.objects.get_or_create(event=event, defaults={"slug": slug})
        return event.versions.create(
            number=latest.number + 1 if latest else 1,
            agenda=codec.dumps(draft_of(result)),
            note=note,
            author=author,
        )


def version_key(version: Version) -> tuple[Hashable, ...]:
    return "version", version.pk, version.created.isoformat()


def frozen(version: Version) -> Agenda:
    return caching.local(version_key(version), lambda: codec.loads(Agenda, version.agenda))
