"""For each rule: its exact cost, the papers that it names, and its sentence."""

from dataclasses import replace

import pytest

from scheduler_core.programme.problem import (
    Block,
    Chair,
    FixedItem,
    Format,
    Pair,
    Person,
    Pin,
    Room,
    Settings,
    SimilarTopics,
    Topic,
    Wish,
)
from scheduler_core.programme.problem.conflicts import MOST_PAIRED
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.rules.catalogue import RULES
from scheduler_core.programme.rules.scoring import score
from tests.scheduler_core.programme.small import DAY, paper, problem

# Its cost rests on the measure of relatedness, so it has a test of its own.
BOARDS = "board neighbours"
A, B, C = (paper(i) for i in "abc")
ANN_A, ANN_B = paper("a", "Ann"), paper("b", "Ann")
WITH_ANN = paper("b", "Bo", "ann")
LONG = [Block("B1", DAY, 540, 600, 2, 3), Block("B2", DAY, 615, 675, 2, 3)]
LUNCH = [LONG[0], Block("B2", DAY, 660, 720, 2)]
FROM_LAB = [paper(i, Person(i.upper(), "Lab")) for i in "ab"]


def plan(*sessions):
    """Each session is "block room papers [topic [chair]]"; "-" stands for no topic."""
    fields = [[*text.split(), "", ""] for text in sessions]
    return Plan(
        tuple(Session(f[0], f[1], tuple(f[2]), f[3].strip("-"), chair=f[4]) for f in fields)
    )


PARALLEL, TOGETHER = plan("B1 R1 a X", "B1 R2 b Y"), plan("B1 R1 ab X")
TALK_AND_POSTER = Format("Talk", minutes=30), Format("Poster", "poster")
POSTERS_FIRST = [Block("B1", DAY, 540, 600, 0, posters=True), Block("B2", DAY, 630, 690, 0)]


def posters(*papers):
    own = (replace(one, formats=one.formats or ("Poster",)) for one in papers)
    return problem(*own, blocks=POSTERS_FIRST, formats=TALK_AND_POSTER)


