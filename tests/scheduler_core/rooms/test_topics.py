import datetime as dt
from dataclasses import replace

import pytest

from scheduler_core import InputError
from scheduler_core.programme import problem as programme
from scheduler_core.programme.problem import Wish
from scheduler_core.rooms.exports.handover import hand_over
from scheduler_core.rooms.problem import Cluster, Part, Plan, Problem, Relation, Room
from scheduler_core.rooms.workbook.topics import with_topics
from tests.scheduler_core.rooms.cases import schedule

TITLES = {
    "Graphs": ["graph colouring", "graph matching", "planar graph"],
    "Networks": ["network graph flows"],
    "Robots": ["robot arms", "robot legs"],
}
PROGRAMME = programme.Problem(
    papers=tuple(
        programme.Paper(title, title, topics=(topic,))
        for topic, titles in TITLES.items()
        for title in titles
    ),
    blocks=tuple(
        programme.Block(f"B{n}", dt.date(2027, 4, 5), 60 * n, 60 * n + 40, 2) for n in (9, 10)
    ),
    rooms=(programme.Room("Hall", 300), programme.Room("Lab", 100), programme.Room("Nook", 50)),
    wishes=(Wish(5, topic="Graphs", room="Hall"), Wish(2, topic="Graphs", block="B9")),
)


def test_topics_become_clusters():
    problem = with_topics(Problem(), PROGRAMME)
    assert problem.clusters == (
        Cluster("Graphs", 2, 3),
        Cluster("Networks", 1, 2),
        Cluster("Robots", 1, 2),
    )
    assert problem.rooms == (Room("Hall", 3), Room("Lab", 2), Room("Nook", 1))
    assert problem.relatedness == (
        Relation("Graphs", "Networks", 5),
        Relation("Networks", "Graphs", 5),
    )
    assert problem.settings.blocks == 2
    with pytest.raises(InputError, match="has a topic"):
        with_topics(Problem(), replace(PROGRAMME, papers=(programme.Paper("1", "Untitled"),)))


def test_the_plan_becomes_wishes():
    problem = with_topics(Problem(), PROGRAMME)
    problem = replace(problem, clusters=(Cluster("Graphs", 1, 3), Cluster("Other", 1)))
    own = schedule(problem, Plan((Part("Graphs", "Hall", 2, 1), Part("Other", "Nook", 1, 1))))
    rooms = Wish(1, topic="Graphs", room="Lab"), Wish(1, topic="Graphs", room="Nook")
    made = hand_over(own, PROGRAMME)
    assert made.problem.wishes == (PROGRAMME.wishes[1], *rooms)
    assert made[1:] == ({"Graphs": ["Hall"]}, 1, ["Other"])
    timed = hand_over(own, PROGRAMME, blocks=True).problem.wishes
    assert timed == (*rooms, Wish(1, topic="Graphs", block="B9"))


def test_minutes_size_the_clusters_and_parallel_rhythms_count_once():
    day = PROGRAMME.blocks[0].date
    whole = programme.Problem(
        papers=tuple(
            programme.Paper(str(n), "Moss", topics=("Plants",), formats=("Talk", "Poster"))
            for n in range(6)
        ),
        formats=(programme.Format("Talk", minutes=20), programme.Format("Poster", "poster")),
        blocks=(
            programme.Block("A", day, 540, 600, 0, rooms=("Hall",)),
            programme.Block("B", day, 550, 610, 0, rooms=("Lab",)),
            programme.Block("P", day, 620, 680, 0, posters=True),
            programme.Block("C", day, 700, 760, 0),
        ),
        rooms=(programme.Room("Hall"), programme.Room("Lab")),
    )
    problem = with_topics(Problem(), whole)
    assert (problem.settings.blocks, problem.clusters[0].sessions) == (2, 2)
