import datetime as dt
import io
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

import scheduler_core as core
from scheduler_core.planner import Document
from scheduler_core.planners import find_planner
from scheduler_core.roster.planner import PLANNER
from scheduler_core.roster.problem import Job, Person, Problem, Settings, Wish
from scheduler_core.roster.workbook import write_roster, write_template
from scheduler_core.roster.workbook.periods import to_periods
from scheduler_core.search.control import Control
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import File
from scheduler_core.tables.values import CellError
from tests.scheduler_core.documents.reading import AWKWARD, calendar_events, pdf_pages
from tests.scheduler_core.roster.small import (
    ADA,
    BO,
    hours,
    job,
    plan,
    random_plan,
    random_problem,
)
from tests.scheduler_core.tables.files import xlsx

SHARED = Path(__file__).parents[4] / "shared"
STAFF = "id,name\na,Ada\nb,Bo\n"
JOBS = "id,kind,start,end\n1,Desk,2027-11-06 09:00,11:00\n"


def tables(**sheets):
    return read_tables([File(f"{name}.csv", text.encode()) for name, text in sheets.items()])


def read(**sheets):
    found = tables(**sheets)
    return find_planner(found).read(found)


@pytest.mark.parametrize("seed", range(5))
def test_a_workbook_reads_back_the_same(seed):
    problem = random_problem(random := Random(seed), 5, 8)
    names = zip(problem.staff, AWKWARD, strict=True)
    staff = tuple(replace(p, name=name, withdrawn=False, extra={"size": "M"}) for p, name in names)
    problem = replace(problem, staff=staff, wishes=tuple(dict.fromkeys(problem.wishes)))
    roster = random_plan(random, problem)
    back = PLANNER.read(read_tables([File("r.xlsx", write_roster(problem, roster))]))
    assert replace(back.problem, pins=()) == replace(problem, pins=())
    assert set(back.problem.pins) == set(problem.pins)
    assert (set(back.plan.assignments), back.findings) == (set(roster.assignments), ())


def test_the_template_is_a_roster_with_nothing_in_it():
    found = read_tables([File("t.xlsx", write_template())])
    assert find_planner(found).read(found) == Document(Problem())


@pytest.mark.parametrize(
    ("text", "periods"),
    [
        ("2027-11-06 09:30..2027-11-06 14:30; 2027/11/7 9:00〜10:00", [(9.5, 14.5), (33, 34)]),
        ("2027-11-06 09:00-10:00, 2027-11-06 22:00 to 06:00", [(9, 10), (22, 30)]),
        ("２０２７年１１月６日 ９時～１２時\n6 Nov 2027 1:00 pm - 2:00 pm", [(9, 12), (13, 14)]),
        ("2027-11-06 22:00..25:30", [(22, 25.5)]),
        ("2027-11-06 20:00..2027-11-07 00:00", [(20, 24)]),
        ("2027-11-06; 2027-11-07..2027-11-08", [(0, 24), (24, 72)]),
        (dt.datetime(2027, 11, 7), [(24, 48)]),
    ],
)
def test_periods_as_people_write_them(text, periods):
    assert to_periods(text) == tuple(hours(*period) for period in periods)


@pytest.mark.parametrize(
    "text",
    ["mornings", "9:00-10:00", "2027-11-06 09:00", "2027-11-06 10:00..9:00", "2027-11-06 9:00.."],
)
def test_an_unclear_period_is_refused(text):
    with pytest.raises(CellError):
        to_periods(text)


def test_an_organisers_own_sheets():
    problem = read(
        スタッフ="氏名,資格,上限\n青木 葵,運転免許、英語,２\n",
        仕事="仕事名,日付,開始,終了,人数\n夜間警備,2027/11/6,18:00,8:00,2\n",
        希望="仕事,氏名,強さ\n夜間 警備,青木葵,必須\n",
    ).problem
    assert problem == Problem(
        (Person("青木 葵", "青木 葵", tags=("運転免許", "英語"), max_jobs=2),),
        (Job(problem.jobs[0].id, "夜間警備", *hours(18, 32), needed=2),),
        (Wish("夜間警備", "青木 葵", "must"),),
    )


def test_a_job_with_no_id_keeps_its_made_up_one_when_rows_are_added():
    head, desk, gate = (
        "kind,start,end\n",
        "Desk,2027-11-06 9:00,10:00\n",
        "Gate,2027-11-06 8:00,9:00\n",
    )
    (alone,) = read(staff=STAFF, jobs=head + desk).problem.jobs
    jobs = read(staff=STAFF, jobs=head + gate + desk + desk).problem.jobs
    assert (jobs[1], len({own.id for own in jobs})) == (alone, 3)