CASES = {
    "room clash": (
        problem(A, B, blocks=[LONG[0], Block("B2", DAY, 570, 630, 2)]),
        plan("B1 R1 a", "B2 R1 b"),
        1,
        "",
        "R1 is used in blocks B1 and B2, which overlap in time.",
    ),
    "format": (
        posters(A),
        plan("B2 R1 a"),
        1,
        "a",
        "“Title a” (Poster) is in block B2, which is not for that format.",
    ),
    "mixed formats": (
        problem(
            paper("a", formats=("Long",)),
            paper("b", formats=("Short",)),
            formats=(Format("Long"), Format("Short")),
        ),
        TOGETHER,
        1,
        "b",
        "R1 in block B1 holds the formats Long and Short, which do not mix.",
    ),
    "track": (
        problem(paper("a", track="Main"), paper("b", track="Industry")),
        TOGETHER,
        1,
        "b",
        "R1 in block B1 holds papers of different tracks: Main, Industry.",
    ),
    "group": (
        problem(paper("a", group="G"), B),
        TOGETHER,
        1,
        "b",
        "The organised session “G” shares R1 in block B1 with other talks.",
    ),
    "speaker boards": (
        posters(ANN_A, ANN_B, C),
        plan("B1 R1 acb"),
        1,
        "ab",
        "Ann presents “Title a” and “Title b” on boards that are apart.",
    ),
    "pair must": (
        problem(A, B, pairs=(Pair("a", "b", "not parallel"),)),
        PARALLEL,
        1,
        "ab",
        "“Title a” and “Title b” should not run in parallel.",
    ),
    "pair prefer": (
        problem(A, B, pairs=(Pair("b", "a", "earlier", "prefer"),)),
        TOGETHER,
        1,
        "ba",
        "“Title b” should be over before “Title a” begins.",
    ),
    "poster after talk": (
        posters(paper("a", formats=("Talk", "Poster"))),
        Plan((Session("B1", "R1", ("a/poster",)), Session("B2", "R1", ("a",)))),
        8,
        "aa/poster",
        "The poster of “Title a” is not after its talk.",
    ),
    "similar names": (
        problem(paper("a", "Zoë Ek"), paper("b", "Zoe Ek")),
        PARALLEL,
        1,
        "ab",
        "Zoë Ek / Zoe Ek may be one person, needed at “Title a” and “Title b”, which are in "
        "parallel sessions.",
    ),
    "audience": (
        problem(A, B, rooms=[Room("R1", 20), Room("R2", 90)], settings=Settings(attendance=90)),
        PARALLEL,
        3,
        "",
        "About 45 people are expected at R1 in block B1, which has 20 seats.",
    ),
    "even days": (
        problem(
            A,
            B,
            C,
            blocks=[Block(f"B{n}", DAY.replace(day=n), 540, 600, 3) for n in (1, 2)],
            settings=Settings(spread=True),
        ),
        plan("B1 R1 abc"),
        1,
        "",
        "2030-05-01 is fuller than the other days, by about this many talks: 1.",
    ),
    "H1": (
        problem(A, rooms=[Room("R1", closed=(str(DAY),))]),
        plan("B1 R1 a"),
        1,
        "",
        "R1 in block B1 is closed.",
    ),
    "H2": (problem(A, B), plan("B1 R1 a"), 1, "b", "“Title b” is in no session."),
    "H3": (
        problem(A, paper("b", after="a")),
        plan("B1 R1 ba"),
        1,
        "ab",
        "“Title b” does not directly follow “Title a”.",
    ),
    "H4": (
        problem(ANN_A, ANN_B),
        PARALLEL,
        1,
        "ab",
        "Ann presents “Title a” and “Title b” in different rooms at once.",
    ),
    "H5": (
        problem(A, paper("b", topics=("Y",))),
        TOGETHER,
        1,
        "b",
        "“Title b” belongs under Y, which is not its session's topic.",
    ),
    "H6": (
        problem(A, paper("b", slots=3)),
        TOGETHER,
        2,
        "",
        "R1 in block B1 needs 4 slots, but has at most 2.",
    ),
    "H7": (
        problem(A, B, C, blocks=LUNCH),
        plan("B1 R1 abc"),
        1,
        "",
        "R1 in block B1 ends at 10:30, but must be over by 10:10.",
    ),
    "H8": (
        problem(A, B),
        plan("B1 R1 a - Di", "B1 R2 b - Di"),
        1,
        "",
        "Di chairs several sessions in block B1.",
    ),
    "H9": (
        problem(FROM_LAB[0], chairs=(Chair("Di", "LAB"),)),
        plan("B1 R1 a - Di"),
        1,
        "a",
        "Di chairs “Title a”, which is also from LAB.",
    ),
    "H10": (problem(ANN_A), plan("B1 R1 a - Ann"), 1, "a", "Ann chairs their own paper “Title a”."),
    "H11": (
        problem(ANN_A, B),
        plan("B1 R1 a", "B1 R2 b - Ann"),
        1,
        "a",
        "Ann chairs R2 in block B1 while their paper “Title a” is in another room.",
    ),
    "chair availability": (
        problem(A, chairs=(Chair("Di", unavailable=("B1",)),)),
        plan("B1 R1 a - Di"),
        1,
        "",
        "Di chairs in block B1, but cannot attend it.",
    ),
    "pin": (
        problem(A, paper("b", pin=Pin("B1", "R1", 1))),
        TOGETHER,
        1,
        "b",
        "“Title b” is pinned to a place in R1 in block B1, but is not there.",
    ),
    "SR4": (
        problem(ANN_A, WITH_ANN),
        PARALLEL,
        1,
        "ab",
        "Ann is needed at “Title a” and “Title b”, which are in parallel sessions.",
    ),
    "SR4 same time": (
        problem(replace(ANN_A, slots=2), replace(WITH_ANN, slots=2)),
        PARALLEL,
        2,
        "ab",
        "Ann is needed at “Title a” and “Title b”, which overlap in time.",
    ),
    "SR6": (
        problem(paper("a", "Ann", unavailable=("B1",))),
        TOGETHER,
        1,
        "a",
        "Ann cannot attend block B1, where “Title a” is placed.",
    ),
    "time zone": (
        problem(
            paper("a", time_zone="America/New_York", slots=2),
            settings=Settings(time_zone="Europe/Paris"),
        ),
        TOGETHER,
        20,
        "a",
        "“Title a” is at a bad hour for its speaker in America/New_York.",
    ),
    "topic chair": (
        problem(A, B, topics=(Topic("X", ("Di",)), Topic("Y", ("Di",)))),
        PARALLEL,
        1,
        "",
        "Di chairs X and Y, and both run in block B1.",
    ),
    "SR7": (
        problem(A, paper("b", after="a")),
        plan("B1 R1 a", "B2 R1 b"),
        1,
        "ab",
        "“Title b” follows “Title a” only after a break.",
    ),
    "wants to hear": (
        problem(ANN_A, paper("b", attendees=("Ann",))),
        PARALLEL,
        1,
        "ab",
        "Ann wants to be at “Title a” and “Title b”, which are in parallel sessions.",
    ),
    "wants to hear same time": (
        problem(*(paper(i, attendees=("Di",)) for i in "ab")),
        PARALLEL,
        1,
        "ab",
        "Di wants to be at “Title a” and “Title b”, which overlap in time.",
    ),
    "SR2": (
        problem(A, B, similar_topics=(SimilarTopics("Y", "X", 4),)),
        PARALLEL,
        4,
        "",
        "X and Y are similar, and both run in block B1.",
    ),
    "SR1 rooms": (
        problem(A, B),
        plan("B1 R1 a X", "B2 R2 b X"),
        1,
        "",
        "X uses several rooms: R1, R2.",
    ),
    "SR1 parallel": (
        problem(A, B),
        plan("B1 R1 a X", "B1 R2 b X"),
        1,
        "",
        "X has 2 sessions at once in block B1.",
    ),
    "SR1 gaps": (
        problem(A, B, blocks=3),
        plan("B1 R1 a X", "B3 R1 b X"),
        1,
        "",
        "X pauses for a block or more, then goes on.",
    ),
    "topic rank": (
        problem(paper("a", topics=("Z", "Y", "X"))),
        TOGETHER,
        2,
        "a",
        "“Title a” is under X, its choice number 3.",
    ),
    "order": (
        problem(A, paper("b", order=1)),
        TOGETHER,
        1,
        "b",
        "“Title b” should be number 1 in X, not 2.",
    ),
    "SS3": (
        problem(A, B, C, blocks=LONG),
        plan("B1 R1 abc"),
        1,
        "",
        "R1 in block B1 takes 3 slots instead of the usual 2.",
    ),
    "thin session": (
        problem(A, B, slots=5),
        TOGETHER,
        1,
        "",
        "R1 in block B1 fills only 2 of its 5 slots.",
    ),
    "SS2": (
        problem(A, paper("b", slots=2), C, blocks=LONG),
        plan("B1 R1 ab", "B2 R1 c"),
        1,
        "",
        "R1 in block B2 starts late, at 10:39, because the one before it runs long.",
    ),
    "SS1": (
        problem(A, B, blocks=3, rooms=1, slots=1),
        plan("B1 R1 a", "B2 R1 b"),
        2,
        "",
        "Block B3 leaves empty: R1.",
    ),
    "affiliation": (
        problem(*FROM_LAB, settings=Settings(affiliation_limit=1)),
        TOGETHER,
        1,
        "ab",
        "R1 in block B1 has 2 papers from Lab (limit: 1).",
    ),
    "SR3": (
        problem(ANN_A, WITH_ANN, C),
        plan("B1 R1 acb"),
        1,
        "ab",
        "Other talks come between Ann's “Title a” and “Title b”.",
    ),
    "SR5": (
        problem(ANN_A, WITH_ANN),
        TOGETHER,
        1,
        "ab",
        "Ann has both “Title a” and “Title b” in one session.",
    ),
    "paper block wish": (
        problem(paper("a", slots=2), wishes=(Wish(3, paper="a", block="B1"),)),
        TOGETHER,
        6,
        "a",
        "“Title a” should avoid block B1.",
    ),
    "paper room wish": (
        problem(A, wishes=(Wish(3, paper="a", room="R1"),)),
        TOGETHER,
        3,
        "a",
        "“Title a” should avoid R1.",
    ),
    "topic block wish": (
        problem(A, wishes=(Wish(3, topic="X", block="B1"),)),
        TOGETHER,
        3,
        "",
        "X should avoid block B1.",
    ),
    "topic room wish": (
        problem(A, wishes=(Wish(3, topic="X", room="R1"),)),
        TOGETHER,
        3,
        "",
        "X should avoid R1.",
    ),
    "block room wish": (
        problem(A, wishes=(Wish(3, block="B1", room="R1"),)),
        TOGETHER,
        3,
        "",
        "R1 in block B1 is better left empty.",
    ),
    "cohesion": (
        problem(A, B),
        plan("B1 R1 a"),
        100,
        "",
        "The papers of R1 in block B1 differ in subject.",
    ),
    "overlap": (
        problem(A, B),
        PARALLEL,
        10,
        "ab",
        "The closest papers in parallel in block B1 are “Title a” and “Title b”.",
    ),
    "stability": (
        problem(A),
        plan("B2 R2 a"),
        4,
        "a",
        "“Title a” moved from place 1 of R1 in block B1.",
    ),
    "no chair": (
        problem(A, chairs=(Chair("Di"),)),
        TOGETHER,
        0,
        "",
        "R1 in block B1 has no chair.",
    ),
}


