from dataclasses import replace

from scheduler_core import codec
from scheduler_core.programme.exports.agenda import Agenda
from scheduler_core.programme.exports.agenda_builder import agenda_of
from scheduler_core.programme.exports.changes import changes_between
from scheduler_core.programme.exports.filing import filing_name
from scheduler_core.programme.exports.index import author_index
from scheduler_core.programme.problem import Person
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from tests.scheduler_core.programme.exports.sample import PLAN, PROBLEM
from tests.scheduler_core.programme.small import paper, problem

AGENDA = agenda_of(Facts(PROBLEM), PLAN)


def test_an_agenda_survives_storage_and_holds_no_address():
    stored = codec.encode(AGENDA)
    assert changes_between(codec.decode(Agenda, stored), AGENDA) == []
    assert "@" not in str(stored)


def test_namesakes_stay_apart():
    one, other = (Person("Wei Li", home, f"{home}@example.org") for home in ("a", "b"))
    facts = Facts(problem(paper("1", one), paper("2", other), paper("3", one)))
    listings = author_index(agenda_of(facts, Plan())).values()
    assert [[talk.id for talk in own.talks] for own in listings] == [["1", "3"], ["2"]]


def test_a_suffix_is_not_a_family_name():
    names = "John Smith, Jr.", "John Smith Jr.", "Smith, John"
    assert [filing_name(name) for name in names] == [*["Smith, John Jr."] * 2, "Smith, John"]


def test_each_kind_of_change_is_named():
    papers = {own.id: own for own in PROBLEM.papers}
    papers["3"] = replace(papers["3"], title="Renamed", abstract="New")
    papers["5"] = replace(papers["5"], withdrawn=True)
    papers["8"] = replace(papers["8"], withdrawn=False, title="Back")
    edited = replace(PROBLEM, papers=tuple(papers.values()), fixed_items=())
    plan = Plan((Session("1A", "Hall", ("1", "7"), "Sums", "Morning"), *PLAN.sessions[1:]))
    posters = "Sun 28 Mar 09:00–10:00, Hall"
    later, slot = "Time to be announced", "Sat 27 Mar 09:20–09:40, Hall"
    assert [own[:4] for own in changes_between(AGENDA, agenda_of(Facts(edited), plan))] == [
        ("added", "Back", "", ""),
        ("removed", "日本語の題目", "Sun 28 Mar 09:00–10:00, Hall, Board 1", ""),
        ("moved", "Homeless", later, slot),
        ("moved", "Poster", f"{posters}, Board 2", f"{posters}, Board 1"),
        ("moved", "<b>&", slot, later),
        ("details", "Renamed", "#set text(red): ○Łukasz Nowak", "Renamed: ○Łukasz Nowak"),
        ("abstract", "Renamed", "", ""),
        ("session", "1A1, Hall", "Morning · Sums · Chair: Ed Fox", "Morning · Sums"),
        ("plenary", "Opening", "Sat 27 Mar 08:00–09:00, Aula", ""),
    ]
