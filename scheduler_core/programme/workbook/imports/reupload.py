"""What a newer list of papers needs beyond the plain merge: stable ids, and merged people."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count

from rapidfuzz import fuzz

from scheduler_core.planner import Document
from scheduler_core.programme.problem import Format, Paper, Person, Problem
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.presentations import only_posters
from scheduler_core.programme.workbook.imports import ownership
from scheduler_core.programme.workbook.imports.ids import NUMBERED
from scheduler_core.tables.merging import Merged, Policy, merge
from scheduler_core.tables.names import name_key
from scheduler_core.tables.reused_ids import MISTYPED, SAME_NAME, moved_ids

# The columns that may hold each detail of an author.
_DETAILS = {
    "affiliation": (("papers", "affiliation"), ("authors", "affiliation")),
    "email": (("papers", "author_emails"), ("authors", "email")),
}


def merge_upload(
    base: Problem | None, ours: Problem, document: Document[Problem, Plan], policy: Policy
) -> Merged:
    known = [*(base.papers if base else ()), *ours.papers]
    ids = match_papers(document.problem.papers, known, numbered_ids(document), policy.drop_missing)
    papers = tuple(
        replace(paper, id=ids[paper.id]) if paper.id in ids else paper
        for paper in document.problem.papers
    )
    matched = set(ids.values())
    given = [paper for paper in papers if paper.id not in matched]
    others = (paper for paper in known if paper.id not in matched)
    moved = moved_ids(others, given, ownership.same_paper, _title, policy.drop_missing)
    uploaded = base and ownership.with_paper_ids(base, moved)
    ours = ownership.with_paper_ids(ours, moved)
    base = uploaded and ownership.with_answers_as_edits(uploaded, ours)
    known = [*(base.papers if base else ()), *ours.papers]
    # As the last file had them, the details count as unchanged, and so edits to them stay.
    sources = ours.papers if policy.file_wins else known
    theirs = replace(document.problem, papers=_with_known_details(papers, sources, policy))
    if not policy.has_column("formats", "name"):
        theirs = replace(theirs, formats=_with_known_formats(theirs.formats, ours.formats))
    policy = _with_further_pins(policy)
    if not ours.papers and theirs.papers and theirs.chairs:
        policy = _with_chair_limit(policy)
    merged = merge(base, ours, theirs, policy)
    if base and not policy.file_wins and (respell := _spellings(base, ours)):
        # The base keeps the file's spellings, so that the merges are found again next time.
        merged = replace(merge(respell(base), ours, respell(theirs), policy), base=merged.base)
    ownership.keep_with_owners(uploaded, ours, theirs, merged, policy)
    blocks = [
        replace(own, posters=True) if only_posters(own.formats, merged.problem.formats) else own
        for own in sorted(merged.problem.blocks, key=lambda block: (block.date, block.start))
    ]
    merged.problem = replace(merged.problem, blocks=tuple(blocks))
    merged.plan, merged.moved = document.plan and renumbered(document.plan, ids), moved
    return merged


def _with_known_formats(found: tuple[Format, ...], known: tuple[Format, ...]) -> tuple[Format, ...]:
    """A file with no sheet of formats only names some, so it removes none and changes no kind."""
    formats = {own.name: own for own in known} if found else {}
    for own in found:
        old = formats.get(own.name, own)
        formats[own.name] = replace(old, minutes=own.minutes or old.minutes)
    return tuple(formats.values())


def _with_chair_limit(policy: Policy) -> Policy:
    """A whole workbook means in a new event what it means alone: no limit, unless it has one."""

    def has_column(table: str, field: str) -> bool:
        return field == "chair_sessions" or policy.has_column(table, field)

    return replace(policy, has_column=has_column)


def _with_further_pins(policy: Policy) -> Policy:
    """A paper's other pins stand on a sheet of their own."""

    def has_column(table: str, field: str) -> bool:
        if field == "other_pins":
            return policy.has_column("further_presentations", "pin")
        return policy.has_column(table, field)

    return replace(policy, has_column=has_column)


def _with_known_details(
    papers: tuple[Paper, ...], known: Iterable[Paper], policy: Policy
) -> tuple[Paper, ...]:
    """Authors are merged as one value, so a detail that the whole file lacks is filled in first."""
    lacking = [
        detail
        for detail, columns in _DETAILS.items()
        if not any(policy.has_column(*column) for column in columns)
        and not any(getattr(author, detail) for paper in papers for author in paper.authors)
    ]
    if not lacking:
        return papers
    people: dict[tuple[str, str], list[Person]] = defaultdict(list)
    for paper in known:
        for author in paper.authors:
            people[paper.id, name_key(author.name)].append(author)

    def completed(paper: Paper, author: Person) -> Person:
        if not (namesakes := people.get((paper.id, name_key(author.name)))):
            return author
        earlier = namesakes.pop(0)
        return replace(author, **{detail: getattr(earlier, detail) for detail in lacking})

    return tuple(replace(p, authors=tuple(completed(p, a) for a in p.authors)) for p in papers)