def found(rule, given, placed, weight=7):
    given = replace(given, settings=replace(given.settings, weights={rule: weight}))
    report = score(Facts(given), placed, previous=TOGETHER)
    return [
        (v.cost, "".join(v.items), str(v.message)) for v in report.violations if v.rule.id == rule
    ]


def test_boards_cost_less_where_related_posters_are_neighbours():
    titles = ["Robot arms", "Graph colouring", "Robot arms again", "Graph colouring again"]
    given = posters(*(paper(i, title=title) for i, title in zip("abcd", titles, strict=True)))
    (apart,), (near,) = (found(BOARDS, given, plan(f"B1 R1 {row}")) for row in ("abcd", "acbd"))
    assert apart[0] > near[0]
    assert apart[1:] == ("", "Neighbouring posters in R1 in block B1 differ in subject.")


def test_a_speaker_of_hundreds_of_talks_has_every_clash_counted_in_one_violation():
    ids = [str(n) for n in range(MOST_PAIRED + 3)]
    given = problem(*(paper(i, "TBA") for i in ids), slots=len(ids))
    placed = Plan((Session("B1", "R1", tuple(ids[:3])), Session("B1", "R2", tuple(ids[3:]))))
    sentence = "TBA is needed in several rooms during block B1."
    assert found("H4", given, placed) == [(3 * MOST_PAIRED, "", sentence)]
    assert found("SR4", given, placed) == [(7 * 3 * MOST_PAIRED, "", sentence)]


