"""Small problems, written briefly."""

import datetime as dt
from dataclasses import replace

from scheduler_core.programme import check as checking
from scheduler_core.programme.problem import Block, Paper, Person, Problem, Room

DAY = dt.date(2030, 5, 14)


def paper(id, *names, **fields):
    authors = tuple(Person(n) if isinstance(n, str) else n for n in names or [f"Author{id}"])
    return Paper(id, fields.pop("title", f"Title {id}"), authors, **fields)


def problem(*papers, blocks=2, rooms=2, slots=2, **fields):
    """Blocks are B1, B2, … and rooms R1, R2, …, unless records are given."""
    if isinstance(blocks, int):
        blocks = [Block(f"B{n + 1}", DAY, 540 + 90 * n, 600 + 90 * n, slots) for n in range(blocks)]
    if isinstance(rooms, int):
        rooms = [Room(f"R{n + 1}") for n in range(rooms)]
    return Problem(papers=papers, blocks=tuple(blocks), rooms=tuple(rooms), **fields)


def repinned(facts, pins):
    papers = (replace(own, pin=pins.get(own.id, own.pin)) for own in facts.problem.papers)
    return facts.following(replace(facts.problem, papers=tuple(papers)))


def check(given):
    """Without the note on the half hour between the usual blocks here."""
    return [finding for finding in checking.check(given) if finding.kind != "long break"]
