import datetime as dt
from dataclasses import replace
from itertools import pairwise
from random import Random

import pytest

from scheduler_core.findings import InputError
from scheduler_core.programme.check import check
from scheduler_core.programme.editing.giving import given_as
from scheduler_core.programme.problem import FixedItem, Format, Problem, Room
from scheduler_core.programme.problem.assumed_grid import with_assumed_grid
from scheduler_core.programme.problem.cells import Cells
from scheduler_core.programme.problem.days import Day, GridRequest
from scheduler_core.programme.problem.grid import propose_grid

from .small import DAY, paper

NEXT_DAY = DAY + dt.timedelta(1)


def papers(count, topics=0, **fields):
    own = (paper(str(n), topics=(str(n % topics),) if topics else ()) for n in range(count))
    return Problem(papers=tuple(own), **fields)


def places(proposal):
    cells = Cells(proposal.applied_to(Problem())).open
    return sum(block.slots for block in proposal.blocks for own, _ in cells if own == block.id)


def grave(case):
    found = (own for own in check(case) if own.kind != "small topics")
    return [str(finding) for finding in found if finding.severity != "note"]


def times(proposal):
    return [f"{b.id} {b.start // 60}:{b.start % 60:02}" for b in proposal.blocks]


def test_the_fewest_rooms_and_then_the_fewest_blocks():
    proposal = propose_grid(papers(32), GridRequest((Day(DAY, 6),)))
    assert times(proposal) == ["1A 9:00", "1B 10:35", "1C 12:55", "1D 14:30"]
    assert proposal.rooms == (Room("Room 1"), Room("Room 2"))
    assert (places(proposal), proposal.findings) == (32, ())
    pauses = [(item.kind, item.start, item.end) for item in proposal.fixed_items]
    assert pauses == [("break", 620, 635), ("meal", 715, 775), ("break", 855, 870)]


def test_topics_do_not_share_sessions():
    assert places(propose_grid(papers(10, topics=5), GridRequest((Day(DAY),)))) == 20


def test_rooms_may_differ_by_day():
    request = GridRequest((Day(DAY, 3), Day(NEXT_DAY, 1)), room_names=("Hall",))
    proposal = propose_grid(papers(80), request)
    closed = (str(NEXT_DAY),)
    assert proposal.rooms == (
        Room("Hall"),
        Room("Room 1", None, closed),
        Room("Room 2", None, closed),
    )
    assert places(proposal) == 80


def test_blocks_go_around_fixed_items():
    items = FixedItem("Keynote", DAY, 540, 600), FixedItem("Lunch", DAY, 720, 810)
    proposal = propose_grid(papers(12, fixed_items=items), GridRequest((Day(DAY, 1),)))
    assert times(proposal) == ["1A 10:15", "1B 13:45", "1C 15:20"]


def test_a_grid_that_cannot_fit_says_what_would():
    proposal = propose_grid(papers(60), GridRequest((Day(DAY, 1),)))
    assert places(proposal) == 20
    assert "Add rooms (2 more each day)" in str(proposal.findings[0])


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        (GridRequest(()), "at least one day"),
        (GridRequest((Day(DAY), Day(DAY))), "only once"),
        (GridRequest((Day(DAY),), talk_minutes=0), "at least a minute"),
        (GridRequest((Day(DAY, 1, 600, 500),)), "ends before it starts"),
        (GridRequest((Day(DAY, 1, 600, 630),)), "No session of this length"),
    ],
)
def test_a_senseless_request_is_refused(request_, cause):
    with pytest.raises(InputError, match=cause):
        propose_grid(papers(3), request_)


