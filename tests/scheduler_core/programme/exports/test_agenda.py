import json
from dataclasses import replace

import pytest

from scheduler_core import codec
from scheduler_core.messages import translating
from scheduler_core.programme.exports.agenda import Agenda, Edition
from scheduler_core.programme.exports.calendars import write_event_calendar
from scheduler_core.programme.exports.changes import changes_between, slot_of
from scheduler_core.programme.exports.frab import write_frab_json
from scheduler_core.programme.exports.running_order import breaks_of, periods_of
from scheduler_core.programme.problem import FixedItem
from scheduler_core.programme.problem.plan import Plan
from tests.scheduler_core.documents.reading import calendar_events
from tests.scheduler_core.programme.exports.whole import (
    DAY,
    LAST_DAY,
    LINK,
    ONLINE,
    PLAN,
    PROBLEM,
    agenda,
)

EDITION = Edition("scope")


def schedule(own):
    return json.loads(write_frab_json(own, EDITION))["schedule"]["conference"]


def test_presentations_have_their_formats_boards_and_web_links():
    own = agenda()
    assert [(t.id, t.format, t.board, t.award, t.link) for t in own.talks.values()] == [
        ("1", "Long", 0, "Best", LINK),
        ("2", "Short", 0, "", ""),
        ("3", "Long", 0, "", ""),
        ("4", "Long", 0, "", ""),
        ("5", "Poster", 1, "", ""),
        ("1/poster", "Poster", 2, "Best", LINK),
    ]
    assert own.place_of("1/poster") == "Tue 14 May 13:20–14:20, Foyer, Board 2"
    assert own.siblings(own.talks["1/poster"]) == [own.talks["1"]]
    assert own.session_of["4"].heading == "Lichens"
    assert codec.loads(Agenda, codec.dumps(own)) == own


@pytest.mark.parametrize("link", ["javascript:alert(1)", "//example.org", "https://a.org/\nb"])
def test_only_web_links_are_published(link):
    own = agenda(
        papers=(replace(PROBLEM.papers[0], link=link),),
        rooms=tuple(replace(room, link=link) for room in PROBLEM.rooms),
        fixed_items=(replace(PROBLEM.fixed_items[0], link=link),),
    )
    assert (own.talks["1"].link, own.plenaries[0].link, own.room_links) == ("", "", {})


def test_a_day_runs_by_the_clock_with_breaks_where_no_room_is_busy():
    def name(period):
        return period.plenary.title if period.plenary else [*period.sessions, *period.items][0].room

    assert [(own.time.in_full, name(own)) for own in periods_of(agenda(), DAY)] == [
        ("08:00–09:00", "Ferns"),
        ("Tue 14 May 08:00 – Thu 16 May 16:00", "Yard"),
        ("09:00–10:00", "Room B"),
        ("09:30–10:30", "Room A"),
        ("10:30–11:00", "Break"),
        ("11:00–12:00", "Room B"),
        ("12:00–13:20", "Lunch break"),
        ("13:20–14:20", "Foyer"),
    ]
    assert [own.items[0].title for own in periods_of(agenda(), LAST_DAY)] == ["Stands"]


def test_the_organisers_own_breaks_stand_alone():
    items = FixedItem("Coffee", DAY, 630, 645), FixedItem("Picnic", DAY, 730, 790, kind="Meal")
    assert breaks_of(agenda(fixed_items=items), DAY) == []


def test_calendars_and_apps_get_people_links_and_breaks():
    entries = {e["summary"]: e for e in calendar_events(write_event_calendar(agenda(), EDITION))}
    assert entries["Ferns"]["description"] == "Eve Ito (Kyoto)\n\nOn spores."
    assert entries["Stands"].end.date() == LAST_DAY
    assert entries["Title 5"]["location"] == "Foyer, Board 1"
    assert entries["Title 2"]["description"].endswith(f"Join online: {ONLINE}")
    assert "Lunch break" in entries
    rooms = schedule(agenda())["days"][0]["rooms"]
    assert [own["type"] for own in rooms["–"]] == ["keynote", "break", "meal"]
    assert [own["url"] for own in rooms["Room B"][0]["links"]] == [LINK, ONLINE]
    assert rooms["Yard"][0]["duration"] == "56:00"


