"""A programme of four papers."""

import datetime as dt

from scheduler_core.programme.problem import Block, Chair, Paper, Person, Problem, Room
from scheduler_core.programme.problem.plan import Plan, Session

MONDAY, TUESDAY = dt.date(2027, 4, 5), dt.date(2027, 4, 6)
ADA, BO = Person("Ada Lin", "Kyoto"), Person("Bo Sato", "Osaka", "bo@example.org")

PROBLEM = Problem(
    papers=(
        Paper("1", "Graph colouring <b>&", (ADA,), topics=("Graphs",)),
        Paper("2", "Graph colouring in practice", (BO,), topics=("Graphs",), after="1"),
        Paper("3", "Robot arms", (Person("Cy Müller", "Bonn"), ADA), topics=("ロボット",)),
        Paper("4", "Robot legs", (Person("Di Roy"),), topics=("ロボット",), unavailable=("B",)),
    ),
    blocks=(Block("A", MONDAY, 540, 580, 2), Block("B", TUESDAY, 540, 580, 2)),
    rooms=(Room("Hall"), Room("Lab")),
    chairs=(Chair("Ed Fox", "Leeds"), Chair("Flo Gil", "Porto")),
)
# Ada Lin's papers 1 and 3 run at the same time.
PLAN = Plan(
    (
        Session("A", "Hall", ("1", "2"), "Graphs", "Colouring", "Ed Fox"),
        Session("A", "Lab", ("3", "4"), "ロボット", "Robots", "Flo Gil"),
    )
)
