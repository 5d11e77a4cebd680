import io
from dataclasses import replace
from functools import partial

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from confweb.editing import history
from confweb.events.checking import problem_of
from confweb.events.models import Revision
from confweb.events.plans import current_plan, current_revision, store_plan
from confweb.planners.programme import models
from confweb.planners.programme.grid.edits import read_edit
from confweb.planners.programme.storage import load_problem
from confweb.runs.models import Run, State
from scheduler_core.programme.planner import PLANNER
from scheduler_core.programme.problem import Pin
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.workbook import write_programme
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import File
from tests.confweb.sample import PLAN

LAB, LATER = 'session:["A", "Lab"]', 'session:["B", "Lab"]'
APART = Plan((PLAN.sessions[0], replace(PLAN.sessions[1], block="B")))


@pytest.fixture
def post(owner, planned, url):
    """Posts as an up-to-date page would, and returns what the next page says."""

    def post(route="programme:edit", *args, **fields):
        fields.setdefault("based_on", current_revision(planned).number)
        page = owner.post(url(route, *args), fields, follow=True)
        return " ".join(map(str, page.context["messages"]))

    return post


def pins(event):
    return {paper.id: paper.pin for paper in load_problem(event).papers if paper.pin}


def outdated(event):
    event.refresh_from_db()
    return current_revision(event).data_version != event.data_version


def test_a_stale_page_changes_nothing_and_learns_why(post, planned):
    post(action="title", item=LAB, text=" Limbs\n<b>")
    for route in ("programme:edit", "editing:undo"):
        said = post(route, action="title", item=LAB, text="Other", based_on=1)
        assert said.startswith("Changed by Olive Owner in the meantime: Retitled the session")
    assert current_plan(planned).sessions[1].title == "Limbs <b>"


def test_undo_and_redo_walk_through_plans_and_pins(post, planned):
    states = [(PLAN, {})]
    for edit in (
        {"action": "pin", "item": LAB},
        {"action": "move", "item": LAB, "target": LATER},
        {"action": "withdraw", "item": "talk:3"},
    ):
        assert not outdated(planned)
        post(**edit)
        states.append((current_plan(planned), pins(planned)))
    assert states[2] == (APART, {"3": Pin("B", "Lab", 1), "4": Pin("B", "Lab", 2)})
    assert (states[3][1], outdated(planned)) == ({"4": Pin("B", "Lab", 1)}, True)
    for route, expected in (("editing:undo", states[2::-1]), ("editing:redo", states[1:])):
        for state in expected:
            post(route)
            assert (current_plan(planned), pins(planned)) == state
            assert load_problem(planned).papers[2].withdrawn == outdated(planned)
        assert post(route) == f"There is nothing to {route[-4:]}."


def test_the_data_that_an_edit_foresees_is_what_is_stored(
    planned, django_capture_on_commit_callbacks, django_assert_num_queries
):
    for action, item in (("pin", LAB), ("withdraw", "talk:3")):
        edit = partial(read_edit, data={"action": action, "item": item})
        with django_capture_on_commit_callbacks(execute=True):
            history.apply(planned, None, current_revision(planned).number, edit)
        with django_assert_num_queries(0):
            foreseen = problem_of(planned)
        assert foreseen == load_problem(planned)


def test_a_new_edit_ends_redo_and_a_new_result_ends_undo(post, planned):
    post(action="move", item=LAB, target=LATER)
    post("editing:undo")
    post(action="chair", item=LAB, text="Gus")
    assert post("editing:redo") == "There is nothing to redo."
    store_plan(planned, APART, Revision.Origin.UPLOAD)
    assert post("editing:undo") == "There is nothing to undo."


def test_old_plans_go_unless_undo_leads_to_them(post, planned, monkeypatch):
    monkeypatch.setattr("confweb.events.plans.RECENT_REVISIONS", 2)
    post(action="move", item=LAB, target=LATER)
    for route in 4 * ["editing:undo", "editing:redo"]:
        post(route)
    assert [revision.number for revision in planned.revisions.all()] == [10, 9, 2, 1]
    post("editing:undo")
    assert current_plan(planned) == PLAN


def test_renaming_the_event_leaves_its_result_up_to_date(post, planned):
    assert problem_of(planned).settings.name != "Renamed"
    post("events:manage", name="Renamed")
    assert not outdated(planned)
    assert problem_of(planned).settings.name == "Renamed"


def test_undo_spares_what_was_changed_on_a_papers_own_page(post, planned):
    post(action="pin", item=LAB)
    with planned.changing():
        models.Paper.objects.filter(code="3").update(pin_block="B")
    assert "“Robot arms” has been changed on its own page" in post("editing:undo")
    assert pins(planned) == {"3": Pin("B", "Lab", 1), "4": Pin("A", "Lab", 2)}


def test_pins_close_up_when_a_paper_is_deleted(post, planned):
    post(action="pin", item="day:2027-04-05")
    post("events:delete_record", "papers", models.Paper.objects.get(code="3").pk)
    assert pins(planned) == {
        "1": Pin("A", "Hall", 1),
        "2": Pin("A", "Hall", 2),
        "4": Pin("A", "Lab", 1),
    }


