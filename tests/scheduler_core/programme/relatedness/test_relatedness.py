from dataclasses import replace
from random import Random

import pytest

from scheduler_core.programme.generate import convention
from scheduler_core.programme.problem import Closeness
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.problem.relatedness.graph import NEIGHBOURS
from scheduler_core.programme.problem.relatedness.insight import measures, nearest, session_fits
from scheduler_core.programme.problem.relatedness.titles import suggest_titles
from scheduler_core.programme.problem.timetable import Timetable
from tests.scheduler_core.programme.small import paper, problem

TITLES = {
    "a": "Faster Neural Machine Translation",
    "b": "Neural machine translation for rare words",
    "c": "A survey of neural machine translation",
    "d": "Auctions with budgets",
    "e": "大規模言語モデルの知識編集",
    "f": "知識編集による誤りの訂正",
    "g": "手話の認識",
}
FACTS = Facts(problem(*(paper(i, title=title) for i, title in TITLES.items()), slots=4))


def first_row(*papers, **fields):
    return Facts(problem(*papers, **fields)).relatedness.components.between([0])


def one_session(papers, **fields):
    return Plan((Session("B1", "R1", tuple(papers), **fields),))


def test_topic_score_adds_the_entry_for_each_shared_topics_ranks():
    lists = ["XYZ", "XYZ", "X", "YX", "ZQX", "QRSX"]
    parts = first_row(*(paper(str(n), topics=tuple(own)) for n, own in enumerate(lists)))
    assert parts.topic[0].tolist() == [10, 10, 6, 8, 4, 0]


def test_closeness_comes_from_co_authors_unless_a_sheet_gives_it():
    papers = [paper("a", "Ann"), paper("b", "Ann", "Bo"), paper("c", "Bo"), paper("d", "Cy", "Di")]
    assert first_row(*papers).closeness[0].tolist() == [1, 1, 0.5, 0]
    sheet = (Closeness("Cy", "ann", 0.25), Closeness("Ann", "Di", 0.75), Closeness("Ann", "?", 1))
    assert first_row(*papers, closeness=sheet).closeness[0].tolist() == [1, 1, 0, 0.75]


def test_nearest_talks_say_why_in_english_and_japanese():
    assert {(n.paper, n.phrases) for n in nearest(FACTS, "b")} == {
        (i, ("Neural Machine Translation",)) for i in "ac"
    }
    assert [(n.paper, n.phrases) for n in nearest(FACTS, "e")] == [("f", ("知識編集",))]


def test_the_stranger_in_a_session_fits_least():
    fit = session_fits(FACTS, Timetable(FACTS, one_session("adbc")))["B1", "R1"]
    assert (fit.outlier, fit.share) == ("d", 1.0)
    assert session_fits(FACTS, Timetable(FACTS, one_session("adg")))["B1", "R1"].share == 0


def test_measures_are_the_means_inside_and_between_sessions():
    papers = [paper(i, title=i * 3, topics=(t,)) for i, t in zip("abcde", "XXXYX", strict=True)]
    plan = Plan((Session("B1", "R1", ("a", "b")), Session("B1", "R2", ("c", "d", "e"))))
    found = measures(Facts(problem(*papers)), plan)
    assert (found.cohesion, found.overlap, found.text_cohesion) == ((6 + 2) / 2, 4 * 6 / 6, 0)


@pytest.mark.parametrize(
    ("papers", "title"),
    [("abc", "Neural Machine Translation"), ("ef", "知識編集"), ("d", TITLES["d"])],
)
def test_a_title_is_the_phrase_that_the_papers_share(papers, title):
    assert suggest_titles(FACTS, one_session(papers)).sessions[0].title == title


def test_a_pinned_title_stays_and_so_does_one_whose_session_barely_changed():
    mine = one_session("abc", title="Mine", title_pinned=True)
    assert suggest_titles(FACTS, mine) == mine
    assert suggest_titles(FACTS, one_session("abd"), previous=mine).sessions[0].title == "Mine"


def test_the_graph_is_symmetric_and_linear_in_papers_even_when_all_are_alike():
    given = convention(300, 1)
    papers = tuple(replace(p, title="Robots", topics=(), authors=()) for p in given.papers)
    graph = Facts(replace(given, papers=papers)).relatedness.neighbours
    assert (graph != graph.T).nnz == 0
    assert set(graph.count_nonzero(axis=1)) == {2 * NEIGHBOURS}


@pytest.mark.parametrize("count", [NEIGHBOURS + 2, 200])
def test_withdrawing_and_restoring_gives_the_graph_that_a_fresh_start_would(count):
    random, facts = Random(count), Facts(convention(count, 1))
    whole, changed = facts.relatedness.whole, random.sample(list(facts.papers), 6)
    for _ in range(12):
        gone = random.sample(changed, random.randrange(4))
        papers = (replace(own, withdrawn=own.id in gone) for own in facts.problem.papers)
        facts = facts.following(replace(facts.problem, papers=tuple(papers)))
        kept, fresh = facts.relatedness, Facts(facts.problem).relatedness
        assert (kept.whole, kept.ids) == (whole, fresh.ids)
        assert (kept.neighbours != fresh.neighbours).nnz == 0


def test_any_other_change_starts_afresh():
    first, *others = FACTS.problem.papers
    retitled = replace(FACTS.problem, papers=(replace(first, title="Auctions"), *others))
    assert nearest(FACTS, "a")[0].paper != "d"
    assert nearest(FACTS.following(retitled), "a")[0].paper == "d"
