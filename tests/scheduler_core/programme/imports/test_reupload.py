from dataclasses import replace

import pytest

from scheduler_core.programme.editing.merging import merge_affiliations, merge_people
from scheduler_core.programme.problem import Paper, Person, Pin, Problem, Room
from scheduler_core.programme.workbook.imports.reupload import merge_upload
from scheduler_core.tables.merging import Policy
from tests.scheduler_core.programme.imports.reading import read

FIRST = "id,title,authors\n1,A,Ann Lee (MIT)\n2,B,A. Lee (M.I.T.)\n3,C,Cy Fox\n"


def upload(content, last=None, ours=None, **policy):
    ours = ours or (last.problem if last else Problem())
    return merge_upload(last and last.base, ours, read(content), Policy(**policy))


def edited(problem, paper, **fields):
    return replace(
        problem, papers=tuple(replace(p, **fields) if p.id == paper else p for p in problem.papers)
    )


def summary(merged):
    return [(change.kind, change.record.id) for change in merged.changes]


def test_added_changed_withdrawn_and_back_again():
    second = upload(FIRST.replace("3,C", "4,D").replace("1,A", "1,New"), upload(FIRST))
    assert summary(second) == [("changed", "1"), ("added", "4"), ("withdrawn", "3")]
    assert [p.id for p in second.problem.papers if p.withdrawn] == ["3"]
    third = upload(FIRST, second)
    assert [p.id for p in third.problem.papers if p.withdrawn] == ["4"]


def test_preferences_pins_edits_and_the_grid_stay():
    first = upload(FIRST)
    ours = edited(first.problem, "1", title="Edited", unavailable=("1A",), pin=Pin("1B", "Hall"))
    ours = edited(ours, "2", withdrawn=True)
    ours = replace(ours, papers=(*ours.papers[:2], Paper("9", "By hand")), rooms=(Room("Hall"),))
    second = upload(FIRST, first, ours)
    assert second.problem == ours
    assert upload(FIRST, second).problem == ours
    assert summary(second) == [("kept", "1"), ("kept", "2"), ("kept", "3")]


def test_a_conflict_keeps_the_edit_unless_the_file_wins():
    first = upload(FIRST)
    ours, newer = edited(first.problem, "1", title="Ours"), FIRST.replace("1,A", "1,Theirs")
    kept = upload(newer, first, ours)
    assert (summary(kept), kept.problem.papers[0].title) == ([("conflict", "1")], "Ours")
    assert upload(newer, first, ours, file_wins=True).problem.papers[0].title == "Theirs"


def test_merges_reach_new_and_changed_papers_upload_after_upload():
    last = upload(FIRST)
    last.problem = merge_affiliations(
        merge_people(last.problem, "Ann Lee", "A. Lee"), "MIT", "M.I.T."
    )
    newer = FIRST.replace("Cy Fox", "Cy Fox; A. Lee (M.I.T.)")
    for content in (newer, newer + "4,D,A. Lee (M.I.T.)\n"):
        last = upload(content, last)
    assert [p.authors[-1] for p in last.problem.papers] == [Person("Ann Lee", "MIT")] * 4
    assert summary(last) == [("added", "4")]


def test_papers_without_ids_are_found_by_title_or_authors():
    first = upload("title,authors\nA,Ann Lee\nB,Bo Chen\nC,Cy Fox\n")
    second = upload("title,authors\nNew,Di Wu\nB revised,Bo Chen\nA,Ann Lee\n", first)
    assert summary(second) == [("added", "P004"), ("changed", "P002"), ("withdrawn", "P003")]


def test_a_file_that_only_adds():
    merged = upload("id,title\n4,D\n", upload(FIRST), drop_missing=False)
    assert [(p.id, p.withdrawn) for p in merged.problem.papers] == [(i, False) for i in "1234"]


def test_an_emptied_column_clears_but_a_missing_one_does_not():
    first = upload("id,title,topics\n1,A,Data\n")
    assert upload("id,title\n1,A\n", first).problem.papers[0].topics == ("Data",)
    emptied = upload("id,title,topics\n1,A,\n", first, has_column=lambda _, name: name == "topics")
    assert emptied.problem.papers[0].topics == ()


DETAILED = "id,title,authors,author emails\n1,A,Ann Lee (MIT),ann@x.org\n"
ANN = Person("Ann Lee", "MIT", "ann@x.org")


@pytest.mark.parametrize("file_wins", [False, True])
def test_details_of_authors_stay_where_the_file_has_none(file_wins):
    first = upload(DETAILED)
    assert not upload("id,title,authors\n1,A,Ann Lee\n", first, file_wins=file_wins).changes
    second = upload("id,title,authors\n1,A,Bo Chen; Ann Lee\n", first, file_wins=file_wins)
    assert second.problem.papers[0].authors == (Person("Bo Chen"), ANN)


@pytest.mark.parametrize("file_wins", [False, True])
def test_an_edited_address_stays_where_the_file_has_none(file_wins):
    first = upload(DETAILED)
    ours = edited(first.problem, "1", authors=(replace(ANN, email="new@x.org"),))
    second = upload("id,title,authors\n1,A,Ann Lee (MIT)\n", first, ours, file_wins=file_wins)
    assert second.problem == ours


def test_an_emptied_column_of_addresses_clears_them():
    second = upload(
        DETAILED.replace("ann@x.org", ""),
        upload(DETAILED),
        has_column=lambda _, name: name == "author_emails",
    )
    assert second.problem.papers[0].authors == (Person("Ann Lee", "MIT"),)


@pytest.mark.parametrize(
    ("row", "change"),
    [
        ("Poster X,Ann Lee", ("added", "P003")),
        ("TBA,Cy Fox", ("added", "P003")),
        ("TBA,Bo Chen; Cy Fox", ("changed", "P002")),
        ("A,Anne Lee", ("changed", "P001")),
    ],
)
def test_a_partial_list_matches_by_title_and_an_author(row, change):
    first = upload("title,authors\nA,Ann Lee\nTBA,Bo Chen\n")
    assert summary(upload(f"title,authors\n{row}\n", first, drop_missing=False)) == [change]


def test_a_complete_list_follows_authors_before_a_shared_title():
    first = upload("title,authors\nTBA,Ann Lee\nB,Taro Yamada\n")
    second = upload("title,authors\nTBA,Cy Fox\nB,山田太郎\nCaches,Ann Lee\n", first)
    assert summary(second) == [("added", "P003"), ("changed", "P002"), ("changed", "P001")]