def test_pins_close_up_when_a_workbook_withdraws_a_paper(post, planned, owner, url):
    post(action="pin", item=LAB)
    book = openpyxl.load_workbook(io.BytesIO(write_programme(load_problem(planned), PLAN)))
    sheet, content = book["papers"], io.BytesIO()
    header = [cell.value for cell in sheet[1]]
    column = [*header, "withdrawn"].index("withdrawn") + 1
    sheet.cell(1, column, "withdrawn")
    sheet.cell(4, column, "yes")
    book.save(content)
    read = PLANNER.read(read_tables([File("a.xlsx", content.getvalue())]))
    assert read.problem.papers[3].pin == Pin("A", "Lab", 1)

    file = SimpleUploadedFile("b.csv", b"id,title\n1,One\n2,Two\n4,Robot legs\n")
    preview = owner.post(url("uploads:upload"), {"files": file}, follow=True)
    preview.context["work"].apply(preview.context["user"])
    assert pins(planned) == {"4": Pin("A", "Lab", 1)}


@pytest.mark.parametrize(
    "fields",
    [
        {"action": "move", "item": "talk:9", "target": "talk:1"},
        {"action": "move", "item": "talk:1", "target": 'session:["A", "Shed"]'},
        {"action": "move", "item": "session:[1", "target": LAB},
        {"action": "move", "item": LAB, "target": "tray"},
        {"action": "pin", "item": "day:2001-01-01"},
        {"action": "withdraw", "item": "talk:\0"},
        {"action": "chair", "item": LATER, "text": "Gus"},
        {"action": "Place", "move": '{"papers": [["1"]], "cell": ["A", "Lab"]}'},
        {"action": "Swap", "move": "[]"},
        {"action": "Swap", "move": '{"papers": [], "others": []}'},
        {"action": "Swap", "move": '{"papers": ["9"], "others": ["9"]}'},
    ],
)
def test_an_edit_that_names_nothing_is_refused(post, planned, fields):
    assert post(**fields) == "That talk, session or room is no longer there."
    assert current_revision(planned).number == 1


def test_an_accepted_violation_keeps_its_cost_and_is_no_warning(post, owner, url):
    def tally():
        own = owner.get(url("programme:grid")).context["result"].tally
        return own.warnings, own.total

    warnings, total = tally()
    ((key, _, _),) = owner.get(url("runs:violations"), {"rule": "SR4"}).context["page"]
    assert post("editing:accept", key=key, note=" ").startswith("Say why")
    post("editing:accept", key=key, note="She agreed")
    assert post("editing:accept", key=key, note="Mine").endswith("was not saved: Mine")
    assert tally() == (warnings - 1, total)
    assert "She agreed" in owner.get(url("runs:violations")).text
    post("editing:accept", key=key, take_back="")
    assert tally() == (warnings, total)


def test_a_suggestion_does_what_it_promised(post, owner, url):
    ((key, _, _),) = owner.get(url("runs:violations"), {"rule": "SR4"}).context["page"]
    context = owner.get(url("programme:grid"), {"violation": key, "suggest": ""}).context
    best = context["suggestions"][0]
    assert best.label.endswith("to Tue 6 Apr 09:00 · Hall")
    assert post(**best.fields).endswith(f"Cost −{-best.effect.total:,}.")


def test_a_proposal_says_when_it_would_take_an_edit_back(post, planned, owner, url):
    post("editing:replan", stability="weak", seconds=1)
    run, adapter = Run.objects.get(), planned.adapter
    assert (run.replan, adapter.load_plan(run.start)) == (True, PLAN)
    assert adapter.load_problem(run.problem).settings.weights == {"stability": 10}
    Run.objects.update(plan=adapter.dump(APART), has_result=True, state=State.DONE)
    post(action="title", item=LAB, text="Limbs")
    page = owner.get(url("editing:proposal", 1))
    assert [row.title for row in page.context["page"]] == ["Robot arms", "Robot legs"]
    assert "Accepting would take those changes back" in page.text
    assert "was not made" in post("editing:accept_proposal", 1, based_on=1)
    post("editing:accept_proposal", 1)
    assert current_plan(planned) == APART


def test_a_proposal_lists_a_change_of_chair(post, planned, owner, url):
    post("editing:replan", stability="weak", seconds=1)
    proposed = Plan((replace(PLAN.sessions[0], chair=""), PLAN.sessions[1]))
    Run.objects.update(plan=planned.adapter.dump(proposed), has_result=True, state=State.DONE)
    (row,) = owner.get(url("editing:proposal", 1)).context["page"]
    assert (row.title, row.one, row.other) == ("Chair of “Colouring”", "Ed Fox", "—")


@pytest.mark.parametrize("was_so", [True, False])
def test_mending_holds_a_clash_only_if_the_last_run_had_it_too(post, filled, was_so):
    then = load_problem(filled)
    if not was_so:
        then = replace(then, papers=tuple(replace(p, authors=p.authors[:1]) for p in then.papers))
    filled.runs.create(
        number=1, problem=filled.adapter.dump(then), data_version=0, seconds=1, seed=1, state="done"
    )
    store_plan(filled, PLAN, Revision.Origin.RUN, run_number=1)
    post("editing:replan", stability="mend", seconds=1)
    queued = filled.adapter.load_problem(Run.objects.get(number=2).problem)
    held = {"1": Pin("A", "Hall", 1), "3": Pin("A", "Lab", 1)} if was_so else {}
    assert {paper.id: paper.pin for paper in queued.papers if paper.pin} == held
    assert pins(filled) == {}
