"""The warning that some of a programme's text will print as boxes."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable

from scheduler_core.documents.fonts import unprintable
from scheduler_core.findings import Finding
from scheduler_core.markup import plain_text
from scheduler_core.messages import Message
from scheduler_core.programme.problem import Person, Problem

_MOST_NAMED = 20


def missing_glyphs(problem: Problem, file_name: str) -> list[Finding]:
    """Papers are named by their ids, and other records by their names."""
    if not file_name.lower().endswith(".pdf"):
        return []
    abstracts = file_name.lower().endswith("abstracts.pdf")
    texts = [
        (
            p.id,
            _text(p.authors, p.title, p.speaker, p.award, *(p.abstract, *p.keywords) * abstracts),
        )
        for p in problem.papers
        if not p.withdrawn
    ]
    texts += [(i.title, _text(i.people, i.title, i.description)) for i in problem.fixed_items]
    texts += [(chair.name, chair.name + chair.affiliation) for chair in problem.chairs]
    names = [
        problem.settings.name,
        *(own.name for own in problem.rooms),
        *(own.name for own in problem.topics),
    ]
    texts += [(name, name) for name in names]
    if not (signs := unprintable("".join(text for _, text in texts))):
        return []
    named = [name for name, text in texts if not signs.isdisjoint(text)]
    message = Message(
        "No font on this computer has some characters (%(signs)s), so the PDF shows boxes in: "
        "%(where)s.",
        signs=_some(list(dict.fromkeys(map(_name, sorted(signs))))),
        where=_some(named),
    )
    advice = Message(
        "Install a font that has them, such as one of Noto's, and start Confweb again."
    )
    return [Finding("missing glyphs", "warning", message, advice=advice)]


def _text(people: Iterable[Person], *texts: str) -> str:
    names = (text for person in people for text in (person.name, person.affiliation))
    return " ".join(map(plain_text, (*texts, *names)))


def _name(sign: str) -> str:
    """A letter's script, such as Thai, or a symbol's code. The sign itself would show as a box."""
    script = unicodedata.name(sign, "").partition(" ")[0].title() if sign.isalpha() else ""
    return script or f"U+{ord(sign):04X}"


def _some(names: list[str]) -> tuple[str, ...]:
    return (*names[:_MOST_NAMED], "…") if len(names) > _MOST_NAMED else tuple(names)
