from dataclasses import replace

import pytest

from confweb.events.models import Revision
from confweb.events.plans import current_plan, store_plan
from confweb.planners.programme import models
from confweb.planners.programme.storage import load_problem, save_problem
from scheduler_core.programme.problem import Format, Paper, Person, PersonRecord
from scheduler_core.programme.problem.plan import Plan, Session
from tests.confweb.sample import PROBLEM

MORE = (Paper(f"m{n}", f"Moss {n}", (Person("Mo"),), formats=("Poster",)) for n in range(60))
TABLE = replace(
    PROBLEM,
    papers=(*PROBLEM.papers, *MORE),
    formats=(Format("Talk", minutes=15), Format("Poster", "poster")),
    people=(PersonRecord("Bo Sato", reading="さとう"),),
)


@pytest.fixture
def change(owner, event, url):
    save_problem(event, TABLE)

    def change(query="", codes=(), **data):
        pks = models.Paper.objects.filter(code__in=codes).values_list("pk", flat=True)
        address = f"{url('events:change_records', 'papers')}?{query}"
        return owner.post(address, {"pk": list(pks), **data}, follow=True).text

    return change


def having(event, **values):
    papers = load_problem(event).papers
    return [p.id for p in papers if all(getattr(p, name) == own for name, own in values.items())]


def test_filters_and_search_narrow_together(owner, url, change):
    def codes(**query):
        page = owner.get(url("events:records", "papers"), query).context["page"]
        return [paper.code for paper in page]

    assert codes(formats="=") == ["1", "2", "3", "4"]
    assert codes(formats="=", topics="=ロボット", q="legs") == ["4"]
    assert codes(track="=gone") == []


def test_all_that_match_are_changed_beyond_the_page(event, change):
    assert "no longer the same" in change("formats==Poster", all=59, change="track", track="Bryo")
    assert "60 rows" in change("formats==Poster", ["1"], all=60, change="track", track="Bryo")
    assert having(event, track="Bryo") == [f"m{n}" for n in range(60)]


def test_ticked_papers_get_a_length_or_a_group_and_lose_it_again(event, change):
    change(codes=["1", "3"], change="minutes", minutes=25)
    change(codes=["1", "2"], change="group", group="Colours")
    change(codes=["3"], change="minutes", minutes="")
    assert (having(event, minutes=25), having(event, group="Colours")) == (["1"], ["1", "2"])


def test_a_poster_keeps_its_board_when_it_gains_a_talk(event, change):
    store_plan(event, Plan((Session("B", "Lab", ("m0",)),)), Revision.Origin.UPLOAD)
    change(codes=["m0"], change="add-format", format="Talk")
    change(codes=["1"], change="add-format", format="Poster")
    assert current_plan(event).sessions[0].papers == ("m0/poster",)
    assert having(event, formats=("Talk", "Poster")) == ["1"]
    change(codes=["1"], change="remove-format", format="Talk")
    change(codes=["m0", "m1"], change="format", format="Talk")
    assert having(event, formats=("Talk",)) == ["m0", "m1"]
    assert "1" in having(event, formats=("Poster",))


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ({"codes": ["1"], "change": "minutes", "minutes": -5}, "Minutes: Ensure"),
        ({"codes": ["1"], "change": "format", "format": "Dance"}, "Format: Select a valid"),
        ({"codes": ["1"], "change": "format"}, "Choose a format"),
        ({"pk": ["x", "9" * 30], "change": "withdraw"}, "Tick the rows"),
    ],
)
def test_a_bad_change_is_explained(event, change, data, words):
    before = load_problem(event)
    assert words in change(**data)
    assert load_problem(event) == before


def test_papers_and_people_are_found_by_typing(owner, url, change):
    def found(kind, query):
        choices = owner.get(url("programme:lookup"), {"kind": kind, "q": query}).json()["choices"]
        return [(own["value"], own["detail"]) for own in choices]

    assert found("paper", "müller ＲＯＢＯＴ") == [("3 · Robot arms", "Cy Müller, Ada Lin")]
    assert len(found("paper", "moss")) == 10
    assert found("person", "さと") == [("Bo Sato", "Osaka · bo@example.org")]


def test_a_typed_title_counts_if_it_fits_one_paper(owner, event, url, change):
    def add(other):
        data = {"paper": "3 · Robot arms", "other": other, "rule": "earlier", "strength": "must"}
        return owner.post(url("events:new_record", "pairs"), data)

    assert "Several papers match" in add("colouring").text
    assert "No paper matches this" in add("zebra").text
    assert [add(text).status_code for text in ("legs", "Moss 1")] == [302, 302]
    assert [pair.other for pair in load_problem(event).pairs] == ["4", "m1"]
