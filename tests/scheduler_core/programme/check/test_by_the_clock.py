"""From the organiser's files to the verdict: things collide when their times overlap."""

from dataclasses import replace

import pytest

import scheduler_core as core
from scheduler_core.programme.problem.facts import Facts

PLACED = "id,title,authors,unavailable,block,room,position\n"
BLOCKS = "id,date,start,end,slots\n"
TWO_DAYS = BLOCKS + "A,2031-02-03,09:00,10:00,2\nB,2031-02-04,00:30,01:30,2"
ITEMS = "title,date,start,end,room\n"


@pytest.fixture
def read(tmp_path):
    def load(papers, blocks=TWO_DAYS, rooms="name\nAsh\nYew", **sheets):
        for name, text in {"papers": papers, "blocks": blocks, "rooms": rooms, **sheets}.items():
            if text:
                (tmp_path / f"{name.replace('_', ' ')}.csv").write_text(text, encoding="utf-8")
        return core.load(*sorted(tmp_path.iterdir()))

    return load


def broken(document, rule):
    return [str(v.message) for v in core.score(document).violations if v.rule.id == rule]


def test_a_coauthor_in_overlapping_blocks(read):
    papers = (
        "title,authors,date,start,end,room\n"
        "Tides,Eva Holm; Raj Nair,2031-02-03,13:00,16:00,Ash\n"
        "Dunes,Li Wen; Raj Nair,2031-02-03,14:00,14:20,Yew"
    )
    (text,) = broken(read(papers, "", ""), "SR4")
    assert "Raj Nair" in text


def test_a_room_in_overlapping_blocks(read):
    blocks = BLOCKS + "A,2031-02-03,09:00,10:00,1\nB,2031-02-03,09:30,10:30,1"
    papers = PLACED + "1,Tides,Eva Holm,,A,Ash,1\n2,Dunes,Li Wen,,B,Ash,1"
    document = read(papers, blocks, "name\nAsh")
    assert not core.score(document).feasible
    assert "too little time" in [finding.kind for finding in core.check(document)]


def test_an_overnight_item_closes_its_room(read):
    items = ITEMS + "Gala,2031-02-03,21:00,01:00,Ash"
    document = read(PLACED + "1,Tides,Eva Holm,,B,Ash,1", fixed_items=items)
    assert Facts(document.problem).open_cells == {("A", "Ash"), ("A", "Yew"), ("B", "Yew")}
    assert broken(document, "H1")


def test_an_item_of_several_days(read):
    items = ITEMS + "Fair,2031-02-02,2031-02-02 10:00,2031-02-04 12:00,Yew"
    document = read(PLACED + "1,Tides,Eva Holm,,B,Yew,1", fixed_items=items)
    (item,) = document.problem.fixed_items
    assert item.end - item.start == 50 * 60
    assert broken(document, "H1")


@pytest.mark.parametrize(("hours", "hit"), [("10:00-15:00", False), ("09:45-15:00", True)])
def test_hours_close_only_those_hours(read, hours, hit):
    period = f"2031-02-03 {hours}"
    document = read(PLACED + f"1,Tides,Eva,{period},A,Ash,1", rooms=f"name,closed\nAsh,{period}")
    assert (bool(broken(document, "H1")), bool(broken(document, "SR6"))) == (hit, hit)
    assert "unknown block" not in [finding.kind for finding in core.check(document)]


def test_an_absence_holds_for_all_of_a_speakers_talks(read):
    papers = PLACED + "1,Tides,Eva Holm,2031-02-04,A,Ash,1\n2,Dunes,Eva Holm,,B,Ash,1"
    (text,) = broken(read(papers), "SR6")
    assert "Dunes" in text


def test_a_joint_affiliation_counts_as_each_part(read):
    papers = "id,title,authors,block,room,position\n1,Tides,Eva Holm (Fjord Lab),A,Ash,1"
    document = read(papers, chairs="name,affiliation\nLi Wen,Delta University/Fjord Lab")
    (session,) = document.plan.sessions
    plan = replace(document.plan, sessions=(replace(session, chair="Li Wen"),))
    (text,) = broken(replace(document, plan=plan), "H9")
    assert "Fjord Lab" in text
