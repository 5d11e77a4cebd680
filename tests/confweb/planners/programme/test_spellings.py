import pytest

from confweb.planners.programme.storage import load_problem, save_problem
from scheduler_core.programme.problem import Person, PersonRecord
from tests.scheduler_core.programme.small import paper, problem

NAMES = "Zoë Ek", "Zoe Ek", "Taro Yamada", "山田 太郎", "John Fox", "Jane Fox", "J. Fox"


@pytest.fixture
def page(owner, event, url):
    save_problem(event, problem(*(paper(str(n), Person(x, "MIT")) for n, x in enumerate(NAMES))))
    return url("programme:spellings")


def fields(owner, page):
    return {row["pair"].one.spelling: row["field"] for row in owner.get(page).context["rows"]}


def test_likely_pairs_are_merged_at_once_but_for_those_marked_or_in_doubt(owner, event, page):
    assert "ヤマダ タロウ" in owner.get(page).text
    shown = fields(owner, page)
    answers = dict.fromkeys(shown.values(), "") | {shown["Zoë Ek"]: "different"}
    owner.post(page, answers | {"likely": "1"})
    assert set(map(repr, load_problem(event).people)) == {
        repr(PersonRecord("Zoë Ek", different_from=("Zoe Ek",))),
        repr(PersonRecord("Taro Yamada", ("山田 太郎",))),
    }
    assert list(fields(owner, page)) == ["John Fox", "Jane Fox"]


def test_a_contradiction_saves_nothing_and_keeps_the_answers(owner, event, page):
    both = paper("a", Person("John Fox", "MIT"), Person("Jane Fox", "MIT"))
    save_problem(event, problem(both, paper("b", Person("J. Fox", "MIT"))))
    response = owner.post(page, dict.fromkeys(fields(owner, page).values(), "same"))
    assert "cannot be one person" in response.text
    assert response.text.count('value="same" checked') == 2
    assert load_problem(event).people == ()
