"""Keeping each address and answer with its owner when a newer file is merged."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from scheduler_core.programme.problem import Paper, PersonRecord, Problem
from scheduler_core.programme.problem.people import People, people_of, speaker_of
from scheduler_core.programme.problem.speakers import (
    SPEAKERS_OWN,
    completed,
    has_other_speaker,
    speakers_record,
)
from scheduler_core.tables.merging import Change, Difference, Merged, Policy
from scheduler_core.tables.names import name_key
from scheduler_core.tables.reused_ids import MISTYPED, likeness, same_person


def same_paper(old: Paper, new: Paper) -> bool:
    """A paper may change its title or its authors, but not both at once."""
    if not (old.title and new.title and old.authors and new.authors):
        return True
    return likeness(old.title, new.title) >= MISTYPED or any(
        same_person(a.name, a.email, b.name, b.email) or name_key(a.name) == name_key(b.name)
        for a in people_of(old)
        for b in people_of(new)
    )


def with_paper_ids(problem: Problem, moved: Mapping[str, str]) -> Problem:
    def now(i: str) -> str:
        return moved.get(i, i)

    if not moved:
        return problem
    papers = (
        replace(p, id=now(p.id), after=now(p.after), before=now(p.before)) for p in problem.papers
    )
    return replace(
        problem,
        papers=tuple(papers),
        wishes=tuple(replace(wish, paper=now(wish.paper)) for wish in problem.wishes),
        pairs=tuple(replace(p, paper=now(p.paper), other=now(p.other)) for p in problem.pairs),
    )


def with_answers_as_edits(base: Problem, ours: Problem) -> Problem:
    """Answers make people's records. So where no file has listed a person, they count as edits."""
    listed = {record.name for record in base.people}
    bare = (
        replace(own, unavailable=(), time_zone="") for own in ours.people if own.name not in listed
    )
    return replace(base, people=(*base.people, *bare))


def keep_with_owners(
    base: Problem | None, ours: Problem, theirs: Problem, merged: Merged, policy: Policy
) -> None:
    """Correct `merged` in place."""
    if base and not policy.file_wins:
        _keep_unlisted_people(base, ours, theirs, merged)
    _take_new_addresses(ours, theirs, merged)
    _hand_over(base or ours, ours, theirs, merged)


def _keep_unlisted_people(base: Problem, ours: Problem, theirs: Problem, merged: Merged) -> None:
    unlisted = {own.name for own in ours.people}
    unlisted -= {own.name for own in (*base.people, *theirs.people)}
    others = (own for own in merged.problem.people if own.name not in unlisted)
    people = (*others, *(own for own in ours.people if own.name in unlisted))
    merged.problem = replace(merged.problem, people=people if theirs.people else ours.people)
    remembered = tuple(own for own in merged.base.people if own.name not in unlisted)
    merged.base = replace(merged.base, people=remembered)
    merged.changes = [
        c for c in merged.changes if c.table != "people" or c.record.name not in unlisted
    ]


def _addresses(problem: Problem) -> dict[str, set[str]]:
    found = defaultdict(set)
    for person in (person for paper in problem.papers for person in people_of(paper)):
        found[name_key(person.name)].update([person.email] if person.email else [])
    return found


def _take_new_addresses(ours: Problem, theirs: Problem, merged: Merged) -> None:
    """A record's address wins over a paper's, so it follows where a file brings a new one."""
    if theirs.people or not any(record.email for record in merged.problem.people):
        return
    before, now = _addresses(ours), _addresses(merged.problem)
    people = list(merged.problem.people)
    for place, record in enumerate(people):
        old, new = (own[name_key(record.name)] for own in (before, now))
        if record.email and len(new) == 1 and len(old) < 2 and new not in (old, {record.email}):
            people[place] = replace(record, email=min(new))
            difference = Difference("email", record.email, min(new))
            merged.changes.append(Change("changed", "people", people[place], (difference,)))
    merged.problem = replace(merged.problem, people=tuple(people))