@pytest.mark.parametrize("rule", [r for r in RULES if r.id != BOARDS], ids=lambda rule: rule.id)
def test_a_rule_names_its_papers_and_its_cost(rule):
    given, placed, count, papers, sentence = CASES[rule.id]
    assert found(rule.id, given, placed) == [(count * (1 if rule.hard else 7), papers, sentence)]


def test_a_rule_that_is_off_says_nothing():
    assert found("SR4", *CASES["SR4"][:2], weight="off") == []


def test_strengths_scale_the_default():
    costs = [found("SR4", *CASES["SR4"][:2], weight=w)[0][0] for w in ("weak", "medium", "strong")]
    assert costs == [2_500, 10_000, 40_000]


def test_a_speaker_clashes_across_blocks_when_a_session_runs_long():
    given = problem(paper("c", slots=2), ANN_A, ANN_B, blocks=LONG)
    assert len(found("H4", given, plan("B1 R1 ca", "B2 R2 b"))) == 1
    assert found("H4", given, plan("B1 R1 ac", "B2 R2 b")) == []


def test_addresses_tell_namesakes_apart():
    papers = [paper(i, Person("Wei Wang", email=f"{i}@example.org")) for i in "ab"]
    assert found("H4", problem(*papers), PARALLEL) == []
    assert len(found("H4", problem(papers[0], paper("b", "ＷＥＩ wang")), PARALLEL)) == 1


def test_a_session_may_not_run_into_a_plenary():
    given = problem(A, B, C, blocks=LONG[:1], fixed_items=(FixedItem("Keynote", DAY, 615, 660),))
    assert len(found("H7", given, plan("B1 R1 abc"))) == 1


def test_posters_run_at_once_and_a_session_past_midnight_keeps_its_day():
    blocks = [Block("B1", DAY, 1380, 1500, 50, posters=True)]
    papers = [paper(str(n), f"Person {n}") for n in range(50)]
    placed = Plan((Session("B1", "R1", tuple(p.id for p in papers)),))
    assert score(Facts(problem(*papers, blocks=blocks, rooms=1)), placed).costs().keys() <= {
        "cohesion"
    }
