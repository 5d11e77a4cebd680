from dataclasses import MISSING, fields, replace

from confweb.planners.programme import models
from confweb.planners.programme.storage import load_problem, save_problem
from scheduler_core.programme import problem as core
from scheduler_core.programme.generate import convention
from tests.confweb.sample import ADA, BO, MONDAY, PROBLEM
from tests.scheduler_core.programme.workbook.examples import EVERY_COLUMN

EXTRA = {"zeta": "1", "a": "二"}
FULL = core.Problem(
    papers=(
        core.Paper(
            *("007", "T", (ADA, BO, ADA), "Bo Sato", "x@example.org", ("b", "a"), ("k",), "Text"),
            *(2, "gone", "007", ("A", "2027-04-05"), "GMT+2", 3, ("Zed",), True),
            core.Pin("A", "nowhere", 2),
            EXTRA,
        ),
        core.Paper("007", "The same id", (BO,)),
    ),
    topics=(core.Topic("a", ("Zed",), EXTRA),),
    blocks=(core.Block("A", MONDAY, 1380, 1500, 4, 5, True, EXTRA),),
    rooms=(core.Room("Hall", 0, ("A",), EXTRA),),
    fixed_items=(core.FixedItem("Dinner", MONDAY, 1, 2, "Hall", "Town", EXTRA),),
    chairs=(core.Chair("Ed", "Leeds", "ed@example.org", ("a",), ("A",), 0, EXTRA),),
    similar_topics=(core.SimilarTopics("a", "b", 7),),
    wishes=(core.Wish(10**10, "007", "a", "A", "Hall"),),
    closeness=(core.Closeness("Ed", "Zed", 0.1),),
    formats=(core.Format("Demo", "poster", 0, ("gone",), EXTRA),),
    people=(
        core.PersonRecord("Ed", ("E",), "えど", "Leeds", "e@example.org", ("A",), "UTC", EXTRA),
    ),
    pairs=(core.Pair("007", "gone", "earlier", "prefer", EXTRA),),
    settings=core.Settings(
        *("Name", "Asia/Tokyo", 2, 1, 2, 3, True, (1, 2), (3, 4), 5, 6, True),
        {"SR4": "off", "SR2": 12},
        EXTRA,
        *(300, True, "{day}-{position}", True, True, "B5", 3),
    ),
)


def test_the_sample_sets_every_setting():
    for field in fields(FULL.settings):
        default = field.default if field.default_factory is MISSING else field.default_factory()
        assert getattr(FULL.settings, field.name) != default, field.name


def test_every_field_survives_the_database(event):
    save_problem(event, EVERY_COLUMN)
    assert load_problem(event) == EVERY_COLUMN


def test_nothing_is_lost(event):
    save_problem(event, FULL)
    loaded = load_problem(event)
    assert loaded == FULL
    assert list(loaded.papers[0].extra) == ["zeta", "a"]


def test_saving_again_keeps_the_rows_that_remain(filled):
    before = dict(models.Paper.objects.values_list("code", "pk"))
    papers = (replace(PROBLEM.papers[2], title="New", authors=(ADA, BO)), PROBLEM.papers[0])
    save_problem(filled, replace(PROBLEM, papers=papers))
    assert load_problem(filled).papers == papers
    assert dict(models.Paper.objects.values_list("code", "pk")) == {i: before[i] for i in "13"}
    assert set(models.Affiliation.objects.values_list("name", flat=True)) == {"Kyoto", "Osaka"}


def test_loading_takes_a_fixed_number_of_queries(event, django_assert_num_queries):
    problem = convention(200, 1)
    save_problem(event, problem)
    with django_assert_num_queries(17):
        assert load_problem(event).papers == problem.papers