def coffee(*starts):
    return tuple(FixedItem("Coffee", DAY, start, start + 10) for start in starts)


def keys(own):
    return list(own.keyed_plenaries)


def test_deleting_a_break_leaves_the_others_their_ids():
    assert (
        keys(agenda(fixed_items=coffee(900, 1000)))
        == keys(agenda(fixed_items=coffee(630, 900, 1000)))[1:]
    )


def test_published_items_keep_their_ids_when_they_move_or_are_renamed():
    first = agenda(fixed_items=coffee(630, 900, 1000))
    counted = replace(first, plenaries=tuple(replace(own, key="") for own in first.plenaries))
    later = (*coffee(910), replace(*coffee(1000), title="Tea"))
    assert keys(agenda(counted, fixed_items=coffee(900, 1000))) == [
        "item 2 Coffee",
        "item 3 Coffee",
    ]
    assert keys(agenda(counted, fixed_items=later)) == ["item 2 Coffee", "item 3 Coffee"]
    assert agenda(counted, fixed_items=coffee(630, 900, 1000)) == counted


def test_a_renamed_room_keeps_its_guid_and_its_poster_session():
    def ids(own):
        conference = schedule(own)
        return conference["rooms"][2]["guid"], conference["days"][0]["rooms"][own.rooms[2]][0][
            "guid"
        ]

    rooms = (*PROBLEM.rooms[:2], replace(PROBLEM.rooms[2], name="Atrium"))
    plan = Plan((*PLAN.sessions[:3], replace(PLAN.sessions[3], room="Atrium")))
    second = agenda(agenda(), rooms=rooms, plan=plan)
    assert ids(agenda()) == ids(second) == ids(agenda(second, rooms=rooms, plan=plan))
    assert ids(agenda()) != ids(agenda(rooms=rooms, plan=plan))


def test_a_version_from_before_boards_keeps_its_posters_entries_and_sends_no_notice():
    new = agenda()
    *others, posters = new.sessions
    talks = tuple(replace(talk, board=0) for talk in posters.talks)
    old = replace(new, sessions=(*others, replace(posters, talks=talks)))
    assert [own["title"] for own in schedule(old)["days"][0]["rooms"]["Foyer"]] == [
        "Title 5",
        "Title 1",
    ]
    assert slot_of(old, "1/poster") == slot_of(new, "1/poster")
    assert changes_between(old, new) == []


def test_new_awards_links_and_people_are_changes():
    papers = (replace(own, award="Prize") if own.id == "3" else own for own in PROBLEM.papers)
    later = agenda(
        papers=tuple(papers),
        rooms=tuple(replace(room, link="") for room in PROBLEM.rooms),
        fixed_items=tuple(replace(item, people=()) for item in PROBLEM.fixed_items),
    )
    assert [own[:4] for own in changes_between(agenda(), later)] == [
        ("extras", "Title 3", "Long", "Long · Prize"),
        ("plenary", "Ferns", "keynote · Eve Ito (Kyoto) · On spores.", "keynote · On spores."),
        ("room", "Room B", ONLINE, ""),
    ]


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        (r"G\"odel in $O(n^2)$", "Gödel in O(n²)"),
        ("Salt &amp; <i>Poa annua</i>", "Salt & Poa annua"),
        (r"a--b \ 5% <script>", r"a--b \ 5% <script>"),
    ],
)
def test_markup_is_published_as_plain_text(typed, shown):
    assert agenda(papers=(replace(PROBLEM.papers[0], title=typed),)).talks["1"].title == shown


def test_japanese_readers_get_the_zones_name():
    with translating(str, "ja"):
        assert [Agenda(zone=own).zone_name for own in ("Asia/Tokyo", "UTC+9")] == [
            "日本時間",
            "UTC+9",
        ]
    assert agenda().zone_name == "Asia/Tokyo"
