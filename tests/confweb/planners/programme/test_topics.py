import pytest

from confweb.planners.programme.storage import load_problem, save_problem
from scheduler_core.programme.problem import Chair, SimilarTopics, Topic
from tests.scheduler_core.programme.test_areas import scattered


@pytest.fixture
def small_topics(event):
    parts = "Area 0 -> Part 0", "Area 0 -> Part 3"
    given = scattered(
        topics=tuple(Topic(name, (chair,)) for name, chair in zip(parts, "AB", strict=True)),
        chairs=(Chair("Cy", topics=parts),),
        similar_topics=(SimilarTopics(*parts),),
    )
    save_problem(event, given)
    return event


def test_the_check_leads_to_one_button_that_can_be_taken_back(small_topics, owner, url):
    page = url("programme:topics")
    assert page in owner.get(url("events:check")).text
    assert "too small to fill sessions" in owner.get(page).text
    owner.post(page, {"use": "guide"})
    assert "too small to fill" not in owner.get(url("events:check")).text
    small_topics.refresh_from_db()
    assert small_topics.weights == {"H5": "off"}
    owner.post(page, {"use": "rule"})
    assert "too small to fill" in owner.get(url("events:check")).text


def test_areas_take_over_all_that_named_their_topics(small_topics, owner, url):
    owner.post(url("programme:topics"), {"use": "areas"})
    after = load_problem(small_topics)
    assert after.topics == (Topic("Area 0", ("A", "B")),)
    assert (after.chairs[0].topics, after.similar_topics) == (("Area 0",), ())
    assert after.papers[1].topics == ("Area 1",)
    assert after.papers[1].extra == {"detailed topics": "Area 1 -> Part 1"}
