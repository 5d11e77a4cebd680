"""A programme with everything that has broken other tools' exports."""

import datetime as dt

from scheduler_core.planner import Document
from scheduler_core.programme.problem import Block, Chair, FixedItem, Person, Room, Settings
from scheduler_core.programme.problem.plan import Plan, Session
from tests.scheduler_core.programme.small import paper, problem

# Berlin's clocks go forward in the night between these two days.
SATURDAY, SUNDAY = dt.date(2027, 3, 27), dt.date(2027, 3, 28)
ADA = Person("Ada Lin", "Kyoto", "ada@example.org")
TITLES = ["=SUM(1,2)", "<b>&", "#set text(red)", "Bell less", "日本語の題目", "Poster", "Homeless"]

PROBLEM = problem(
    paper("1", ADA, Person("Bo Sato", "Kyoto"), title=TITLES[0], topics=("Sums",)),
    paper("2", "Cy Müller", ADA, title=TITLES[1], speaker="Ada Lin", abstract="a\x0bb\x01"),
    paper("3", "Łukasz Nowak", title=TITLES[2]),
    paper("4", "Di Roy", title="Bell\x07 less\uffff"),
    paper("5", "山田 太郎", title=TITLES[4]),
    paper("6", "安藤 花子", title=TITLES[5]),
    paper("7", "Gus Orr", title=TITLES[6]),
    paper("8", "Hal Poe", title="Withdrawn", withdrawn=True),
    blocks=[
        Block("1A", SATURDAY, 540, 580, 2),
        Block("1B", SATURDAY, 1410, 1470, 2),
        Block("2A", SUNDAY, 540, 600, 50, posters=True),
    ],
    rooms=[Room("Hall"), Room("Lab\x02")],
    chairs=(Chair("Ed Fox", "Leeds", "ed@example.org"),),
    fixed_items=(FixedItem("Opening", SATURDAY, 480, 540, place="Aula"),),
    settings=Settings("Spring 2027", "Europe/Berlin"),
)
PLAN = Plan(
    (
        Session("1A", "Hall", ("1", "2"), "Sums", "Morning", "Ed Fox"),
        Session("1B", "Lab\x02", ("3", "4")),
        Session("2A", "Hall", ("5", "6")),
    )
)
DOCUMENT = Document(PROBLEM, PLAN)
