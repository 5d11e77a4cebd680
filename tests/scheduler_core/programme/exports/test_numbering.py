from dataclasses import replace

import pytest

from scheduler_core import InputError, load, save
from scheduler_core.programme.problem.number_patterns import pattern_fault
from scheduler_core.programme.problem.plan import Plan
from tests.scheduler_core.programme.exports.whole import PLAN, PROBLEM, agenda, document


def numbers(own):
    return " ".join(talk.number for talk in own.talks.values())


def with_first(*papers, third=("3",)):
    first, second, *rest = PLAN.sessions
    return Plan((replace(first, papers=papers), replace(second, papers=third), *rest))


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("", "1A1-1 1A1-2 1B2-1 1C1-1 1D3-1 1D3-2"),
        ("{day}{room:A}{block}-{position}", "1B1-1 1B1-2 1A1-1 1B2-1 1C3-1 1C3-2"),
        ("T{position:01}; P{day}-{position}", "T01 T02 T03 T04 P1-1 P1-2"),
        ("{block:name}.{position:A}", "1A.A 1A.B 1B.A 1C.A 1D.A 1D.B"),
    ],
)
def test_patterns(pattern, expected):
    assert pattern_fault(pattern or "{position}") is None
    assert numbers(agenda(settings={"numbering": pattern})) == expected


@pytest.mark.parametrize(
    ("pattern", "words"),
    [
        ("{day}-{talk}", "“{talk}” is not known"),
        ("{position.__class__}", "is not known"),
        ("{day}{room}", "needs {position}"),
        ("{position}{room}", "needs {position}"),
        ("{position};", "needs {position}"),
        ("{position};{position};{position}", "Give one"),
    ],
)
def test_a_bad_pattern_is_explained(pattern, words):
    assert words in str(pattern_fault(pattern))


def test_the_workbook_keeps_and_checks_the_settings(tmp_path):
    chosen = {
        "numbering": "A{position}",
        "renumber": True,
        "speaker_mark": True,
        "paper_size": "B5",
    }
    save(own := document(settings=chosen), path := tmp_path / "a.xlsx")
    assert chosen.items() <= vars(load(path).problem.settings).items()
    save(document(own.plan, {"numbering": "{talk}"}), path)
    with pytest.raises(InputError, match="is not known"):
        load(path)


def test_own_numbers_are_used_and_never_given_twice():
    papers = (replace(PROBLEM.papers[0], number="1A1-2"), *PROBLEM.papers[1:])
    assert numbers(agenda(papers=papers)) == "1A1-2 1A1-3 1B2-1 1C1-1 1D3-1 1D3-2"


def test_published_numbers_stay_and_a_freed_one_is_not_reused():
    second = agenda(agenda(), plan=with_first("2"))
    assert second.talks["2"].number == "1A1-2"
    third = agenda(second, plan=with_first("3", "2", third=()))
    assert [talk.number for talk in third.sessions[0].talks] == ["1A1-3", "1A1-2"]
    assert agenda(third, plan=with_first("3", "2", third=())) == third


@pytest.mark.parametrize(
    ("settings", "number"), [({"renumber": True}, "1A1-1"), ({"numbering": "{position}"}, "1")]
)
def test_the_organiser_may_number_afresh(settings, number):
    assert agenda(agenda(), plan=with_first("2"), settings=settings).talks["2"].number == number
