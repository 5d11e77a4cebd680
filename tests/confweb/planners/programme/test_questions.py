import pytest


@pytest.fixture
def save(owner, event, url):
    """Sends the Rules page as it stands, with some changes. Returns the stored weights."""

    def send(**changes):
        form = owner.get(url("events:weights")).context["form"]
        data = {field.name: field.value() for field in form if field.value() is not None}
        owner.post(url("events:weights"), data | changes)
        event.refresh_from_db()
        return event.weights

    return send


def test_the_defaults_answer_every_question(owner, event, url, save):
    form = owner.get(url("events:weights")).context["form"]
    assert [field.initial for field in form.questions()] == [0, 0, 1, 1, 1, 0]
    assert save() == {}


def test_an_answer_sets_its_rules_and_can_be_taken_back(save):
    off = {"SR4": "off", "SR4 same time": "off", "H5": "off"}
    assert save(**{"question-0": 2, "question-1": 1}) == off
    assert save() == off
    assert save(**{"question-0": 0, "question-1": 0}) == {}


def test_a_number_outlasts_the_questions_until_one_is_answered(save):
    assert save(**{"SR4 cost": 7, "question-0": 1}) == {"SR4": 7, "SR4 same time": "weak"}
    assert save() == {"SR4": 7, "SR4 same time": "weak"}
    assert save(**{"question-0": 0}) == {}
