import re
from dataclasses import replace

from django.core.files.uploadedfile import SimpleUploadedFile

from confweb.events.models import Revision
from confweb.events.plans import current_plan, store_plan
from confweb.planners.programme.storage import load_problem, save_problem
from scheduler_core.programme.planner import PLANNER
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.workbook import write_programme
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import File
from tests.confweb.sample import PLAN, PROBLEM

APART = Plan((PLAN.sessions[0], replace(PLAN.sessions[1], block="B")))


def test_the_grid_marks_the_talks_of_a_clash(owner, planned, url):
    html = owner.get(url("programme:grid")).text
    assert re.findall(r'data-talk="(\d)" class="marked warning"', html) == ["1", "3"]
    assert "Graph colouring &lt;b&gt;&amp;" in html
    assert "Chair: Ed Fox" in html
    assert re.findall(r'class="clock">(.*?)<', html) == ["09:00", "09:20"] * 2


def test_a_violation_shows_its_talks(owner, planned, url):
    ((number, _, _),) = owner.get(url("runs:violations"), {"rule": "SR4"}).context["page"]
    context = owner.get(url("programme:grid"), {"violation": number}).context
    assert [item.place for item in context["items"]] == [
        "Mon 5 Apr 09:00–09:20 · Hall",
        "Mon 5 Apr 09:00–09:20 · Lab",
    ]


def test_search_goes_to_the_day_of_its_first_hit(owner, filled, url):
    store_plan(filled, APART, Revision.Origin.EDIT)
    context = owner.get(url("programme:grid"), {"q": "muller"}).context
    assert (context["shown"], context["highlight"]["talks"]) == ("2027-04-06", ["3"])


def test_a_seen_day_needs_none_of_the_records(owner, planned, url, django_assert_num_queries):
    owner.get(url("programme:grid"))
    with django_assert_num_queries(6):
        owner.get(url("programme:grid"))


def test_papers_of_a_deleted_room_are_listed(owner, planned, url):
    owner.get(url("programme:grid"))
    save_problem(planned, replace(PROBLEM, rooms=PROBLEM.rooms[:1]))
    page = owner.get(url("programme:grid"))
    assert [title for _, title in page.context["unplaced"]] == ["Robot arms", "Robot legs"]
    assert "have changed since" in page.text


def test_a_talks_page_names_its_nearest(owner, planned, url):
    near = owner.get(url("programme:talk"), {"id": "4"}).context["nearest"][0]
    assert (near["title"], near["why"].topics, near["together"]) == (
        "Robot arms",
        ("ロボット",),
        True,
    )


def test_a_hand_made_programme_is_compared_and_changes_nothing(owner, planned, url):
    before = load_problem(planned)
    file = SimpleUploadedFile("theirs.xlsx", write_programme(PROBLEM, APART))
    context = owner.post(url("runs:upload_reference"), {"files": file}, follow=True).context
    assert context["figures"][2][:3] == ("Author clashes", 1, 0)
    assert [row.title for row in context["page"]] == ["Robot arms", "Robot legs"]
    assert (load_problem(planned), current_plan(planned)) == (before, PLAN)


def test_a_hand_made_programme_may_have_its_own_rooms(owner, planned, url):
    rooms = (PROBLEM.rooms[0], replace(PROBLEM.rooms[1], name="Shed"))
    plan = Plan((PLAN.sessions[0], replace(PLAN.sessions[1], room="Shed")))
    file = SimpleUploadedFile("theirs.xlsx", write_programme(replace(PROBLEM, rooms=rooms), plan))
    context = owner.post(url("runs:upload_reference"), {"files": file}, follow=True).context
    assert context["figures"][0][1:3] == (0, 0)
    assert context["page"][0].other == "Mon 5 Apr 09:00–09:20 · Shed"


def test_the_download_reads_back(owner, planned, url):
    content = b"".join(owner.get(url("runs:download", "programme.xlsx")).streaming_content)
    document = PLANNER.read(read_tables([File("programme.xlsx", content)]))
    assert [s.papers for s in document.plan.sessions] == [("1", "2"), ("3", "4")]
    assert owner.get(url("runs:download", "cosplib.xlsx")).status_code == 404


def test_a_sessions_page_lists_its_talks_and_violations(owner, planned, url):
    context = owner.get(url("programme:session"), {"block": "A", "room": "Lab"}).context
    assert [(paper.id, time) for paper, time, _ in context["talks"]] == [
        ("3", "09:00"),
        ("4", "09:20"),
    ]
    assert "SR4" in [mark.rule.id for mark, _ in context["violations"]]
