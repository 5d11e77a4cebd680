from collections import Counter
from dataclasses import replace
from itertools import product
from random import Random

import pytest

from scheduler_core.programme.engine.chairs import EACH_EARLIER_SESSION, OFF_TOPIC, assign_chairs
from scheduler_core.programme.generate import planted_convention
from scheduler_core.programme.problem import Chair, Person, Settings
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.rules.scoring import score

from .small import paper, problem


def chairs_of(plan):
    return [session.chair for session in plan.sessions]


def with_chairs(plan, names):
    return Plan(tuple(replace(s, chair=n) for s, n in zip(plan.sessions, names, strict=True)))


def random_case(random):
    blocks, rooms = random.choice([(2, 3), (1, 5), (3, 2)])
    cells = [(f"B{b + 1}", f"R{r + 1}") for b in range(blocks) for r in range(rooms)]
    papers = [
        paper(str(n), Person(random.choice("ABCDEFGHIJKL"), random.choice("xyz")))
        for n in range(len(cells))
    ]
    chairs = tuple(
        Chair(
            name,
            random.choice(["x", "y", ""]),
            topics=tuple(random.sample("stu", random.randint(1, 2))),
            unavailable=random.choice([(), (), ("B1",)]),
            max_sessions=random.choice([None, None, 0, 1, 2]),
        )
        for name in "ABC"
    )
    sessions = (Session(*c, (str(n),), random.choice("stu")) for n, c in enumerate(cells))
    return problem(*papers, blocks=blocks, rooms=rooms, chairs=chairs), Plan(tuple(sessions))


def worth(case, plan, names):
    """Open sessions and then cost, or None if a rule is broken."""
    chairs = {chair.name: chair for chair in case.chairs}
    duties = [(chairs[name], s) for name, s in zip(names, plan.sessions, strict=True) if name]
    load = Counter(chair for chair in names if chair)
    if len({(chair.name, s.block) for chair, s in duties}) < len(duties):
        return None
    author = {p.id: p.authors[0] for p in case.papers}
    for chair, session in duties:
        parallel = [author[s.papers[0]].name for s in plan.sessions if s.block == session.block]
        if (
            chair.name in parallel
            or session.block in chair.unavailable
            or chair.affiliation == author[session.papers[0]].affiliation
            or (chair.max_sessions is not None and load[chair.name] > chair.max_sessions)
        ):
            return None
    cost = sum(OFF_TOPIC * (session.topic not in chair.topics) for chair, session in duties)
    return names.count(""), cost + sum(EACH_EARLIER_SESSION * sum(range(n)) for n in load.values())


@pytest.mark.parametrize("seed", range(30))
def test_equals_brute_force(seed):
    case, plan = random_case(Random(seed))
    every = (worth(case, plan, names) for names in product(["", *"ABC"], repeat=len(plan.sessions)))
    assert worth(case, plan, chairs_of(assign_chairs(Facts(case), plan))) == min(
        filter(None, every)
    )


def test_every_session_of_a_convention_gets_a_legal_chair():
    case, plan = planted_convention(300)
    chaired = assign_chairs(Facts(case), with_chairs(plan, [""] * len(plan.sessions)))
    assert all(chairs_of(chaired))
    assert score(Facts(case), chaired).feasible


TWO = Plan((Session("B1", "R1", ("1",), "t"), Session("B2", "R1", ("2",), "t")))


def test_a_pinned_chair_stays_and_counts_towards_the_limit():
    case = problem(paper("1"), paper("2"), chairs=(Chair("Ann", max_sessions=1),))
    plan = Plan((TWO.sessions[0], replace(TWO.sessions[1], chair="ann", chair_pinned=True)))
    assert chairs_of(assign_chairs(Facts(case), plan)) == ["", "ann"]


@pytest.mark.parametrize(("weights", "chair"), [({}, ""), ({"H9": "off"}, "Ann")])
def test_a_colleague_chairs_only_where_that_rule_is_off(weights, chair):
    papers = paper("1", Person("Bo", "Kyoto")), paper("2", Person("Cy", "Kyoto"))
    case = problem(*papers, chairs=(Chair("Ann", "Kyoto"),), settings=Settings(weights=weights))
    assert max(chairs_of(assign_chairs(Facts(case), TWO))) == chair


def test_previous_chairs_are_kept_unless_that_leaves_a_session_open():
    ann, bob = Chair("Ann", topics=("t",)), Chair("Bob")
    previous = with_chairs(TWO, ["Bob", "Bob"])
    facts = Facts(problem(paper("1"), paper("2"), chairs=(ann, bob)))
    assert chairs_of(assign_chairs(facts, TWO)) == ["Ann", "Ann"]
    assert chairs_of(assign_chairs(facts, TWO, previous)) == ["Bob", "Bob"]
    scarce = replace(ann, unavailable=("B2",)), replace(bob, max_sessions=1)
    facts = Facts(problem(paper("1"), paper("2"), chairs=scarce))
    assert chairs_of(assign_chairs(facts, TWO, with_chairs(TWO, ["Bob", ""]))) == ["Ann", "Bob"]
