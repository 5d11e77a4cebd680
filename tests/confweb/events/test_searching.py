from dataclasses import replace

from confweb.planners.programme.storage import save_problem
from scheduler_core.programme.problem import Paper
from tests.confweb.sample import ADA, PROBLEM

PAPERS = (
    Paper("1", "Études of C++ [v2]", (ADA,), topics=("Ökologie",)),
    Paper("2", "ＡＩとロボット", (ADA,), topics=("Теория",)),
    Paper("3", "Cafe\u0301s in a^b\\c", (ADA,)),
)


def test_search_ignores_case_accents_and_width_and_takes_no_pattern(owner, event, url):
    save_problem(event, replace(PROBLEM, papers=PAPERS))
    wanted = {"études": "1", "ETUDES": "1", "ökolog": "1", "теория": "2", "aiと": "2", "cafés": "3"}
    wanted |= {"c++ [v": "1", "^b\\": "3", ".*": "", "ロホット": "", "ﾛボ": "2", "x" * 5000: ""}

    def found(query):
        page = owner.get(url("events:records", "papers"), {"q": query}).context["page"]
        return "".join(paper.code for paper in page)

    assert {query: found(query) for query in wanted} == wanted
