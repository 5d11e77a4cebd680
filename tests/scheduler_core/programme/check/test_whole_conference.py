import datetime as dt
from dataclasses import replace

import pytest

from scheduler_core.programme.problem import (
    Block,
    FixedItem,
    Format,
    Pair,
    Person,
    PersonRecord,
    Pin,
    Room,
    Settings,
)
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.supply import Supply
from tests.scheduler_core.programme.small import check

from ..small import DAY, paper, problem

FORMATS = Format("Long", minutes=25), Format("Short", minutes=10), Format("Poster", "poster")
EARLY, LATE = Block("A", DAY, 540, 600, 0), Block("B", DAY, 615, 675, 0)
BOARDS = Block("P", DAY, 700, 760, 0, posters=True)
ROOM, FOYER = Room("Oak"), Room("Foyer", boards=2, closed=("A", "B"))
WITH_BOARDS = {"blocks": (EARLY, LATE, BOARDS), "rooms": (ROOM, FOYER)}
ANN = (Person("Ann"),)
BERLIN = Settings(time_zone="Europe/Berlin")


def some(form, ids, **fields):
    return [paper(i, formats=(form,), **fields) for i in ids]


def whole(*papers, blocks=(EARLY, LATE), rooms=(ROOM,), formats=FORMATS, **fields):
    return problem(*papers, blocks=blocks, rooms=rooms, formats=formats, **fields)


def paired(*rules, papers=None):
    pairs = tuple(Pair(*rule) for rule in rules)
    return whole(*(papers or some("Short", "abc")), pairs=pairs)


def night(month, day):
    return whole(
        *some("Short", "a"), blocks=[Block("N", dt.date(2030, month, day), 1500, 1680, 0)],
        settings=BERLIN,
    )  # fmt: skip