def _hand_over(base: Problem, ours: Problem, theirs: Problem, merged: Merged) -> None:
    """Where the speaker changes, what the paper held of the old one goes to their record."""
    filed, before, listed = ({p.id: p for p in own.papers} for own in (base, ours, theirs))
    papers = dict(enumerate(merged.problem.papers))
    differences: dict[str, list[Difference]] = {}
    records = list(merged.problem.people)
    people: People | None = None
    for place, new in papers.items():
        old, row = before.get(new.id), listed.get(new.id)
        if not old or not row or (old == new and row == filed.get(new.id)):
            continue
        people = people or People(ours.papers, ours.chairs, [*ours.people, *theirs.people])
        paper, fields = _handed_over(people, old, new, row)
        if record := speakers_record(old, fields):
            _add_record(people, records, old, record, newer=False)
        if has_other_speaker(row, replace(paper, email="")):
            # What the file newly says of its own speaker is not about the one chosen here.
            last = filed.get(new.id, old)
            taken = [n for n in SPEAKERS_OWN if getattr(row, n) not in (getattr(last, n), "", ())]
            taken = [name for name in taken if name not in fields]
            paper = replace(paper, **{name: getattr(old, name) for name in taken})
            if record := speakers_record(row, taken):
                _add_record(people, records, row, record, newer=True)
        papers[place] = paper
        differences[new.id] = [
            Difference(name, getattr(old, name), getattr(paper, name))
            for name in ("speaker", *SPEAKERS_OWN)
            if getattr(paper, name) != getattr(new, name)
        ]
    merged.problem = replace(merged.problem, papers=tuple(papers.values()), people=tuple(records))
    _record_differences(merged, listed, {i: own for i, own in differences.items() if own})


def _handed_over(people: People, old: Paper, new: Paper, row: Paper) -> tuple[Paper, list[str]]:
    """The paper without its old speaker's details, and the fields that were theirs."""
    if (was := speaker_of(old)) is None:
        return new, []
    names = {name_key(author.name): author for author in new.authors}
    stays = name_key(was.name) in names
    if new.speaker and not row.speaker and not stays and was.name in (a.name for a in old.authors):
        # The chosen speaker is no longer an author, unless under another spelling.
        alike = (a.name for a in new.authors if same_person(was.name, was.email, a.name, a.email))
        new = replace(new, speaker=next(alike, ""))
    now = speaker_of(replace(new, email=row.email))
    same = now is None or people.key(now) == people.key(was)
    if same or not has_other_speaker(old, replace(new, email=row.email)):
        return new, []
    # A file that repeats the old speaker's absences may mean the paper's. Not so their address.
    stated = [name for name in SPEAKERS_OWN if getattr(row, name) == getattr(old, name)]
    fields = [name for name in SPEAKERS_OWN if name not in stated or (name == "email" and stays)]
    values = {name: getattr(row, name) for name in fields}
    if "email" in stated and stays:
        values["email"] = ""
    return replace(new, **values), fields


def _add_record(
    people: People, records: list[PersonRecord], paper: Paper, record: PersonRecord, newer: bool
) -> None:
    speaker = speaker_of(paper)
    assert speaker
    key = people.key(speaker)
    if " " in key:
        record = replace(record, email=speaker.email, affiliation=speaker.affiliation)
    place = next((n for n, own in enumerate(records) if people.key(own) == key), None)
    if place is None:
        records.append(record)
    else:
        own = completed(records[place], record)
        if newer:
            own = replace(own, email=record.email or own.email)
        records[place] = own


def _record_differences(
    merged: Merged, listed: Mapping[str, Paper], differences: Mapping[str, list[Difference]]
) -> None:
    """For the preview, and so that a later file's values are not taken for conflicts."""
    fields = {i: [own.field for own in found] for i, found in differences.items()}
    remembered = (
        replace(p, **{name: getattr(listed[p.id], name) for name in fields[p.id]})
        if p.id in fields
        else p
        for p in merged.base.papers
    )
    merged.base = replace(merged.base, papers=tuple(remembered))
    changes = []
    for change in merged.changes:
        if change.table == "papers" and change.record.id in fields:
            i = change.record.id
            own = [one for one in change.differences if one.field not in fields[i]]
            if change.kind == "changed":
                own += [one for one in differences[i] if one.here != one.file]
            changes += [change._replace(differences=tuple(own))] if own else []
        else:
            changes.append(change)
    merged.changes = changes
