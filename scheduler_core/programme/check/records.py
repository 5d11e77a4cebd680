"""Records that are missing, doubled or senseless."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator

from scheduler_core.findings import Finding, about, listed
from scheduler_core.messages import Message
from scheduler_core.programme.check.subjects import GRID, PAPERS
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.tables.names import name_key


def findings(facts: Facts) -> Iterator[Finding]:
    for part in (_missing, _doubled_ids, _doubled_titles, _papers, _orders, _blocks):
        yield from part(facts)


def _missing(facts: Facts) -> Iterator[Finding]:
    if not facts.papers:
        message, advice = Message("There are no papers."), Message("Upload or add papers.")
        yield Finding("no papers", "error", message, advice, PAPERS)
    if not facts.open_cells:
        message = Message("There is no open room in any block.")
        advice = Message("Set up the days, blocks and rooms.")
        yield Finding("no grid", "error", message, advice, GRID)


def _doubled_ids(facts: Facts) -> Iterator[Finding]:
    problem = facts.problem
    for kind, records, keys in (
        ("paper", Message("papers"), [paper.id for paper in problem.papers]),
        ("block", Message("blocks"), [block.id for block in problem.blocks]),
        ("room", Message("rooms"), [room.name for room in problem.rooms]),
        ("format", Message("formats"), [own.name for own in problem.formats]),
    ):
        for key, count in Counter(keys).items():
            if count > 1:
                message = Message(
                    "%(count)s %(records)s are called “%(id)s”.",
                    count=count,
                    records=records,
                    id=key,
                )
                advice = Message("Rename or remove all but one.")
                yield Finding("duplicate id", "error", message, advice, about(kind, [key]))
    names = {name_key(chair.name): chair.name for chair in problem.chairs}
    for key, count in Counter(name_key(chair.name) for chair in problem.chairs).items():
        if count > 1:
            message = Message("%(name)s is listed more than once as a chair.", name=names[key])
            advice = Message("Only the last entry is used. Remove the others, or rename them.")
            subjects = about("chair", [names[key]])
            yield Finding("duplicate chair", "warning", message, advice, subjects)


def _doubled_titles(facts: Facts) -> Iterator[Finding]:
    by_title = defaultdict(list)
    for paper in facts.papers.values():
        by_title[name_key(paper.title).rstrip(".。")].append(paper.id)
    for title, ids in by_title.items():
        if title and len(ids) > 1:
            message = Message(
                "Papers %(ids)s have the same title, “%(title)s”.",
                ids=listed(ids),
                title=facts.papers[ids[0]].title,
            )
            advice = Message("If one paper was submitted twice, withdraw the copy.")
            yield Finding("duplicate title", "warning", message, advice, about("paper", ids))


def _papers(facts: Facts) -> Iterator[Finding]:
    for paper in facts.papers.values():
        if paper.slots < 1:
            message = Message("Paper %(id)s takes no time.", id=paper.id)
            advice = Message("Give it at least one slot.")
            yield Finding("no slots", "error", message, advice, about("paper", [paper.id]))
        names = (name_key(author.name) for author in paper.authors)
        if paper.speaker and paper.authors and name_key(paper.speaker) not in names:
            message = Message(
                "The speaker of paper %(id)s, %(name)s, is not one of its authors.",
                id=paper.id,
                name=paper.speaker,
            )
            advice = Message("Check the spelling. If someone else presents it, nothing is wrong.")
            subjects = about("paper", [paper.id])
            yield Finding("speaker not an author", "warning", message, advice, subjects)
    if ids := [i for i in facts.papers if not facts.people.speaker[i]]:
        message = Message("These papers have no authors: %(ids)s.", ids=listed(ids))
        advice = Message("Add their authors, or their clashes cannot be found.")
        yield Finding("no authors", "note", message, advice, about("paper", ids))


def _orders(facts: Facts) -> Iterator[Finding]:
    claims = defaultdict(list)
    for own in facts.presentations.values():
        if own.order and len(own.topics) == 1:
            claims[own.topics[0], own.order].append(own.id)
    for (topic, order), ids in claims.items():
        if len(ids) > 1:
            message = Message(
                "Papers %(ids)s are all number %(order)s in the topic “%(topic)s”.",
                ids=listed(ids),
                order=order,
                topic=topic,
            )
            advice = Message("Give each a different number.")
            yield Finding("duplicate order", "warning", message, advice, about("paper", ids))


def _blocks(facts: Facts) -> Iterator[Finding]:
    for block in facts.blocks.values():
        if block.end <= block.start:
            message = Message("Block %(id)s has no time for a talk.", id=block.id)
            advice = Message("Let it end after it starts.")
            yield Finding("empty block", "error", message, advice, about("block", [block.id]))