ONE = some("Short", "a")
# Each problem has exactly one finding: its kind, and part of its text.
CASES = [
    (whole(*some("Long", "abcde")), "too little time", "“Long” are 25 minutes short"),
    (
        whole(*some("Short", "abcdefg"), *some("Long", "h"), blocks=[
            EARLY, replace(LATE, formats=("Long",))]),
        "too little time",
        "“Short” are 10 minutes short: they need 70 minutes, and their sessions hold 60",
    ),
    (
        whole(*some("Short", "abcdefgh"), *some("Long", "ij")),
        "too little time",
        "“Long”, “Short” are 10 minutes short",
    ),
    (
        whole(*ONE, *some("Poster", "bcdef"), **WITH_BOARDS),
        "too few boards",
        "3 boards short: they need 5 boards, and the poster sessions in Foyer have 2",
    ),
    (
        whole(*some("Long", "abc"), *some("Short", "d")),
        "too few sessions",
        "60 minutes short. These formats do not share a session: Short, Long",
    ),
    (
        whole(*(paper(i, formats=("Short",), track=i) for i in "xyz")),
        "too few sessions",
        "Tracks do not share a session: x, y, z",
    ),
    (
        whole(*(paper(i, formats=("Short",), group=i) for i in "xyz")),
        "too few sessions",
        "An organised session has its room to itself: x, y, z",
    ),
    (
        whole(*(paper(i, formats=("Long",), minutes=30, topics=(i, i + "2")) for i in "xyz")),
        "too many topics",
        "these 3 topics cannot share one",
    ),
    (
        # No two of these are apart, yet no one topic serves all three.
        whole(*(paper(i, formats=("Short",), minutes=20, topics=tuple(i))
                for i in ("xy", "yz", "xz")), blocks=[EARLY]),
        "too many topics",
        "3 topics into 1 sessions",
    ),
    (
        whole(*some("Poster", "a"), *some("Demo", "b"), **WITH_BOARDS,
              formats=(*FORMATS, Format("Demo", "poster"))),
        "too few sessions",
        "These formats do not share a session: Poster, Demo",
    ),
    (whole(*some("Long", "abcde"), *some("Short", "f")), "too little time", "“Long”"),
    (whole(*some("Long", "abcde"), *some("Short", "fgh")), "too little time", "“Short” are 35"),
    (
        whole(*some("Long", "abc"), *some("Short", "de"),
              blocks=(EARLY, replace(LATE, end=645), Block("C", DAY, 700, 715, 0))),
        "tight grid",
        "add up closely",
    ),
    (whole(*ONE, *some("Long", "b", after="a")), "chain does not mix", "formats do not mix"),
    (
        whole(*ONE, *some("Poster", "b"), pairs=(Pair("b", "a", "earlier"),), **WITH_BOARDS),
        "pairs contradict",
        "later than those for the second",
    ),
    (whole(*some("Long", "a", minutes=75)), "talk too long", "up to 15 minutes too few: a"),
    (whole(*some("Poster", "abc")), "format without block", "“Poster” need 3 boards"),
    (
        whole(*some("Oral", "a"), formats=(Format("Oral"),)),
        "format without minutes",
        "“Oral” have no length, so 20 minutes",
    ),
    (
        problem(paper("a"), blocks=[replace(EARLY, slots=2), BOARDS]),
        "posters without format",
        "any talk may become a poster in block P",
    ),
    (whole(*ONE, blocks=(EARLY, BOARDS)), "posters without format", "stay empty: P"),
    (whole(*some("Poster", "a"), blocks=[BOARDS]), "no boards", "give no boards: Oak"),
    (
        whole(*some("Long", "abcde", group="G"), rooms=(ROOM, Room("Elm"))),
        "group too long",
        "“G” is 5 minutes too long",
    ),
    (whole(*some("Long", "abc", group="G")), "group runs on", "15 minutes longer"),
    (whole(paper("a", formats=("Shortt",), minutes=5)), "unknown format", "mean “Short”?"),
    (whole(*ONE, blocks=[replace(EARLY, rooms=("Oak", "Ash"))]), "unknown room", "(named by A)"),
    (whole(*ONE, people=(PersonRecord("Al", unavailable=("Z",)),)), "unknown block", "by Al"),
    (paired(("a", "zz", "earlier")), "unknown paper", "names zz"),
    (paired(("a", "a", "earlier")), "pairs contradict", "same paper twice"),
    (
        paired(("a", "b", "same session"), ("b", "c", "same session"),
               ("c", "a", "different sessions")),
        "pairs contradict",
        "both together and apart",
    ),
    (paired(("a", "b", "earlier"), ("b", "a", "earlier")), "pairs contradict", "circle"),
    (
        paired(("a", "b", "same session"), papers=[*ONE, *some("Long", "b")]),
        "pairs contradict",
        "formats do not mix",
    ),
    (
        paired(("a", "b", "same session"), papers=some("Long", "ab", minutes=35)),
        "pairs contradict",
        "10 minutes short",
    ),
    (
        whole(*ONE, fixed_items=(FixedItem("Party", DAY - dt.timedelta(1), 1320, 1560, "Oak"),
                                 FixedItem("Film", DAY, 60, 180, "Oak"))),
        "items share room",
        "both in Oak at 2030-05-14 01:00-02:00",
    ),
    (
        whole(*ONE, fixed_items=tuple(FixedItem(t, DAY, 900, 960, people=ANN) for t in "XY")),
        "person in two items",
        "Ann takes part in both “X” and “Y”",
    ),
    (
        whole(paper("a", "Ann", formats=("Short",)), rooms=(ROOM, Room("Elm")),
              fixed_items=(FixedItem("Panel", DAY, 540, 680, "Elm", people=ANN),)),
        "never available",
        "away or at: Panel",
    ),
    (night(3, 30), "clock change", "go forward during block N"),
    (night(10, 26), "clock change", "occur twice"),
    (
        whole(*some("Long", "abc", pin=Pin("A", "Oak"))),
        "pins over capacity",
        "Oak has only 60 minutes in block A, which is 15 minutes short",
    ),
    (
        whole(paper("a", formats=("Short", "Poster"), other_pins={"poster": Pin("A", "Oak")}),
              **WITH_BOARDS),
        "pin in wrong format",
        "block A is for other formats",
    ),
]  # fmt: skip


@pytest.mark.parametrize(("case", "kind", "text"), CASES, ids=[case[1] for case in CASES])
def test_finding(case, kind, text):
    (finding,) = check(case)
    assert finding.kind == kind
    assert text in str(finding)


def test_a_room_counts_once_in_blocks_that_overlap():
    found = check(whole(*some("Short", "abcdefg"), blocks=(EARLY, replace(EARLY, id="B"))))
    assert [finding.kind for finding in found] == ["too little time", "overlapping blocks"]
    assert "only one of two blocks that overlap" in str(found[0])


def test_rhythms_hours_and_guiding_topics_are_fine():
    blocks = replace(EARLY, rooms=("Oak",)), Block("B", DAY, 570, 630, 0, rooms=("Elm",))
    away = ("2030-05-14 13:00-17:00",)
    papers = [paper(i, formats=("Short",), topics=(i,), unavailable=away) for i in "abcde"]
    settings = replace(BERLIN, weights={"H5": "off"})
    assert check(whole(*papers, blocks=blocks, rooms=(ROOM, Room("Elm")), settings=settings)) == []


def test_the_meter_gives_each_format_what_the_others_leave():
    case = whole(*some("Long", "ab"), *some("Poster", "c"), blocks=(EARLY, LATE, BOARDS))
    balances = Supply(Facts(replace(case, rooms=(ROOM, FOYER)))).balances()
    assert balances == [
        ("Long", "minutes", 2, 50, 120, 2),
        ("Short", "minutes", 0, 0, 70, 7),
        ("Poster", "boards", 1, 1, 2, 1),
    ]
