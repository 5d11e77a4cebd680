from dataclasses import replace
from functools import partial

import pytest

from confweb.editing import history
from confweb.events.checking import problem_of
from confweb.events.plans import current_plan, current_revision
from confweb.planners.programme import models
from confweb.planners.programme.grid.edits import read_edit
from confweb.planners.programme.results import timetable_of
from confweb.planners.programme.storage import load_problem, save_problem
from confweb.runs.results import current_result
from scheduler_core.programme.problem import Pair, Pin
from scheduler_core.programme.problem.presentations import presentations_of
from tests.confweb.planners.programme.grid.whole import PLAN, PROBLEM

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


def test_a_poster_goes_onto_the_board_it_is_dropped_on(post, whole):
    def shown():
        talks = timetable_of(current_result(whole)).talks
        return {i: talk.board for i, talk in talks.items() if talk.board}

    post(action="move", item="talk:2", target='board:6:["P", "Foyer"]')
    assert shown() == {"1/poster": 1, "4/poster": 3, "2": 6}
    post(action="move", item="talk:4/poster", target='board:2:["P", "Foyer"]')
    assert shown() == {"1/poster": 1, "4/poster": 2, "2": 6}
    for target in ('board:7:["P", "Foyer"]', 'board:1:["T", "Hall"]', "board:x:", "board:1:["):
        assert "no longer there" in post(action="move", item="talk:2", target=target)


def test_keeping_two_talks_together_replaces_its_opposite_and_is_undone(post, whole):
    apart = Pair("3", "1", "different sessions", "prefer", {"why": "rivals"})
    save_problem(whole, replace(PROBLEM, pairs=(apart,)))
    said = post(action="move", item="pair:same session:1", target="talk:3")
    assert "“Moss” and “Slate” should share a session." in said
    assert post(action="move", item="pair:same session:3", target="talk:1") == "Nothing changed."
    together = (Pair("1", "3", "same session"),)
    for route, fields, pairs in (
        ("editing:undo", {}, (apart,)),
        ("editing:redo", {}, together),
        ("programme:edit", {"action": "unpair", "item": '["1", "3", "same session"]'}, ()),
        ("editing:undo", {}, together),
    ):
        post(route, **fields)
        assert load_problem(whole).pairs == pairs


@pytest.mark.parametrize(
    ("item", "target", "why"),
    [
        ("same session:1", "1", "Choose another paper"),
        ("same session:1", "2", "cannot share a session"),
        ("not parallel:3", "1/poster", "holds between talks"),
        ("earlier:1", "3", "no longer there"),
    ],
)
def test_a_pair_that_makes_no_sense_is_refused(post, whole, item, target, why):
    assert why in post(action="move", item=f"pair:{item}", target=f"talk:{target}")
    assert load_problem(whole).pairs == ()
