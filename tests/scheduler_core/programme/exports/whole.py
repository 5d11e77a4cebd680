"""A day with two rhythms, talks that also have posters, a group, and fixed items."""

import datetime as dt
from dataclasses import replace

from scheduler_core.planner import Document
from scheduler_core.programme.exports.agenda_builder import agenda_of
from scheduler_core.programme.problem import Block, FixedItem, Format, Person, Room, Settings
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from tests.scheduler_core.programme.small import DAY, paper, problem

LINK, ONLINE = "https://example.org/a_b?c=50%25&d=~#e", "https://example.org/join"
PROBLEM = problem(
    paper("1", "Ada Lin", formats=("Long", "Poster"), award="Best", link=LINK, abstract="Moss."),
    paper("2", formats=("Short",)),
    paper("3", formats=("Long",)),
    paper("4", formats=("Long",), group="Lichens"),
    paper("5", formats=("Poster",)),
    blocks=[
        Block("1A", DAY, 540, 600, 0, rooms=("Room B",)),
        Block("1B", DAY, 570, 630, 0, rooms=("Room A",)),
        Block("1C", DAY, 660, 720, 0, rooms=("Room B",)),
        Block("1D", DAY, 800, 860, 0, posters=True),
    ],
    rooms=[Room("Room B", link=ONLINE), Room("Room A"), Room("Foyer", boards=9)],
    formats=(Format("Long", minutes=20), Format("Short", minutes=10), Format("Poster", "poster")),
    fixed_items=(
        FixedItem(
            "Ferns",
            DAY,
            480,
            540,
            kind="keynote",
            people=(Person("Eve Ito", "Kyoto"),),
            description="On spores.",
        ),
        FixedItem("Stands", DAY, 480, 2 * 1440 + 960, "Yard"),
    ),
    settings=Settings("Botany", "Asia/Tokyo"),
)
PLAN = Plan(
    (
        Session("1A", "Room B", ("1", "2")),
        Session("1B", "Room A", ("3",)),
        Session("1C", "Room B", ("4",), title="Suggested"),
        Session("1D", "Foyer", ("5", "1/poster")),
    )
)
LAST_DAY = DAY + dt.timedelta(days=2)


def document(plan=PLAN, settings=None, **changes):
    settings = replace(PROBLEM.settings, **settings or {})
    return Document(replace(PROBLEM, settings=settings, **changes), plan)


def agenda(earlier=None, **changes):
    own = document(**changes)
    return agenda_of(Facts(own.problem), own.plan, earlier)