def numbered_ids(document: Document[Problem, Plan]) -> set[str]:
    return {s.key for f in document.findings if f.kind == NUMBERED for s in f.subjects}


def match_papers(
    papers: Iterable[Paper], known: Sequence[Paper], loose: set[str], complete: bool
) -> dict[str, str]:
    """A lasting id for each of the `loose` ids: by title and authors, else a fresh one.

    The authors or the title alone will do only in a `complete` list, where the known paper would
    otherwise be gone. In a partial one, they may as well belong to a further paper.
    """
    papers = list(papers)
    taken = {paper.id for paper in papers} - loose
    ids: dict[str, str] = {}

    def match(mark: Callable[[Paper], Hashable], fits: Callable[[Paper, Paper], bool]) -> None:
        candidates: dict[Hashable, list[Paper]] = defaultdict(list)
        for paper in known:
            if paper.id not in taken:
                candidates[mark(paper)].append(paper)
        for paper in papers:
            if paper.id in loose and paper.id not in ids and mark(paper):
                own = candidates[mark(paper)]
                free = [old.id for old in own if old.id not in taken and fits(old, paper)]
                if len(set(free)) == 1 or (free and mark is not _names):
                    ids[paper.id] = free[0]
                    taken.add(free[0])

    if loose:
        match(lambda paper: (_title(paper), _names(paper)), lambda *_: True)
        match(_title, _share_an_author)
    if loose and complete:
        match(_names, lambda *_: True)
        before = Counter(title for title, _ in {(_title(paper), paper.id) for paper in known})
        now = Counter(map(_title, papers))
        match(_title, lambda _, new: before[_title(new)] == 1 == now[_title(new)])
    taken.update(paper.id for paper in known)
    fresh = (i for n in count(1) if (i := f"P{n:03}") not in taken)
    return {paper.id: ids.get(paper.id) or next(fresh) for paper in papers if paper.id in loose}


def _title(paper: Paper) -> str:
    return name_key(paper.title)


def _share_an_author(one: Paper, other: Paper) -> bool:
    """Also true where one of the papers has no authors."""
    likeness = (fuzz.ratio(a, b) for a in _names(one) for b in _names(other))
    return max(likeness, default=100) >= MISTYPED


def _names(paper: Paper) -> tuple[str, ...]:
    return tuple(name_key(author.name) for author in paper.authors)


def renumbered(plan: Plan, ids: Mapping[str, str]) -> Plan:
    sessions = (replace(s, papers=tuple(ids.get(i, i) for i in s.papers)) for s in plan.sessions)
    return Plan(tuple(sessions), {ids.get(i, i): pause for i, pause in plan.pauses.items()})


def _spellings(base: Problem, ours: Problem) -> Callable[[Problem], Problem] | None:
    """Applies to a problem each spelling that the organiser has replaced everywhere."""
    now = {paper.id: paper.authors for paper in ours.papers}
    present = {author for authors in now.values() for author in authors}
    names_now, homes_now = {a.name for a in present}, {a.affiliation for a in present}
    names: dict[str, str] = {}
    homes: dict[str, str] = {}
    emails: dict[tuple[str, str], str] = {}
    known_homes = {a.affiliation for paper in base.papers for a in paper.authors}
    for paper in base.papers:
        if len(authors := now.get(paper.id, ())) != len(paper.authors) or authors == paper.authors:
            continue
        for old, new in zip(paper.authors, authors, strict=True):
            if not _alike(old.name, new.name) and not (old.email and old.email == new.email):
                continue
            if old.name not in names_now:
                names[old.name] = new.name
                emails[old.name, old.email] = new.email
            merged = new.affiliation in known_homes or _alike(old.affiliation, new.affiliation)
            if old.affiliation and old.affiliation not in homes_now and merged:
                homes[old.affiliation] = new.affiliation

    def person(old: Person) -> Person:
        return Person(
            names.get(old.name, old.name),
            homes.get(old.affiliation, old.affiliation),
            emails.get((old.name, old.email), old.email),
        )

    def respell(problem: Problem) -> Problem:
        papers = (
            replace(
                p, authors=tuple(map(person, p.authors)), speaker=names.get(p.speaker, p.speaker)
            )
            for p in problem.papers
        )
        chairs = (
            replace(c, **vars(person(Person(c.name, c.affiliation, c.email))))
            for c in problem.chairs
        )
        items = (replace(i, people=tuple(map(person, i.people))) for i in problem.fixed_items)
        return replace(
            problem, papers=tuple(papers), chairs=tuple(chairs), fixed_items=tuple(items)
        )

    return respell if names or homes else None


def _alike(one: str, other: str) -> bool:
    return fuzz.token_set_ratio(one.casefold(), other.casefold()) >= SAME_NAME
