"""A paper's address, absences and time zone are its speaker's, and stay with that person."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from scheduler_core.programme.problem import Paper, PersonRecord
from scheduler_core.programme.problem.people import speaker_of
from scheduler_core.tables.names import name_key
from scheduler_core.tables.reused_ids import same_person

SPEAKERS_OWN: dict[str, Any] = {"email": "", "unavailable": (), "time_zone": ""}


def has_other_speaker(old: Paper, new: Paper) -> bool:
    """A name that is only corrected is the same speaker's."""
    was, now = speaker_of(old), speaker_of(new)
    if was is None or now is None or name_key(was.name) == name_key(now.name):
        return False
    stays = name_key(was.name) in (name_key(author.name) for author in new.authors)
    return stays or not same_person(was.name, was.email, now.name, now.email)


def speakers_record(paper: Paper, fields: list[str]) -> PersonRecord | None:
    """What these fields say of the paper's speaker, if anything."""
    speaker, own = speaker_of(paper), {name: getattr(paper, name) for name in fields}
    if speaker is None:
        return None
    if speaker.email != paper.email:
        own.pop("email", None)
    return PersonRecord(speaker.name, **own) if any(own.values()) else None


def completed(record: PersonRecord, more: PersonRecord) -> PersonRecord:
    """With the absences of both. In the rest, the record wins."""
    return replace(
        record,
        email=record.email or more.email,
        unavailable=tuple(dict.fromkeys([*record.unavailable, *more.unavailable])),
        time_zone=record.time_zone or more.time_zone,
    )
