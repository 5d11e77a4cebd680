from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from django.db import connection
from django.urls import reverse

from confweb.events.models import Revision
from confweb.events.plans import store_plan
from confweb.planners.programme.models import Consent
from confweb.planners.programme.storage import load_problem, save_problem
from scheduler_core.programme.problem import Paper, Person, PersonRecord
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.workbook import write_programme
from tests.confweb.preferences.conftest import PROBLEM, import_file


def test_answers_reach_the_problem(conference, visit, paper):
    ada, before = visit("Ada"), paper("1")
    version = conference.data_version
    away = ["B", "C", "2027-04-06"]
    ada.save(topic1_1="Logic", topic2_1="Graphs", unavailable=away, time_zone="GMT+2", hear=["3"])
    assert paper("1") == replace(before, topics=("Logic", "Graphs"))
    assert load_problem(conference).people == (
        PersonRecord(
            "Ada Lin", affiliation="Kyoto", unavailable=("B", "2027-04-06"), time_zone="GMT+2"
        ),
    )
    assert paper("3").attendees == ("Ada Lin",)
    assert conference.data_version == version + 1
    ada.save(hear=["2"])
    assert (paper("2").attendees, paper("3").attendees) == (("Ada Lin",), ())


def test_merely_confirming_does_not_outdate_the_programme(conference, visit):
    version = conference.data_version
    visit("Ada").save()
    conference.refresh_from_db()
    assert (conference.data_version, visit("Ada").link.answered is None) == (version, False)


def test_a_chair_answers(conference, visit):
    ed = visit("Ed", "chairs")
    assert ed.objections(unavailable=["A", "B", "C"], max_sessions=1) == [
        "You offer to chair, but have marked every time. Free one, or enter 0."
    ]
    ed.save(topics=["Robots"], unavailable=["A"], max_sessions=2)
    assert load_problem(conference).chairs == (
        replace(PROBLEM.chairs[0], topics=("Robots",), max_sessions=2),
    )
    assert Facts(load_problem(conference)).absences == {"edfox": {"A"}}


def test_address_and_availability_follow_the_speaker(conference, visit, paper):
    def speaker():
        one, facts = paper("1"), Facts(load_problem(conference))
        return one.speaker, one.email, (*facts.excluded_blocks["1"],), facts.time_zones.get("1", "")

    ada, bo = visit("Ada"), visit("Bo")
    ada.save(unavailable=["A"])
    bo.save(unavailable=["B"], time_zone="Europe/Paris")
    assert speaker() == ("", "ada@example.org", ("A",), "")
    ada.save(speaker_1="Bo Sato")
    assert speaker() == ("Bo Sato", "bo@example.org", ("B",), "Europe/Paris")
    ada.save(speaker_1="Ada Lin", unavailable=["C"])
    assert speaker() == ("Ada Lin", "ada@example.org", ("C",), "")


def test_a_page_left_open_does_not_undo_a_coauthors_answer(visit, paper):
    ada, stale = visit("Ada"), visit("Ada").shown()
    visit("Bo").save(topic1_1="Logic", speaker_1="Bo Sato")
    ada.save(stale, hear=["2"])
    assert (paper("1").topics, paper("1").speaker) == (("Logic",), "Bo Sato")


@pytest.mark.parametrize(
    ("name", "answer", "words"),
    [
        ("Ada", {"topic2_1": "Graphs"}, "ranked this topic already"),
        ("Ada", {"topic1_1": ""}, "at least one topic"),
        ("Ada", {"unavailable": ["2027-04-05", "C"]}, "marked every time"),
        ("Di", {"unavailable": ["2027-04-05"]}, "need 2 different times"),
        ("Ada", {"after_1": "1"}, "next to itself"),
        ("Ada", {"after_1": "2", "before_1": "2"}, "both directly before and directly after"),
        ("Ada", {"after_1": "3"}, "need a topic in common"),
        ("Ada", {"after_1": "5"}, "no longer in the programme"),
        ("Ada", {"hear": ["9", "\0"]}, "no longer in the programme"),
        ("Ada", {"time_zone": "Mars/Base"}, "time zone is unknown"),
        ("Ada", {"speaker_1": "Cy Müller"}, "valid choice"),
    ],
)
def test_a_contradiction_is_explained_and_nothing_is_saved(conference, visit, name, answer, words):
    visitor, before = visit(name), load_problem(conference)
    (objection,) = visitor.objections(**answer)
    assert words in objection
    assert words in visitor.send(**answer).text
    assert load_problem(conference) == before


def test_requests_are_checked_against_everyone_elses(conference, visit):
    papers = list(PROBLEM.papers)
    papers[1], papers[3] = replace(papers[1], after="1"), replace(papers[3], after="2")
    save_problem(conference, replace(PROBLEM, papers=tuple(papers)))
    ada = visit("Ada")
    assert "in a circle" in ada.objections(after_1="4")[0]
    assert "place is taken" in ada.objections(before_1="4")[0]
    assert "topic in common" in ada.objections(topic1_1="Logic")[0]
    assert ada.objections(before_1="2") == []


def test_a_request_needs_the_other_authors_consent(visit, paper):
    ada, cy = visit("Ada"), visit("Cy")
    ada.save(after_1="2")
    assert paper("1").after == ""
    assert "Waiting for consent" in ada.get().text
    forged = {f"consent-{Consent.objects.get().pk}": "agreed"}
    ada.save(**forged)
    visit("Di").save(**forged)
    assert paper("1").after == ""
    cy.save(consent="agreed")
    assert paper("1").after == "2"
    cy.save(consent="declined")
    ada.save()
    assert paper("1").after == ""
    assert "Declined" in ada.get().text


