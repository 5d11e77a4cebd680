import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scheduler_core.programme.problem import Person
from scheduler_core.programme.workbook.imports.authors import (
    STYLES,
    format_authors,
    parse_authors,
    settle_style,
)
from scheduler_core.tables.values import CellError
from tests.scheduler_core.tables.test_values import seeded


@pytest.mark.parametrize(
    ("cell", "people"),
    [
        ("Ann Lee, Bo Chen and Cy Fox", "Ann Lee|Bo Chen|Cy Fox"),
        ("Ann Lee, Bo Chen, and Cy Fox", "Ann Lee|Bo Chen|Cy Fox"),
        ("Ann Lee\nBo Chen", "Ann Lee|Bo Chen"),
        (
            "Ann Lee (MIT)*; Bo Chen (Arts, Crafts and Co; Oslo)",
            "Ann Lee@MIT|Bo Chen@Arts, Crafts and Co; Oslo",
        ),
        ("Ann Lee; Bo Chen (ETH (Zurich))", "Ann Lee|Bo Chen@ETH (Zurich)"),
        ("Ann Lee (Lab (AIST)*; Bo Chen (ETH)", "Ann Lee@Lab (AIST|Bo Chen@ETH"),
        ("Lee, Ann*; van der Berg, Jan", "Ann Lee|Jan van der Berg"),
        ("Lee, Ann and Chen, Bo", "Ann Lee|Bo Chen"),
        ("Lee, A., Chen, B. C.", "A. Lee|B. C. Chen"),
        ("Ann Lee*, MIT; Bo Chen, UC, Davis; Cy Fox, ", "Ann Lee@MIT|Bo Chen@UC, Davis|Cy Fox"),
        (
            "Jan Novak, jr. (Charles University)*; Ann Lee (MIT)",
            "Jan Novak, jr.@Charles University|Ann Lee@MIT",
        ),
        ("Robert (Bob) Fox (MIT).", "Robert (Bob) Fox@MIT"),
        (
            "山田太郎, 佐藤花子 (東大, 理研), 鈴木一郎 (京大)",
            "山田太郎@東大, 理研|佐藤花子@東大, 理研|鈴木一郎@京大",
        ),
        (
            "山田 太郎、佐藤花子（東大）鈴木一郎（京大）",
            "山田 太郎@東大|佐藤花子@東大|鈴木一郎@京大",
        ),
        ("山田太郎・佐藤花子、アン・リー", "山田太郎|佐藤花子|アン・リー"),
        ("['Ann Lee', 'Bo Chen']", "Ann Lee|Bo Chen"),
    ],
)
def test_styles(cell, people):
    assert parse_authors(cell).people == tuple(Person(*p.split("@")) for p in people.split("|"))


def test_the_circle_marks_the_speaker_and_the_star_does_not():
    assert parse_authors("山田太郎、○佐藤花子 (東大)").speaker == "佐藤花子"
    assert parse_authors("Ann Lee (MIT); Bo Chen (ETH)*").speaker == ""


def test_addresses_leave_the_name():
    assert parse_authors("Ann Lee (MIT) <ann@example.org>").people == (
        Person("Ann Lee", "MIT", "ann@example.org"),
    )


def test_the_column_settles_what_a_comma_means():
    assert (
        settle_style(["Ann Lee, MIT", "Bo Chen, ETH; Cy Fox, Kyoto University"])
        == "name-affiliation"
    )
    assert settle_style(["Plato, Ann Lee", "Bo Chen, Cy Fox", "Di Wu, Ed Ray"]) == "brackets"
    assert parse_authors("Lee, Ann; Chen, Bo", "brackets").people == (
        Person("Ann Lee"),
        Person("Bo Chen"),
    )


def test_an_open_bracket_is_refused():
    with pytest.raises(CellError, match="do not match"):
        parse_authors("Ann Lee (MIT, Bo Chen")


PIECES = [*'()（）;,、*○"@.<> \t[]', " and ", "Ann", "Lee", "山田", "Jr.", "A.", "a@b.org", "et al"]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=8).map("".join).map(str.strip)


@seeded
@given(st.lists(TEXTS, max_size=3).map("\n".join), st.sampled_from(["", *STYLES]))
def test_any_text_gives_named_people_or_a_clear_error(cell, style):
    with contextlib.suppress(CellError):
        for person in parse_authors(cell, style).people:
            assert person.name
            assert not {"\x01", "\x02", "\x03"} & set(person.name + person.affiliation)


@seeded
@given(st.lists(st.builds(Person, TEXTS.filter(bool), TEXTS), min_size=1, max_size=3))
def test_written_authors_read_back(people):
    assert parse_authors(format_authors(people)).people == tuple(people)
    assert parse_authors(format_authors(people), "exact").people == tuple(people)


def test_what_the_first_release_wrote_without_quotes_is_not_tidied():
    assert parse_authors("Ann Lee.; Bo - ETH (A&amp;M); Cy Fox (1)", "exact").people == (
        Person("Ann Lee."),
        Person("Bo - ETH", "A&amp;M"),
        Person("Cy Fox", "1"),
    )
