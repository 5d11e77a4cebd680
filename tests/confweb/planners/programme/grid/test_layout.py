import datetime as dt
import re
from dataclasses import replace

import pytest

from confweb.events import caching
from confweb.planners.programme.grid.layout import DayLayout
from confweb.planners.programme.publishing.site.presenter import Presenter
from confweb.planners.programme.publishing.versions import frozen, publish, state_of
from confweb.planners.programme.storage import save_problem
from confweb.planners.programme.views import unjudged
from confweb.runs.results import current_result
from scheduler_core.programme.engine.start import start_plan
from scheduler_core.programme.problem import FixedItem
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.timetable import Timetable
from tests.confweb import sample
from tests.confweb.planners.programme.grid.whole import PLAN, PROBLEM
from tests.confweb.sample import MONDAY
from tests.scheduler_core.programme.tangled import whole_tangle


def layout_of(problem, plan, date=MONDAY):
    facts = Facts(problem)
    return DayLayout(facts, Timetable(facts, plan), date)


def drawn(layout):
    boxes = [(row, box) for row in layout.rows() for box in row.boxes]
    return {
        entry.cell or entry.item.title: (row.span.start, box.rows, row.band)
        for row, box in boxes
        for entry in box.entries
        if entry.cell or entry.item
    }


def test_only_different_rhythms_are_drawn_to_scale():
    layout = layout_of(PROBLEM, PLAN)
    assert (layout.scaled, layout_of(sample.PROBLEM, sample.PLAN).scaled) == (True, False)
    assert drawn(layout) == {
        "Opening <i>": (480, 1, True),
        ("T", "Hall"): (540, 2, False),
        ("U", "Lab"): (550, 2, False),
        "Soil": (600, 1, True),
        "Buffet": (720, 1, True),
        ("P", "Foyer"): (780, 1, True),
    }


def test_an_item_of_several_days_stands_beside_the_sessions_of_each():
    desk = FixedItem("Desk", MONDAY - dt.timedelta(1), 480, 3 * 1440)
    layout = layout_of(replace(PROBLEM, fixed_items=(desk,)), PLAN)
    assert layout.rooms == ["Hall", "Lab", "Foyer", ""]
    assert drawn(layout)["Desk"] == (540, len(layout.rows()), False)


@pytest.mark.parametrize("seed", range(25))
def test_every_session_is_drawn_once_in_a_table_without_holes(seed):
    problem = whole_tangle(seed)
    plan, cells = start_plan(Facts(problem)), []
    for date in {block.date for block in problem.blocks}:
        layout = layout_of(problem, plan, date)
        rows = layout.rows()
        filled = [0] * len(rows)
        for n, box in ((n, box) for n, row in enumerate(rows) for box in row.boxes):
            cells += [entry.cell for entry in box.entries]
            for covered in range(n, n + box.rows):
                filled[covered] += box.columns
        assert set(filled) <= {max(1, len(layout.rooms))}
    assert {cells.count(session.cell) for session in plan.sessions if session.papers} == {1}


def test_the_zoom_is_remembered_and_a_session_opens_into_its_talks(owner, whole, url):
    def talks(**query):
        return re.findall(r'data-talk="(.*?)"', owner.get(url("programme:grid"), query).text)

    assert talks() == ["1", "3", "4", "1/poster", "2", "4/poster"]
    assert (talks(zoom="sessions"), talks()) == ([], [])
    assert talks(block="U", room="Lab") == talks(talk="4") == ["3", "4"]


def test_fixed_items_show_their_people_and_meals_are_pauses(owner, whole, url):
    html = owner.get(url("programme:grid")).text
    assert '<strong>Soil</strong><span class="people">Ada Lin, Bo Sato</span>' in html
    assert re.findall(r'class="fixed pause" title="(.*?)"', html) == ["Buffet"]
    assert "Opening <i>" not in html


def test_a_topic_has_one_colour_in_the_grid_and_in_public_whatever_is_withdrawn(owner, whole, url):
    def hue():
        return re.search(r'hue-(\d+)[^>]*data-room="Lab"', owner.get(url("programme:grid")).text)[1]

    before = hue()
    papers = (replace(PROBLEM.papers[0], withdrawn=True), *PROBLEM.papers[1:])
    save_problem(whole, replace(PROBLEM, papers=papers))
    version = publish(whole, None, "whole", "", state_of(current_result(whole), None))
    assert before == hue() == str(Presenter(frozen(version)).hues["Rocks"]) == "1"


def test_a_large_grid_is_shown_before_it_is_scored(owner, planned, url, monkeypatch):
    monkeypatch.setattr(unjudged, "MANY_PAPERS", 4)
    first = owner.get(url("programme:grid"))
    assert ("Colouring" in first.text, "has a clash" in first.text) == (True, False)
    assert not current_result(planned).judged
    assert "has a clash" in owner.get(first["Refresh"].removeprefix("0; url=")).text
    caching.forget_local()
    assert "Refresh" not in owner.get(url("programme:grid"))


def test_the_figures_are_worked_out_on_request(owner, planned, url):
    address = owner.get(url("programme:grid")).context["figures_url"]
    assert "<dt>Author clashes</dt><dd>1</dd>" in owner.get(address).text