def test_every_fault_is_named_with_its_cell():
    with pytest.raises(core.InputError) as caught:
        read(
            staff="id,name\na,Ada\nb,Ada\n",
            jobs=JOBS + "2,Desk,09:00,10:00\n3,Desk,2027-11-06 09:00,2027-11-05 10:00\n",
            wishes="job,person\n1,Ada\n",
        )
    assert str(caught.value).splitlines() == [
        "sheet “jobs”, row 3, column “start”: This time needs a date, here or in a column headed "
        "“date”.",
        "sheet “jobs”, row 4, column “end”: The end, 2027-11-05 10:00, is not after the start, "
        "2027-11-06 09:00.",
        "sheet “wishes”, row 2, column “person”: Several people go by “Ada”. Give the id.",
    ]


def test_a_roster_by_name_outlives_a_deleted_person():
    document = read(staff=STAFF, jobs=JOBS, roster="job,name,pinned\n1,bo,yes\n1,Cy,\n1,,\n")
    assert (document.plan, document.problem.pins) == (plan("1b"), plan("1b").assignments)
    assert [finding.kind for finding in document.findings] == ["unknown assignment"]


def test_a_separate_roster_says_what_it_leaves_out(tmp_path):
    (folder := tmp_path / "input").mkdir()
    for name, text in {"staff.csv": STAFF, "jobs.csv": JOBS, "Thumbs.db": "\0"}.items():
        (folder / name).write_text(text)
    (tmp_path / "roster.csv").write_text("job,name\n1,bo\n1,Cy\n")
    document = core.load(folder, solution=tmp_path / "roster.csv")
    assert [finding.kind for finding in document.findings] == ["unknown assignment"]


def test_a_job_may_end_at_a_spreadsheets_midnight():
    ends = [dt.datetime(2027, 11, 6, 22), dt.datetime(2027, 11, 7)]
    jobs = [["id", "kind", "start", "end"], ["1", "Night", *ends]]
    book = xlsx(staff=[["name"], ["Bo"]], jobs=jobs)
    assert PLANNER.read(read_tables([book])).problem.jobs[0].end == ends[1]


def test_a_programme_with_a_sheet_of_staff_is_not_a_roster():
    assert find_planner(tables(papers="id,title\n1,Graphs\n", staff=STAFF)).name == "programme"


NIGHT = Document(
    Problem(
        (replace(ADA, name="#set <b>&"), replace(BO, name="青木 葵")),
        (job("1", 22, 30, "=Night", place="Gate", needed=3),),
        settings=Settings("Fair", "Asia/Tokyo"),
    ),
    plan("1a 1b"),
)


def test_the_sheets_show_text_as_it_is():
    gate, ada, aoki = pdf_pages(PLANNER.export(NIGHT, ".pdf"))
    assert "22:00–06:00 (+1) =Night 1 #set <b>&, 青木 葵 Open places: 1" in gate
    assert ada.startswith("#set <b>& Jobs: 1. Hours: 8.")
    assert aoki.startswith("青木 葵")


def test_each_person_has_a_calendar_whose_entry_outlasts_a_move():
    def entries(document):
        archive = zipfile.ZipFile(io.BytesIO(PLANNER.export(document, ".zip")))
        assert archive.namelist() == ["001-set-b.ics", "002-青木-葵.ics"]
        return [calendar_events(archive.read(name))[0] for name in archive.namelist()]

    ada, aoki = entries(NIGHT)
    assert (ada.start.isoformat(), ada.end.isoformat(), ada["location"]) == (
        "2027-11-06T22:00:00+09:00",
        "2027-11-07T06:00:00+09:00",
        "Gate",
    )
    moved = replace(NIGHT, problem=replace(NIGHT.problem, jobs=(job("1", 9, 10),)))
    assert entries(moved)[0]["uid"] == ada["uid"] != aoki["uid"]


def test_the_listing_reads_back_as_a_roster():
    listing = read_tables([File("out.csv", PLANNER.export(NIGHT, ".csv"))])
    assert PLANNER.read_plan(NIGHT.problem, listing).plan == NIGHT.plan


@pytest.mark.skipif(not SHARED.exists(), reason="needs ../shared")
@pytest.mark.parametrize(
    ("name", "method", "steps"),
    [("festival-100", "", 300_000), ("emf2024", "", 500_000), ("festival-100", "es", 100)],
)
def test_the_referee_agrees(tmp_path, name, method, steps):
    source, result = SHARED / "data" / "roster" / f"{name}.xlsx", tmp_path / "result.xlsx"
    document = core.load(source)
    found = PLANNER.solve(document.problem, Control(steps=steps, threads=1), method)
    core.save(replace(document, plan=found.plan), result)
    command = [sys.executable, "-B", SHARED / "referee" / "roster.py", source, result]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    total = core.score(core.load(result)).total
    assert total == round(float(lines[-1].split()[1]))
    assert (total > 0) == bool(method)
