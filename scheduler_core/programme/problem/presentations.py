"""What gets placed: a paper in one of its formats."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from scheduler_core.programme.problem import POSTER, TALK, Block, Format, Paper, Pin, Problem
from scheduler_core.programme.problem.areas import topics_bind


@dataclass(frozen=True)
class Presentation(Paper):
    """The paper as it stands in one format. Plans and violations name it by its `id`.

    The first, which is the talk if there is one, has the paper's id and no `part`. Any other has a
    `part` such as "poster", and the id "P12/poster". `kind` is empty in an event with no formats,
    where the block decides. `minutes` is 0 for a poster, and for a length given in slots.
    Only talks have a group or a track, and only talks are bound by `topics`: where topics are
    just a guide, no presentation has any.
    """

    paper: str = ""
    part: str = ""
    format: str = ""
    kind: str = ""

    def fits(self, block: Block) -> bool:
        """Whether the block takes this format."""
        if self.kind and block.posters != (self.kind == POSTER):
            return False
        return not (self.kind and block.formats) or self.format in block.formats


def presentations_of(problem: Problem) -> dict[str, Presentation]:
    """By id, in the order of the papers. Withdrawn papers have none."""
    formats = {own.name: own for own in problem.formats}
    papers = [paper for paper in problem.papers if not paper.withdrawn]
    taken = {paper.id for paper in problem.papers}
    found = {own.id: own for paper in papers for own in _of_paper(paper, formats, taken)}
    if not topics_bind(problem.settings):
        for own in found.values():
            vars(own).update(topics=(), order=0)
    groups = defaultdict(list)
    for own in found.values():
        if own.group:
            groups[own.group].append(own)
    for members in groups.values():
        # An organised session may cut across topics and tracks. It keeps what all its talks share.
        topics = tuple(t for t in members[0].topics if all(t in own.topics for own in members))
        for own in members:
            found[own.id] = replace(own, topics=topics, track="", order=0)
    return found


def all_presentations(problem: Problem) -> dict[str, Presentation]:
    """Those of withdrawn papers too, which a plan may still hold."""
    papers = (replace(p, withdrawn=False) if p.withdrawn else p for p in problem.papers)
    return presentations_of(replace(problem, papers=tuple(papers)))


def with_pins(paper: Paper, pins: Mapping[str, Pin | None]) -> Paper:
    """The paper with these pins set or cleared, each by its presentation's `part`."""
    others = {part: pin for part, pin in {**paper.other_pins, **pins}.items() if part and pin}
    return replace(paper, pin=pins.get("", paper.pin), other_pins=others)


def only_posters(names: Collection[str], formats: Iterable[Format]) -> bool:
    """Whether a block that takes just these formats is a block of posters."""
    return bool(names) and {own.name for own in formats if own.kind == POSTER}.issuperset(names)


def mix(one: Format | None, other: Format | None) -> bool:
    """Whether two formats may share a session. A paper with no format may join any."""
    if one is None or other is None or one.name == other.name:
        return True
    return one.name in other.mixes_with or other.name in one.mixes_with


def _of_paper(paper: Paper, formats: dict[str, Format], taken: set[str]) -> Iterator[Presentation]:
    own = [formats[name] for name in dict.fromkeys(paper.formats) if name in formats]
    if not own:
        yield _presentation(paper, {"kind": TALK if formats else ""})
    seen: Counter[str] = Counter()
    for form in sorted(own, key=lambda form: form.kind == POSTER):
        changes: dict[str, Any] = {"format": form.name, "kind": form.kind}
        changes["minutes"] = paper.minutes or form.minutes
        if seen:
            part = form.kind + (str(seen[form.kind] + 1) if seen[form.kind] else "")
            key = f"{paper.id}/{part}"
            while key in taken:
                key += "/"
            changes |= {"id": key, "part": part, "pin": paper.other_pins.get(part)}
            changes |= {"minutes": form.minutes, "after": "", "before": "", "attendees": ()}
            changes |= {"order": 0, "group": "", "slots": 1}
        if form.kind == POSTER:
            changes |= {"minutes": 0, "topics": (), "order": 0, "group": "", "track": ""}
        seen[form.kind] += 1
        yield _presentation(paper, changes)


def _presentation(paper: Paper, changes: dict[str, Any]) -> Presentation:
    # Several times faster than the frozen class's own constructor, and every edit makes them all.
    own = object.__new__(Presentation)
    vars(own).update(vars(paper), paper=paper.id, **changes)
    return own
