import json
from dataclasses import replace

import pytest

import scheduler_core
from scheduler_core.planner import Document
from scheduler_core.programme.problem import Block, FixedItem, Format, Person, Room, Settings
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.problem.timetable import Timetable, moment
from tests.scheduler_core.programme.imports.reading import errors, notes, read
from tests.scheduler_core.programme.small import DAY, paper, problem


def placed(document):
    facts = Facts(document.problem)
    return {
        (own := facts.presentations[i]).title: (
            [author.name for author in own.authors],
            talk.session.room,
            *(f"{moment(facts.blocks[talk.session.block], at):%d %H:%M}" for at in talk[-2:]),
        )
        for i, talk in Timetable(facts, document.plan).talks.items()
    }


def test_hotcrp():
    ann = {"given_name": "Ann", "family_name": "Lee, Jr.", "affiliation": "MIT (CSAIL)"}
    bo = {"first": "Bo", "last": "Chen", "email": "bo@example.org"}
    papers = [
        {"pid": 7, "title": "Moss", "authors": [ann, bo], "topics": ["Soil; rock", "Air"]}
        | {"status": "accept", "decision": "Minor revision", "tags": ["weak#0"]},
        {"pid": 8, "title": "Fern", "topics": {"Air": True, "Sea": False}, "status": "accepted"},
        {"pid": 9, "title": "Gone", "status": "withdrawn", "decision": "Accepted"},
        {"pid": 10, "title": "Open", "status": "submitted"},
        {"pid": 11, "title": "Out", "status": "reject", "decision": "Not this year"},
    ]
    moss, fern = read(json.dumps(papers)).problem.papers
    assert moss.authors == (
        Person("Ann Lee, Jr.", "MIT (CSAIL)"),
        Person("Bo Chen", "", "bo@example.org"),
    )
    assert (moss.id, moss.topics, fern.topics) == ("7", ("Soil; rock", "Air"), ("Air",))
    assert "weak" not in repr(moss)


def test_the_sessions_export_of_pretalx():
    session = {"ID": "AB3CDE", "Proposal title": "Moss", "Proposal state": "confirmed"}
    session |= {"Track": {"de": "Boden", "en": "Soil"}, "Speaker names": ["Lee, Ann", "Bo Chen"]}
    refused = session | {"ID": "XY7ZZZ", "Proposal state": "rejected"}
    (moss,) = read(json.dumps([session, refused])).problem.papers
    assert (moss.id, moss.topics) == ("AB3CDE", ("Soil",))
    assert moss.authors == (Person("Lee, Ann"), Person("Bo Chen"))


def test_pasted_json_keeps_its_papers():
    document = read('// accepted\n```json\n[{"pid": 1, "title": "Moss"}]\n```\n')
    assert [own.title for own in document.problem.papers] == ["Moss"]


def test_the_api_of_pretalx():
    slot = {"start": "2030-05-14T09:00:00+09:00", "end": "2030-05-14T09:30:00+09:00"}
    talk = {"code": "AB3CDE", "title": "Moss", "submission_type": 4, "state": "confirmed"}
    talk["slots"] = [slot | {"room": {"id": 1, "name": {"en": "Oak"}}}]
    whole = read(json.dumps({"results": [talk | {"speakers": [{"code": "Q", "name": "Ann Lee"}]}]}))
    assert placed(whole) == {"Moss": (["Ann Lee"], "Oak", "14 09:00", "14 09:30")}
    page = read(json.dumps({"next": "?page=2", "results": [talk | {"speakers": ["QR8STU"]}]}))
    assert page.problem.papers[0].authors == ()
    assert all(text in " ".join(notes(page)) for text in ("one page", "codes in place"))


def test_a_schedule_of_pentabarf():
    document = read(
        """<?xml version="1.0"?><schedule><conference><title>Moss Days</title>
        <day_change>04:00</day_change><time_zone_name>Asia/Tokyo</time_zone_name></conference>
        <day date="2030-05-14"><room name="Oak">
        <event id="1"><start>09:00</start><duration>00:45</duration><title>Salt &amp; sea</title>
        <persons><person id="5">Ann Lee</person><person id="6">Bo Chen</person></persons></event>
        <event id="2"><start>01:00</start><duration>00:30</duration><title>Owls</title></event>
        </room></day></schedule>"""
    )
    assert placed(document) == {
        "Salt & sea": (["Ann Lee", "Bo Chen"], "Oak", "14 09:00", "14 09:45"),
        "Owls": ([], "Oak", "15 01:00", "15 01:30"),
    }
    assert document.problem.settings.time_zone == "Asia/Tokyo"


@pytest.mark.parametrize("name", ["schedule.xml", "schedule.json"])
def test_our_own_schedule_reads_back(tmp_path, name):
    talks = [paper(i, f"Ann {i}o", "Bo Chen", formats=("Talk",)) for i in "ab"]
    posters = [paper(i, f"Cy {i}o", "Di Wu", formats=("Poster",)) for i in "cd"]
    given = problem(
        *talks,
        posters[0],
        replace(posters[1], title="Salt · sea", award="Best"),
        formats=(Format("Talk", minutes=20), Format("Poster", "poster")),
        blocks=[Block("B1", DAY, 540, 600, 0), Block("B2", DAY, 600, 660, 0, posters=True)],
        rooms=[Room("R1", boards=4)],
        fixed_items=(FixedItem("Dinner", DAY, 1080, 1200, place="Harbour"),),
        settings=Settings(time_zone="Asia/Tokyo"),
    )
    ours = Document(given, Plan((Session("B1", "R1", ("a", "b")), Session("B2", "R1", ("c", "d")))))
    scheduler_core.save(ours, tmp_path / name)
    back = scheduler_core.load(tmp_path / name)
    assert placed(back) == placed(ours)
    assert back.problem.fixed_items == given.fixed_items


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("# papers\n- id: 1\n  title: Moss\n", "is YAML"),
        ("<talks>\n<title>Moss</title>\n</talks>", "is XML"),
        ('{"name": "Moss"}', "is JSON"),
        ('{"schedule": {"conference": {"days": [3]}}}', "is JSON"),
        ('[{"a":' * 5000, "is JSON"),
        ('[{"pid": 1, "title": "Mo', "damaged"),
        ('<!DOCTYPE s [<!ENTITY a "b">]><schedule>&a;</schedule>', "entities"),
    ],
    ids=range(7),
)
def test_other_structured_text_is_refused_as_what_it_is(content, cause):
    (error,) = errors(content)
    assert cause in error
