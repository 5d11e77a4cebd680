"""A person's absences and time zone. They are kept in the person's own record."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from confweb.events.models import Event
from confweb.events.records import next_number
from confweb.planners.programme import models
from confweb.planners.programme.people.outline import Outline
from confweb.planners.programme.people.participants import (
    Participant,
    participant_of,
)
from confweb.preferences.models import PersonalLink
from scheduler_core.programme.problem import Paper
from scheduler_core.programme.problem.people import Named, people_of, speaker_of

NO_LIMITS: dict[str, Any] = {"unavailable": [], "time_zone": ""}


def availability(person: Participant, answer: Mapping[str, Any]) -> dict[str, Any]:
    """All that their record, their papers and their row as a chair say.

    Before people had records, a co-author's answer was kept in their link's `answer`.
    """
    zoned: list[Any] = [*person.spoken, *person.records]
    periods = [period for row in (*zoned, *person.chairs) for period in row.unavailable]
    zones = [row.time_zone for row in zoned]
    if not person.spoken:
        periods += answer.get("unavailable", ())
        zones.append(answer.get("time_zone", ""))
    zone = next(filter(None, zones), "")
    return {"unavailable": list(dict.fromkeys(periods)), "time_zone": zone}


def store(event: Event, person: Participant, values: Mapping[str, Any]) -> None:
    """Put these fields in the person's record, and take them off all their other rows."""
    if person.records:
        models.Person.objects.filter(pk=person.records[0].pk).update(**values)
    elif any(values.values()):
        number = next_number(models.Person, event)
        own = vars(person.written) | dict(values)
        person.records.append(models.Person.objects.create(event=event, number=number, **own))
    for name in values.keys() & NO_LIMITS:
        for row in (*person.spoken, *person.records[1:], *person.chairs):
            if getattr(row, name, None):
                type(row).objects.filter(pk=row.pk).update(**{name: NO_LIMITS[name]})


def forget_answered(link: PersonalLink) -> None:
    link.answer = {name: value for name, value in link.answer.items() if name not in NO_LIMITS}


def gather(event: Event, person: Participant) -> None:
    """Move all that is said of the person into their record."""
    links = PersonalLink.objects.filter(call__event=event, call__audience="authors")
    link = links.filter(key=person.invitee.key).first()
    store(event, person, availability(person, link.answer if link else {}))
    if link:
        forget_answered(link)
        link.save(update_fields=["answer"])


def step_down(event: Event, row: models.Paper, paper: Paper) -> None:
    """Before another speaker is named: the paper keeps nothing of the present one."""
    old = speaker_of(paper)
    if old and (leaving := participant_of(Outline(event), old)):
        gather(event, leaving)
        unlisted = not any(author.email == paper.email for author in paper.authors)
        known = any(record.email for record in leaving.records)
        if paper.email and old.email == paper.email and unlisted and not known:
            store(event, leaving, {"email": paper.email})
    models.Paper.objects.filter(pk=row.pk).update(email="", **NO_LIMITS)


def change_speaker(event: Event, row: models.Paper, paper: Paper, name: str) -> None:
    step_down(event, row, paper)
    new = participant_of(Outline(event), next(p for p in people_of(paper) if p.name == name))
    assert new
    gather(event, new)
    models.Paper.objects.filter(pk=row.pk).update(speaker=name, email=new.invitee.email)


def follow_address(event: Event, person: Named) -> None:
    """A record's address goes before any other, so it takes one that is corrected elsewhere."""
    found = participant_of(Outline(event), person) if person.email else None
    if found and not found.has_namesake and found.records and found.records[0].email:
        store(event, found, {"email": person.email})
