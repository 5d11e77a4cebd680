import pytest

from scheduler_core.programme.exports.agenda_builder import agenda_of
from scheduler_core.programme.exports.filing import fold
from scheduler_core.programme.exports.index import author_index, guessed_readings
from scheduler_core.programme.problem import PersonRecord
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan
from tests.scheduler_core.programme.small import paper, problem


def agenda(*names, **fields):
    return agenda_of(Facts(problem(paper("1", *names), **fields)), Plan())


def index(*names, **fields):
    return [(own.initial, own.name) for own in author_index(agenda(*names, **fields)).values()]


@pytest.mark.parametrize(
    ("name", "initial", "filed"),
    [
        ("Lea Marsh, PhD", "M", "Marsh, Lea"),
        ("Prof. Dr. Tom Vale Ph.D.", "V", "Vale, Tom"),
        ("Al Reed Jr., M.D., MPH", "R", "Reed, Al Jr."),
        ("Kim Dale 🌻", "D", "Dale, Kim"),
        ("Noa ʻAukai", "A", "ʻAukai, Noa"),
        ("Yo Yo Ma", "M", "Ma, Yo Yo"),
        ("Hart, J.R.", "H", "Hart, J.R."),
        ("van Dijk, J.R.", "V", "van Dijk, J.R."),
        ("🌻", "#", "🌻"),
    ],
)
def test_a_name_is_filed_under_the_family_name(name, initial, filed):
    assert index(name) == [(initial, filed)]


def test_japanese_names_are_filed_by_reading():
    names = "渡辺 健", "東 花子", "Ann Bell", "佐藤一郎", "ゴードン スミス", "小林 誠", "伊藤 愛"
    people = (PersonRecord("東 花子", reading="あずま はなこ"),)
    assert index(*names, people=people) == [
        ("あ", "東 花子"),
        ("あ", "伊藤 愛"),
        ("か", "ゴードン スミス"),
        ("か", "小林 誠"),
        ("さ", "佐藤一郎"),
        ("わ", "渡辺 健"),
        ("B", "Bell, Ann"),
    ]
    guessed = guessed_readings(agenda(*names, people=people))
    assert [own.suggested.split()[0] for own in guessed] == [
        "イトウ",
        "コバヤシ",
        "サトウ",
        "ワタナベ",
    ]


def test_chinese_names_get_no_japanese_reading():
    people = (PersonRecord("张伟", reading="Zhang Wei"),)
    assert index("林明", "张伟", people=people) == [("Z", "张伟"), ("#", "林明")]


def test_a_typed_apostrophe_finds_a_curly_one():
    assert fold("O’Neill") == fold("o'neill")
