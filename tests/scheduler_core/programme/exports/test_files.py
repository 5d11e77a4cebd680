import csv
import datetime as dt
import io
import json
import zipfile
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

from confweb.cli import main
from scheduler_core import InputError, save
from scheduler_core.planner import Document
from scheduler_core.programme.planner import PLANNER
from scheduler_core.programme.problem.plan import Plan, Session
from tests.scheduler_core.documents.reading import calendar_events, pdf_fonts, pdf_pages
from tests.scheduler_core.programme.exports.sample import DOCUMENT, PLAN, PROBLEM, TITLES
from tests.scheduler_core.programme.small import paper, problem

SCHEMAS = Path(__file__).resolve().parents[5] / "shared/data/frab-schema"


def export(name, document=DOCUMENT):
    return PLANNER.export(document, name)


def frab_events(document=DOCUMENT):
    days = json.loads(export(".json", document))["schedule"]["conference"]["days"]
    return {
        event["title"]: {**event, "day": day["date"]}
        for day in days
        for events in day["rooms"].values()
        for event in events
    }


def test_titles_stay_text_and_control_characters_break_nothing():
    placed = {*TITLES[:-1], "Opening"}
    assert {event["summary"] for event in calendar_events(export(".ics"))} == placed
    assert set(frab_events()) == (placed := placed - {*TITLES[4:6]} | {"Poster session"})
    root = ElementTree.fromstring(export(".xml"))
    assert {title.text for title in root.iterfind("day/room/event/title")} == placed
    cells = openpyxl.load_workbook(io.BytesIO(export(".xlsx")))["papers"]["B"][1:8]
    assert [(cell.value, cell.data_type) for cell in cells] == [(title, "s") for title in TITLES]
    for name in (".pdf", "signs.pdf", "chairs.pdf"):
        text = " ".join(pdf_pages(export(name)))
        assert [title for title in TITLES[:-1] if title not in text] == []
        assert "example.org" not in text


def test_excel_reads_the_csv_as_utf8_and_runs_no_formula():
    data = export(".csv")
    assert data.startswith(b"\xef\xbb\xbf")
    rows = csv.DictReader(io.StringIO(data.decode("utf-8-sig")))
    assert [row["title"] for row in rows] == ["'=SUM(1,2)", *TITLES[1:]]


def test_calendar_times_hold_over_a_clock_change_and_past_midnight():
    starts = {
        str(event["summary"]): f"{event.start.astimezone(dt.UTC):%d %H:%M}"
        for event in calendar_events(export(".ics"))
    }
    assert [starts[TITLES[n]] for n in (0, 3, 4)] == ["27 08:00", "27 23:00", "28 07:00"]


def test_ids_last_when_a_talk_moves():
    moved = Document(PROBLEM, Plan((Session("1B", "Hall", ("2", "1")),)))
    uids = [
        {event["summary"]: event["uid"] for event in calendar_events(export(".ics", document))}
        for document in (DOCUMENT, moved)
    ]
    assert uids[1].items() < uids[0].items()
    before, after = frab_events()["<b>&"], frab_events(moved)["<b>&"]
    assert (before["id"], before["guid"]) == (after["id"], after["guid"])


def test_a_talk_past_midnight_belongs_to_the_day_its_session_began():
    event = frab_events()["Bell less"]
    assert (event["day"], event["date"]) == ("2027-03-27", "2027-03-28T00:00:00+01:00")


def test_apps_get_one_entry_that_lists_a_sessions_posters():
    event = frab_events()["Poster session"]
    assert (event["start"], event["duration"]) == ("09:00", "01:00")
    assert event["abstract"].split("\n\n") == [
        "2A1-1 日本語の題目 · 山田 太郎 · Board 1",
        "2A1-2 Poster · 安藤 花子 · Board 2",
    ]


def test_the_booklet_has_its_parts_lists_every_paper_and_brings_its_font():
    data = export(".pdf")
    cover, overview, saturday, _, unplaced, index = pdf_pages(data)
    assert cover.startswith("Spring 2027 Programme Saturday 27 March 2027 – Sunday 28 March 2027")
    assert "08:00–09:00 Opening · Aula 09:00–09:40 Morning 1A1" in overview
    assert "Chair: Ed Fox (Leeds) 09:00 1A1-1 =SUM(1,2) Ada Lin, Bo Sato (Kyoto)" in saturday
    assert unplaced.startswith("Time to be announced Homeless Gus Orr")
    assert "Fox, Ed 1A1 (chair) L Lin, Ada 1A1-1, 1A1-2 M Müller, Cy 1A1-2" in index
    assert "Poe" not in index
    assert pdf_fonts(data) == {"NotoSansCJKjp", "SourceSansPro"}


def test_many_rooms_run_down_the_overview():
    papers = [paper(str(n)) for n in range(8)]
    plan = Plan(tuple(Session("B1", f"R{n + 1}", (str(n),)) for n in range(8)))
    overview = pdf_pages(export(".pdf", Document(problem(*papers, rooms=8), plan)))[1]
    assert "09:00–10:00 R1 Session B1-1 R2 Session B1-2" in overview


def test_signs_are_in_order_of_room_and_chairs_sheets_in_order_of_time():
    assert [page.split()[2] for page in pdf_pages(export("x-signs.pdf"))] == ["Hall", "Hall", "Lab"]
    assert [page.split()[0] for page in pdf_pages(export("chairs.pdf"))] == ["1A1", "1B2", "2A1"]
    assert PLANNER.exporter("designs.pdf") is PLANNER.exporter(".pdf")


def test_each_person_has_a_calendar():
    archive = zipfile.ZipFile(io.BytesIO(export(".zip")))
    own = {n: [e["summary"] for e in calendar_events(archive.read(n))] for n in archive.namelist()}
    assert own["Lin-Ada.ics"] == TITLES[:2]
    assert own["Fox-Ed.ics"] == ["Chairing: 1A1 Morning"]
    assert list(own)[-2:] == ["安藤-花子.ics", "山田-太郎.ics"]


@pytest.mark.skipif(not SCHEMAS.is_dir(), reason="needs ../shared")
@pytest.mark.parametrize(
    ("name", "zone"),
    [("Spring 2027", "America/New_York"), ("学会", "GMT+9"), ("", ""), ("A", "UTC+5:30")],
)
def test_frab_files_are_valid(name, zone):
    import jsonschema
    import xmlschema

    settings = replace(PROBLEM.settings, name=name, time_zone=zone)
    document = Document(replace(PROBLEM, settings=settings), PLAN)
    xmlschema.validate(io.BytesIO(export(".xml", document)), str(SCHEMAS / "schedule.xml.xsd"))
    schema = json.loads((SCHEMAS / "schema.json").read_text())
    jsonschema.validate(json.loads(export(".json", document)), schema)


def test_nothing_placed_is_refused():
    with pytest.raises(InputError, match="No paper is placed yet"):
        export(".xml", Document(PROBLEM))


def test_the_command_line_writes_a_japanese_booklet(tmp_path):
    save(DOCUMENT, source := tmp_path / "result.xlsx")
    assert main(["convert", str(source), "--out", str(tmp_path / "a.pdf"), "--language", "ja"]) == 0
    pages = pdf_pages((tmp_path / "a.pdf").read_bytes())
    assert "2027年3月27日(土)" in pages[0].replace(" ", "")
    assert pages[-1].startswith("著者索引")