def test_an_organiser_consents_but_not_to_two_claims_on_one_place(owner, url, visit, paper):
    visit("Ada").save(after_1="2")
    visit("Di").save(after_4="2")
    for consent in Consent.objects.all():
        page = owner.post(url("consents"), {"consent": consent.pk, "agree": ""}, follow=True)
    assert (paper("1").after, paper("4").after) == ("2", "")
    assert "That place is taken" in page.text


def test_own_papers_and_mutual_requests_need_no_further_consent(visit, paper):
    visit("Di").save(topic2_3="Graphs", after_3="4")
    visit("Ada").save(after_1="2")
    visit("Cy").save(before_2="1")
    assert (paper("3").after, paper("1").after, paper("2").before) == ("4", "2", "1")


def test_related_talks_are_suggested_and_others_can_be_found(visit):
    ada = visit("Ada")
    assert ada.get().context["form"].related == {"1": ["2", "4"]}
    assert ada.get(q="ＡＲＭＳ robot").json() == {"choices": [["3", "Robot arms"]]}
    assert ada.get(q="withdrawn").json() == ada.get(q="Müller").json() == {"choices": []}


def test_a_link_shows_nothing_of_anyone_else(conference, visit):
    namesake = Person("Ada Lin", "Curtin", "ada.perth@example.org")
    twin = Paper("6", "Sheep", (namesake,), abstract="Unpublished idea", extra={"score": "Weak"})
    save_problem(conference, replace(PROBLEM, papers=(*PROBLEM.papers, twin)))
    others = [visit("Ada", number=1), visit("Bo"), visit("Cy")]
    for other in others:
        other.save(unavailable=["B"], time_zone="GMT+11", hear=["3"])
    visit("Cy").save(after_2="1")
    ada = visit("Ada")
    page = ada.get()
    assert "Graph colouring &lt;b&gt;&amp;" in page.text
    seen = page.text + ada.get(q="a").text + ada.get(q="sheep").text + ada.send(after_1="3").text
    secrets = ["@example.org", "GMT+11", "Müller", "Curtin", "Unpublished", "Weak", "Ed Fox"]
    assert [s for s in secrets + [other.link.token for other in others] if s in seen] == []
    form = page.context["form"]
    assert (form.codes, form.initial["unavailable"], form.initial["hear"]) == (["1"], [], [])


def test_answers_and_links_survive_a_newer_file(owner, conference, visit, paper):
    def upload(problem):
        import_file(owner, conference, "papers.xlsx", write_programme(problem))

    upload(PROBLEM)
    ada, bo = visit("Ada"), visit("Bo")
    bo.save(speaker_1="Bo Sato", unavailable=["A"], topic2_1="Logic", after_1="2", hear=["3"])
    visit("Cy").save(consent="agreed")
    answered = paper("1")
    upload(replace(PROBLEM, papers=(replace(PROBLEM.papers[0], title="New"), *PROBLEM.papers[1:])))
    assert paper("1") == replace(answered, title="New")
    assert (answered.after, paper("3").attendees) == ("2", ("Bo Sato",))
    assert [ada.get().status_code, bo.get().status_code] == [200, 200]


def test_the_result_shows_whose_wishes_were_met(owner, conference, url, visit):
    visit("Ada").save(unavailable=["A"], after_1="2", hear=["3", "4"])
    visit("Cy").save(
        consent="agreed", time_zone="Europe/London", topic1_2="Logic", topic2_2="Graphs"
    )
    visit("Di").save(unavailable=["C"], before_4="2")
    visit("Ed", "chairs").save(topics=["Graphs"], max_sessions=1)
    sessions = (
        Session("A", "Hall", ("2", "1"), "Graphs", chair="Ed Fox"),
        Session("A", "Lab", ("3",), "Robots"),
        Session("B", "Hall", ("4",), "Graphs", chair="Ed Fox"),
    )
    store_plan(conference, Plan(sessions), Revision.Origin.UPLOAD)
    rows = owner.get(url("wishes")).context["page"]
    assert {person.name: [o.met for o in outcomes] for person, _, outcomes, _ in rows} == {
        "Ada Lin": [False, True, False, True],
        "Cy Müller": [False, False],
        "Di Roy": [True, True, False],
        "Ed Fox": [False, True],
    }


@pytest.mark.django_db(transaction=True)
def test_a_crowd_loses_no_answer(conference, visit, paper):
    crowd = [Paper(str(n), f"Talk {n}", (Person(f"Author {n}"),)) for n in range(10, 26)]
    save_problem(conference, replace(PROBLEM, papers=(*PROBLEM.papers, *crowd)))
    visitors = [visit(one.authors[0].name) for one in crowd]

    def answer(visitor):
        try:
            return visitor.send(hear=["1"], unavailable=["A"]).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(answer, visitors)) == [302] * 16
    assert sorted(paper("1").attendees) == [one.authors[0].name for one in crowd]
    assert [p.unavailable for p in load_problem(conference).people] == [("A",)] * 16


def test_no_author_can_rank_a_paper_into_a_track(conference, visit, paper, owner):
    given = load_problem(conference)
    best = Paper("9", "A prize", (Person("Zed Oh"),), topics=("Best papers",))
    save_problem(conference, replace(given, papers=(*given.papers, best)))
    owner.post(reverse("programme:topics", args=[conference.pk]), {"track": "Best papers"})
    before = paper("1")
    assert paper("9").track == "Best papers"
    assert "Select a valid choice" in visit("Ada").send(topic1_1="Best papers").text
    assert paper("1") == before
    visit("Ada").save(topic1_1="Logic", topic2_1="Graphs")
    assert paper("1").topics == ("Logic", "Graphs")
