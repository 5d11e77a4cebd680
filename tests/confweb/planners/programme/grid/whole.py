"""A day with two rhythms, a poster session, a keynote, a panel and a meal."""

from scheduler_core.programme.problem import Block, FixedItem, Format, Paper, Person, Problem, Room
from scheduler_core.programme.problem.plan import Plan, Session
from tests.confweb.sample import ADA, BO, MONDAY

PROBLEM = Problem(
    papers=(
        Paper("1", "Moss", (ADA,), formats=("Long", "Poster"), topics=("Plants",)),
        Paper("2", "Fern", (BO,), formats=("Poster",)),
        Paper("3", "Slate", (Person("Cy"),), formats=("Short",), topics=("Rocks",)),
        Paper("4", "Flint", (Person("Di"),), formats=("Short", "Poster"), topics=("Rocks",)),
    ),
    formats=(
        Format("Long", minutes=20, mixes_with=("Short",)),
        Format("Short", minutes=10),
        Format("Poster", "poster"),
    ),
    blocks=(
        Block("T", MONDAY, 540, 560, 0, rooms=("Hall",)),
        Block("U", MONDAY, 550, 570, 0, rooms=("Lab",)),
        Block("P", MONDAY, 780, 840, 0, posters=True),
    ),
    rooms=(Room("Hall"), Room("Lab"), Room("Foyer", boards=6)),
    fixed_items=(
        FixedItem("Opening <i>", MONDAY, 480, 540, kind="keynote", people=(Person("Eve"),)),
        FixedItem("Soil", MONDAY, 600, 660, "Hall", kind="panel", people=(ADA, BO)),
        FixedItem("Buffet", MONDAY, 720, 780, kind="meal"),
    ),
)
PLAN = Plan(
    (
        Session("T", "Hall", ("1",), "Plants", "Green things"),
        Session("U", "Lab", ("3", "4"), "Rocks", "Grey things"),
        Session("P", "Foyer", ("1/poster", "2", "4/poster"), title="Posters"),
    )
)
