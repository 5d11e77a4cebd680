from functools import partial

from confweb.editing import history
from confweb.events.checking import problem_of
from confweb.events.plans import current_plan, current_revision
from confweb.planners.programme import models
from confweb.planners.programme.grid.edits import read_edit
from confweb.planners.programme.storage import load_problem
from confweb.runs.results import current_result
from scheduler_core.programme.problem import Pin
from scheduler_core.programme.problem.presentations import presentations_of
from tests.confweb.planners.programme.grid.whole import PLAN

POSTERS = 'session:["P", "Foyer"]'


def pins(event):
    return {i: own.pin for i, own in presentations_of(load_problem(event)).items() if own.pin}


def boards(*ids):
    return {i: Pin("P", "Foyer", n) for n, i in enumerate(ids, 1)}


def test_a_poster_has_a_pin_of_its_own_that_follows_it(post, whole):
    post(action="pin", item=POSTERS)
    assert pins(whole) == boards("1/poster", "2", "4/poster")
    post(action="move", item="talk:4/poster", target="talk:1/poster")
    assert pins(whole) == boards("4/poster", "2", "1/poster")
    post("editing:undo")
    post("editing:undo")
    assert (pins(whole), current_plan(whole)) == ({}, PLAN)


def test_withdrawing_a_poster_withdraws_its_talk_too(post, whole):
    post(action="pin", item=POSTERS)
    assert post(action="withdraw", item="talk:1/poster").startswith("Withdrew “Moss”.")
    assert [s.papers for s in current_plan(whole).sessions] == [("3", "4"), ("2", "4/poster")]
    assert pins(whole) == boards("2", "4/poster")
    post("editing:undo")
    assert (pins(whole), current_plan(whole)) == (boards("1/poster", "2", "4/poster"), PLAN)


def test_poster_pins_close_up_over_a_paper_deleted_elsewhere(post, whole):
    post(action="pin", item=POSTERS)
    with whole.changing(), whole.adapter.keeping_pins(whole):
        models.Paper.objects.filter(code="2").delete()
    assert pins(whole) == boards("1/poster", "4/poster")


def test_the_data_that_an_edit_foresees_is_what_is_stored(
    whole, django_capture_on_commit_callbacks
):
    for data in ({"action": "pin", "item": POSTERS}, {"action": "withdraw", "item": "talk:1"}):
        edit = partial(read_edit, data=data)
        with django_capture_on_commit_callbacks(execute=True):
            history.apply(whole, None, current_revision(whole).number, edit)
        assert problem_of(whole) == load_problem(whole)


def test_a_poster_is_found_shown_and_compared_by_its_board(post, owner, whole, url):
    hits = owner.get(url("programme:grid"), {"q": "flint"}).context["hits"]
    assert [(hit["title"], hit["place"][10:]) for hit in hits] == [
        ("Flint", "09:20–09:30 · Lab"),
        ("Flint (Poster)", "13:00–14:00 · Foyer · Board 3"),
    ]
    page = owner.get(url("programme:talk"), {"id": "4/poster"}).text
    assert "Board 3" in page
    assert "09:20–09:30" in page
    before = current_result(whole)
    post(action="move", item="talk:4/poster", target="talk:2")
    differences = whole.adapter.compare(before, current_result(whole)).differences
    assert [(own.title, own.other[-7:]) for own in differences] == [
        ("Fern", "Board 3"),
        ("Flint (Poster)", "Board 2"),
    ]


def test_suggestions_keep_to_the_format_and_trade_equal_minutes(owner, whole, url):
    def offered(talk):
        page = owner.get(url("programme:grid"), {"talk": talk, "suggest": ""})
        return [own.label for own in page.context["suggestions"]]

    assert any(label.startswith("Swap “Moss” with “Slate” + “Flint”") for label in offered("1"))
    assert {"Foyer" in label for label in offered("4/poster")} == {True}
