from dataclasses import replace

import pytest

from scheduler_core.programme.problem import (
    Block,
    Chair,
    FixedItem,
    Pin,
    Room,
    SimilarTopics,
    Topic,
    Wish,
)
from tests.scheduler_core.programme.small import check

from ..small import DAY, paper, problem

ONE = paper("1")
HERE = Pin("B1", "R1")
FIRST = Pin("B1", "R1", 1)
BLOCK = Block("B1", DAY, 540, 600, 2)


def chain(*ids):
    return [paper(i, after=before) for before, i in zip(["", *ids], ids, strict=False)]


# Each problem has exactly one finding: its kind, the keys of its subjects, and part of its text.
CASES = [
    (problem(), "no papers", [""], "no papers"),
    (problem(ONE, rooms=0), "no grid", [""], "no open room"),
    (problem(ONE, ONE), "duplicate id", ["1"], "2 papers are called “1”"),
    (problem(paper("1", slots=0)), "no slots", ["1"], "takes no time"),
    (problem(ONE, blocks=[replace(BLOCK, end=540)]), "empty block", ["B1"], "no time"),
    (problem(ONE, paper("2", title="TITLE  1.")), "duplicate title", ["1", "2"], "Papers 1, 2"),
    (problem(ONE, chairs=(Chair("Al"), Chair("Al"))), "duplicate chair", ["Al"], "more than once"),
    (problem(paper("1", speaker="Zed")), "speaker not an author", ["1"], "Zed"),
    (problem(replace(ONE, authors=())), "no authors", ["1"], "clashes cannot be found"),
    (
        problem(*(paper(i, topics=("t",), order=1) for i in "12")),
        "duplicate order",
        ["1", "2"],
        "number 1",
    ),
    (
        problem(paper("1", topics=("Robotic",)), topics=(Topic("Robotics"),)),
        "unknown topic",
        ["1"],
        "Did you mean “Robotics”?",
    ),
    (problem(ONE, similar_topics=(SimilarTopics("x", "x"),)), "unknown topic", [""], "“x”"),
    (problem(paper("1", unavailable=("B9",))), "unknown block", ["1"], "“B9” (named by 1)"),
    (problem(paper("1", pin=Pin("B1", "Attic"))), "unknown room", ["1"], "“Attic”"),
    (problem(ONE, wishes=(Wish(1, paper="9", room="R1"),)), "unknown paper", [""], "paper 9"),
    (problem(paper("1", time_zone="GMT+2")), "no time zone", [""], "the event has none"),
    (problem(paper("1", after="1")), "request to itself", ["1"], "itself"),
    (problem(paper("1", before="9")), "request to missing paper", ["1"], "9, which does not"),
    (
        problem(paper("1", after="2"), paper("2", withdrawn=True)),
        "request to withdrawn paper",
        ["1"],
        "2, which is withdrawn",
    ),
    (problem(paper("1", after="2"), paper("2", after="1")), "request cycle", ["2", "1"], "circle"),
    (
        problem(*chain("1", "2"), paper("3", after="1")),
        "place claimed twice",
        ["1", "2", "3"],
        "2, 3 are all to come directly after 1",
    ),
    (
        problem(paper("1", before="3"), paper("2", after="1"), paper("3")),
        "requests disagree",
        ["1", "2", "3"],
        "directly after 1",
    ),
    (
        problem(paper("1", topics=("s",)), paper("2", topics=("t",), after="1")),
        "chain without topic",
        ["1", "2"],
        "share no topic",
    ),
    (
        problem(paper("1", unavailable=("B1",)), paper("2", unavailable=("B2",), after="1")),
        "chain without block",
        ["1", "2"],
        "no block suits",
    ),
    (
        problem(*chain(*"12345")),
        "chain too long",
        [*"12345"],
        "5 slots, but a room has at most 4 slots",
    ),
    (problem(paper("1", slots=3)), "talk too long", ["1", ""], "more than 2 slots"),
    (
        problem(*map(paper, "abcdefghijklm")),
        "too little time",
        [""],
        "The talks are 5 slots (150 minutes) short: they need 13 slots, "
        "and their sessions hold 8 slots. Add sessions (3)",
    ),
    (
        problem(*(paper(i, topics=(i,)) for i in "abcde")),
        "too many topics",
        ["", ""],
        "A session has one topic, and these 5 topics cannot share one",
    ),
    (
        problem(*map(paper, "123"), blocks=[replace(BLOCK, max_slots=3)], rooms=1),
        "sessions run long",
        [""],
        "usual length hold 2",
    ),
    (problem(paper("1", topics=("t",)), slots=3), "small topic", ["t"], "1 of a session's 3"),
    (problem(paper("1", unavailable=(str(DAY),))), "never available", ["1"], "any block"),
    (
        problem(*(paper(i, "Ann", topics=(i,)) for i in "123")),
        "speaker overbooked",
        ["Ann", *"123"],
        "Ann gives 3 presentations that need 3 different sessions, but can attend only 2",
    ),
    (
        problem(*(paper(i, i, "Ann", topics=(i,)) for i in "123")),
        "author overbooked",
        ["Ann", *"123"],
        "Ann has 3 papers",
    ),
    (
        problem(*map(paper, "12345"), chairs=(Chair("Al"),)),
        "too few chairs",
        [""],
        "at least 3 sessions, but the chairs can take 2",
    ),
    (
        problem(ONE, blocks=[BLOCK, Block("B2", DAY, 590, 650, 2)]),
        "overlapping blocks",
        ["B1", "B2"],
        "overlap",
    ),
    (
        problem(ONE, fixed_items=(FixedItem("Keynote", DAY, 500, 550),)),
        "item during block",
        ["Keynote", "B1"],
        "for everyone",
    ),
    (problem(*(paper(i, pin=FIRST) for i in "12")), "pins share place", ["1", "2"], "talk 1"),
    (problem(*(paper(i, pin=HERE) for i in "123")), "pins over capacity", [*"123"], "only 2"),
    (
        problem(*(paper(i, pin=HERE, topics=(i,)) for i in "12")),
        "pins without topic",
        ["1", "2"],
        "no topic",
    ),
    (
        problem(paper("1", pin=HERE), rooms=[Room("R1", closed=("B1",))]),
        "pin in closed room",
        ["1"],
        "R1 is closed in block B1",
    ),
    (problem(paper("1", pin=HERE, unavailable=("B1",))), "pin when unavailable", ["1"], "B1"),
    (
        problem(paper("1", "Ann", pin=HERE), paper("2", "Ann", pin=Pin("B1", "R2"))),
        "pins clash",
        ["1", "2"],
        "Ann would speak in several rooms",
    ),
    (
        problem(paper("1", pin=HERE), paper("2", after="1", pin=Pin("B2", "R2"))),
        "pins break request",
        ["1", "2"],
        "pinned apart",
    ),
]
ERRORS = {"no papers", "no grid", "duplicate id", "no slots", "empty block"}


@pytest.mark.parametrize(("case", "kind", "keys", "text"), CASES, ids=[c[1] for c in CASES])
def test_finding(case, kind, keys, text):
    (finding,) = check(case)
    assert (finding.kind, [subject.key for subject in finding.subjects]) == (kind, keys)
    assert text in str(finding)
    assert finding.advice
    assert (finding.severity == "error") == (kind in ERRORS)


def test_a_full_grid_and_agreeing_requests_are_fine():
    pair = paper("7", before="8", pin=HERE), paper("8", after="7", pin=Pin("B2", "R1", 1))
    assert check(problem(*map(paper, "123456"), *pair)) == []
