import datetime as dt
from dataclasses import replace
from itertools import pairwise
from random import Random

import pytest

from scheduler_core.findings import InputError
from scheduler_core.programme.check import check
from scheduler_core.programme.problem import FixedItem, Problem, Room
from scheduler_core.programme.problem.grid import Day, GridRequest, propose_grid, with_assumed_grid

from .small import DAY, paper

NEXT_DAY = DAY + dt.timedelta(1)


def papers(count, topics=0, **fields):
    own = (paper(str(n), topics=(str(n % topics),) if topics else ()) for n in range(count))
    return Problem(papers=tuple(own), **fields)


def times(proposal):
    return [f"{b.id} {b.start // 60}:{b.start % 60:02}" for b in proposal.blocks]


def test_the_fewest_rooms_and_then_the_fewest_blocks():
    proposal = propose_grid(papers(32), GridRequest((Day(DAY, 6),)))
    assert times(proposal) == ["1A 9:00", "1B 10:35", "1C 12:55", "1D 14:30"]
    assert proposal.rooms == (Room("Room 1"), Room("Room 2"))
    assert (proposal.places, proposal.needed, proposal.fits) == (32, 32, True)


def test_topics_do_not_share_sessions():
    assert propose_grid(papers(10, topics=5), GridRequest((Day(DAY),))).places == 20


def test_rooms_may_differ_by_day():
    request = GridRequest((Day(DAY, 3), Day(NEXT_DAY, 1)), room_names=("Hall",))
    proposal = propose_grid(papers(80), request)
    closed = (str(NEXT_DAY),)
    assert proposal.rooms == (
        Room("Hall"),
        Room("Room 1", None, closed),
        Room("Room 2", None, closed),
    )
    assert proposal.places == 80


def test_blocks_go_around_fixed_items():
    items = FixedItem("Keynote", DAY, 540, 600), FixedItem("Lunch", DAY, 720, 810)
    proposal = propose_grid(papers(12, fixed_items=items), GridRequest((Day(DAY, 1),)))
    assert times(proposal) == ["1A 10:15", "1B 13:45", "1C 15:20"]


def test_a_grid_that_cannot_fit_says_what_would():
    proposal = propose_grid(papers(60), GridRequest((Day(DAY, 1),)))
    assert (proposal.fits, proposal.places) == (False, 20)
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
    assert proposal.fits
    found = check(replace(case, blocks=proposal.blocks, rooms=proposal.rooms))
    assert [finding for finding in found if finding.severity != "note"] == []


@pytest.mark.parametrize("count", [1, 7, 100, 1000])
@pytest.mark.parametrize("rooms", [(), (Room("Only"),)])
def test_an_assumed_grid_fits(count, rooms):
    case = with_assumed_grid(papers(count, rooms=rooms), DAY)
    assert check(case) == []
    assert not rooms or case.rooms == rooms
