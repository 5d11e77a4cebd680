import datetime as dt
import io
from dataclasses import replace

import pytest
from openpyxl import Workbook, load_workbook
from openpyxl.styles import Font

from confweb.events.models import Revision, Role
from confweb.events.plans import store_plan
from confweb.events.private_data import may_download
from confweb.planners.programme.storage import load_problem, save_problem
from scheduler_core.programme.problem import Block, Paper, Room
from scheduler_core.programme.problem.plan import Plan, Session
from tests.confweb.uploads.test_pages import confirm, send

DAY = dt.date(2030, 5, 14)
MIDNIGHT = dt.datetime(2030, 5, 14)


@pytest.fixture
def written(owner, event, url, settings, tmp_path):
    """Uploads a workbook, places its first two papers in reverse, and downloads it."""
    settings.MEDIA_ROOT = tmp_path

    def run(book):
        book.save(buffer := io.BytesIO())
        confirm(owner, send(owner, event, buffer.getvalue(), "mine.xlsx").url)
        problem = load_problem(event)
        grid = {"blocks": (Block("B", DAY, 540, 600, 2),), "rooms": (Room("=Oak"),)}
        papers = (*(replace(p, pin=None, minutes=0) for p in problem.papers), Paper("x", "=Late"))
        with event.changing():
            save_problem(event, replace(problem, papers=papers, **grid))
            plan = Plan((Session("B", "=Oak", (papers[1].id, papers[0].id)),))
            store_plan(event, plan, Revision.Origin.UPLOAD)
        response = owner.get(url("runs:download", "uploaded.xlsx"))
        return load_workbook(io.BytesIO(response.getvalue()))

    return run


def test_times_and_rooms_are_added_and_the_rest_is_kept(written):
    book = Workbook()
    page = book.active
    for row in (
        ["Our meeting"],
        ["No", "Title", "Decision"],
        [1, "Moss &amp; lichen", "accept"],
        [2, "Fern", "reject"],
        [3, "=Reed", "accept"],
    ):
        page.append(row)
    page["B5"].data_type, page["C2"].font = "s", Font(bold=True, color="FF0000")
    book.create_sheet("Budget")["A1"] = "=1+2"
    back = written(book)
    page = back["Sheet"]
    assert list(page.values)[1:] == [
        ("No", "Title", "Decision", "date", "start", "end", "room"),
        (1, "Moss &amp; lichen", "accept", MIDNIGHT, dt.time(9, 30), dt.time(10), "=Oak"),
        (2, "Fern", "reject", None, None, None, None),
        (3, "=Reed", "accept", MIDNIGHT, dt.time(9), dt.time(9, 30), "=Oak"),
    ]
    late = back["Other papers"]["B2"]
    assert [cell.data_type for cell in (page["B5"], page["G3"], late)] == ["s"] * 3
    assert (page["G2"].font.b, page["C2"].font.color.rgb) == (True, "00FF0000")
    assert (back["Budget"]["A1"].value, late.value) == ("=1+2", "=Late")


def test_a_finished_programme_without_ids_is_overwritten(written):
    book = Workbook()
    book.active.append(["題目", "日時", "会場"])
    for hour, title in enumerate(["TBA", "TBA", "Reed"], 13):
        book.active.append([title, dt.datetime(2029, 1, 1, hour), "Elm"])
    book.active.merge_cells("C2:C4")
    assert list(written(book)["Sheet"].values) == [
        ("題目", "日時", "会場", "end"),
        ("TBA", dt.datetime(2030, 5, 14, 9, 30), "=Oak", dt.time(10)),
        ("TBA", dt.datetime(2030, 5, 14, 9), "=Oak", dt.time(9, 30)),
        ("Reed", None, None, None),
    ]


def test_it_needs_an_xlsx_and_is_not_for_staff(owner, event, url, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    confirm(owner, send(owner, event, "title\nMoss", "named.xlsx").url)
    assert "Your own workbook" not in owner.get(url("runs:downloads")).text
    assert not may_download(event, Role.STAFF, "uploaded.xlsx")
