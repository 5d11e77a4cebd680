import pytest

from scheduler_core.programme.problem import Person
from tests.scheduler_core.programme.small import check

from ..small import paper, problem


def offered(one, other):
    found = check(problem(paper("1", one), paper("2", other)))
    return [(f.kind, *(subject.key for subject in f.subjects[:2])) for f in found]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("山田 太郎", "山田太郎"),
        ("Ann Lee", "Ａnn Lee"),
        ("José Núñez", "Jose Nunez"),
        ("Søren Holm", "Soren Holm"),
        ("渡辺 花子", "渡邊 花子"),
        ("Jean-Paul Roy", "Jean Paul Roy"),
        ("Smith, John", "John Smith"),
        ("John Smith", "J. Smith"),
        ("John A. Smith", "John Smith"),
        ("Prof. Dr. Ann Lee", "Ann Lee"),
        ("Ann Lee, Ph.D.", "Ann Lee"),
        ("山田 太郎 先生", "山田 太郎"),
        ("Jo Mueller", "Jo Müller"),
        ("Anqi (Ann) Lee", "Ann Lee"),
        ("Ohno Shinichi", "大野 真一"),
        ("Syuzi Hattori", "服部修二"),
        ("Jumpei Homma", "本間 純平"),
        ("Yūko Satō", "佐藤 裕子"),
        ("やまだ たろう", "山田太郎"),
        (Person("Taro Yamada", "X"), Person("YAMADA Taro", "X")),
    ],
)
def test_names_that_may_be_one_person(one, other):
    names = [getattr(person, "name", person) for person in (one, other)]
    assert offered(one, other) == [("similar people", *names)]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("John Smith", "Jane Smith"),
        ("John A. Smith", "John B. Smith"),
        ("Wei Li", "Li Wei"),
        ("Jiro Yamada", "山田 太郎"),
        ("T. Yamada", "山田 太郎"),
        ("伊藤 太郎", "伊東 太郎"),
        ("Min Zhang", "Min-Ling Zhang"),
        ("カトウ ケン", "ガトウ ケン"),
        (Person("John Smith", "X"), Person("J. Smith", "Y")),
    ],
)
def test_names_that_are_two_people(one, other):
    assert offered(one, other) == []


def test_two_authors_of_one_paper_are_two_people():
    assert check(problem(paper("1", "John Smith", "J. Smith"))) == []


def test_one_address_with_two_names_and_one_name_with_two_addresses():
    ann = Person("Ann", email="a@example.org")
    assert offered(ann, Person("Bob", email="A@example.org")) == [("shared address", "Ann", "Bob")]
    assert offered(ann, Person("Ann", email="b@example.org")) == [("similar people", "Ann", "Ann")]


@pytest.mark.parametrize(
    ("one", "other", "alike"),
    [
        ("The University of Tokyo", "Univ. Tokyo", True),
        ("Kyoto University", "Kyoto Univeristy", True),
        ("東北大学", "東北大", True),
        ("株式会社はやて", "(株)はやて", True),
        ("University of Washington", "Washington University", False),
        ("Nanjing University", "Nanchang University", False),
        ("Eastmere Institute of Technology", "EIT", False),
    ],
)
def test_affiliations(one, other, alike):
    expected = [("similar affiliations", one, other)] * alike
    assert offered(Person("Ann", one), Person("Bob", other)) == expected


def test_an_acronym_counts_where_one_person_gave_both():
    long, short = "Eastmere Institute of Technology", "EIT"
    found = offered(Person("Ann", long), Person("Ann", short))
    assert found == [("similar affiliations", long, short)]