@pytest.mark.parametrize("seed", range(40))
def test_breaks_and_lunch_are_legal_and_the_papers_fit(seed):
    random = Random(seed)
    case = papers(random.randint(60, 200), random.randint(0, 9))
    request = GridRequest(
        (Day(DAY, 0, random.randrange(480, 600, 5)),),
        talk_minutes=random.randint(10, 30),
        session_minutes=random.randint(60, 120),
        lunch_minutes=random.choice([30, 60]),
        extra_slots=random.randint(0, 1),
    )
    proposal = propose_grid(case, request)
    gaps = sorted(b.start - a.end for a, b in pairwise(proposal.blocks))
    assert all(9 <= gap <= 18 for gap in gaps[:-1])
    assert gaps[-1] >= 50 + request.extra_slots * request.talk_minutes
    assert not proposal.findings
    assert grave(proposal.applied_to(case)) == []


@pytest.mark.parametrize("count", [1, 7, 100, 1000])
@pytest.mark.parametrize("rooms", [(), (Room("Only"),)])
def test_an_assumed_grid_fits(count, rooms):
    case = with_assumed_grid(papers(count, rooms=rooms), DAY)
    assert check(case) == []
    assert not rooms or case.rooms == rooms


def test_a_poster_session_follows_each_block_of_short_talks():
    case = given_as(papers(60), ["talk", "poster"], 5)
    proposal = propose_grid(case, GridRequest((Day(DAY, 1), Day(NEXT_DAY, 1))))
    assert [(b.posters, b.slots, b.rooms) for b in proposal.blocks] == 4 * [
        (False, 0, ("Room 1",)),
        (True, 0, ("Poster hall",)),
    ]
    assert proposal.rooms == (Room("Room 1"), Room("Poster hall", boards=16))
    assert check(proposal.applied_to(case)) == []


def test_given_boards_decide_the_number_of_poster_sessions():
    case = given_as(papers(50), ["poster"], 5)
    proposal = propose_grid(case, GridRequest((Day(DAY),), boards=20))
    assert [block.posters for block in proposal.blocks] == [True] * 3
    short = propose_grid(case, GridRequest((Day(DAY),), boards=10))
    assert "need 50 boards, and the sessions that fit have 40" in str(short.findings[0])


def test_topics_are_named_as_the_cause():
    (finding,) = propose_grid(papers(9, topics=9), GridRequest((Day(DAY, 1),))).findings
    assert "a session has one topic. So the talks need 9 sessions, and only 5 fit" in str(finding)


def test_proposing_again_replaces_only_its_own_breaks():
    own = FixedItem("Tutorial", NEXT_DAY, 540, 720, room="Lab")
    case, request = papers(20, fixed_items=(own,), rooms=(Room("Hall"), Room("Lab"))), (Day(DAY),)
    first = propose_grid(case, GridRequest(request))
    assert propose_grid(first.applied_to(case), GridRequest(request)) == first
    assert own in first.fixed_items
    assert ([r.name for r in first.rooms], first.blocks[0].rooms) == (["Hall", "Lab"], ("Hall",))


def test_with_no_papers_the_days_are_filled():
    assert places(propose_grid(Problem(), GridRequest((Day(DAY, 3), Day(NEXT_DAY, 2))))) == 100


@pytest.mark.parametrize("seed", range(15))
def test_any_mix_of_formats_fits_its_proposal_and_its_assumed_grid(seed):
    random = Random(seed)
    formats = Format("L", minutes=random.randint(15, 45)), Format("S", minutes=7)
    choices = random.sample([("L",), ("S",), ("P",), ("S", "P"), ("D",), ()], random.randint(1, 5))
    case = papers(random.randint(5, 150), random.randint(0, 5))
    case = replace(
        case,
        formats=(*formats, Format("P", "poster"), Format("D", "poster")),
        papers=tuple(replace(own, formats=random.choice(choices)) for own in case.papers),
    )
    proposal = propose_grid(case, GridRequest((Day(DAY), Day(NEXT_DAY))))
    assert (proposal.findings, grave(proposal.applied_to(case))) == ((), [])
    assert grave(with_assumed_grid(case, DAY)) == []
