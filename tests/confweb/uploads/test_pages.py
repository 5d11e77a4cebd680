import re
from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from django.utils import translation

from confweb.accounts.models import User
from confweb.events.models import Event, Role
from confweb.events.plans import current_plan
from confweb.planners.programme.storage import load_problem, save_problem
from confweb.uploads import importing
from scheduler_core.planners import NAMES
from scheduler_core.programme.generate import demo
from scheduler_core.programme.problem import Person
from scheduler_core.programme.workbook import write_programme
from scheduler_core.tables.labels import label
from tests.scheduler_core.tables.files import xlsx

PAPERS = "id,title,authors,decision\n1,<b>Caches</b>,Ann Lee (MIT),accept\n2,Trees,Bo Chen,reject\n"
PLACED = "id,title,date,time,room\n1,A,4/5/2027,9:00-10:00,Hall\n2,B,4/5/2027,9:00-10:00,Hall\n"


@pytest.fixture(autouse=True)
def media(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path


def send(client, event, content, name="export.csv"):
    file = SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)
    return client.post(reverse("uploads:upload", args=[event.pk]), {"files": file})


def confirm(client, url, **corrections):
    client.post(url, corrections)
    return client.post(url, {"confirm": "", "token": client.get(url).context["work"].token})


def titles(event):
    return [paper.title for paper in load_problem(event).papers if not paper.withdrawn]


def test_nothing_changes_before_the_confirmation(owner, event):
    url = send(owner, event, PAPERS).url
    page = owner.get(url).text
    assert "&lt;b&gt;Caches" in page
    assert "<b>Caches" not in page
    assert "Rows left out: 1 (reject: 1)." in page
    assert titles(event) == []
    assert confirm(owner, url).url == event.get_absolute_url()
    assert titles(event) == ["<b>Caches</b>"]


def test_an_unreadable_file_is_refused_and_not_kept(owner, event):
    assert "is not a spreadsheet" in send(owner, event, b"%PDF-1.7").text
    assert not event.uploads.exists()


def test_filters_and_cells_can_be_corrected(owner, event):
    corrections = {
        "0-filters": "decision",
        "0-keep-decision": "reject",
        "0-cell-3:2": "Bo Li (ETH)",
    }
    confirm(owner, send(owner, event, PAPERS).url, **corrections)
    assert [(p.id, p.authors) for p in load_problem(event).papers] == [
        ("2", (Person("Bo Li", "ETH"),))
    ]


def test_encoding_header_row_and_columns_can_be_corrected(owner, event):
    url = send(owner, event, "x,y\nWhat,Who\nSuites,Dvořák\n".encode("cp1250")).url
    assert owner.get(url).context["errors"] == 1
    owner.post(url, {"0-encoding": "cp1250", "0-header": "2"})
    confirm(owner, url, **{"0-column-0": "title", "0-column-1": "authors"})
    assert [(p.title, p.authors) for p in load_problem(event).papers] == [
        ("Suites", (Person("Dvořák"),))
    ]


def test_errors_stop_the_import_until_their_rows_are_left_out(owner, event):
    rows = [["title", "slots"], ["A", 1], ["B", "two"]]
    url = send(owner, event, xlsx(papers=rows, rooms=[["name"], ["Hall"]]).content).url
    confirm(owner, url)
    assert titles(event) == []
    confirm(owner, url, **{"0-skip": "3"})
    assert titles(event) == ["A"]


def test_a_finished_programme_once_the_date_order_is_chosen(owner, event):
    url = send(owner, event, PLACED).url
    assert "could be 2027-04-05 or 2027-05-04" in owner.get(url).text
    confirm(owner, url, **{"0-style-date": "mdy"})
    assert str(load_problem(event).blocks[0].date) == "2027-04-05"
    assert [session.papers for session in current_plan(event).sessions] == [("1", "2")]


def test_only_the_papers_of_a_finished_programme(owner, event):
    confirm(owner, send(owner, event, PLACED.replace("4/5", "4/15")).url, offered="use_plan")
    assert (titles(event), load_problem(event).blocks, current_plan(event)) == (
        ["A", "B"],
        (),
        None,
    )


def test_a_newer_file_shows_its_changes_and_keeps_preferences(owner, event):
    confirm(owner, send(owner, event, "id,title\n1,A\n2,B\n").url)
    one, two = (problem := load_problem(event)).papers
    save_problem(event, replace(problem, papers=(replace(one, unavailable=("1A",)), two)))
    url = send(owner, event, "id,title\n1,A2\n3,C\n").url
    groups = {g["kind"]: [e["key"] for e in g["entries"]] for g in owner.get(url).context["groups"]}
    assert groups == {"added": ["3"], "changed": ["1"], "withdrawn": ["2"]}
    confirm(owner, url)
    assert (titles(event), load_problem(event).papers[0].unavailable) == (["A2", "C"], ("1A",))


def test_chairs_alone_can_be_added_later(owner, event):
    confirm(owner, send(owner, event, "title\nA\n").url)
    confirm(owner, send(owner, event, "name\nAnn Lee\n", "chairs.csv").url)
    assert (titles(event), [c.name for c in load_problem(event).chairs]) == (["A"], ["Ann Lee"])


def test_a_stale_preview_is_not_applied(owner, event):
    url = send(owner, event, PAPERS).url
    token = owner.get(url).context["work"].token
    save_problem(event, load_problem(event))
    assert owner.post(url, {"confirm": "", "token": token}).url == url
    assert titles(event) == []


def test_a_failure_halfway_leaves_nothing(owner, event, monkeypatch):
    monkeypatch.setattr(importing, "store_plan", lambda *args, **kwargs: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        confirm(owner, send(owner, event, PLACED.replace("4/5", "4/15")).url)
    assert (titles(event), event.uploads.get().applied) == ([], None)


def test_download_upload_download_loses_nothing(owner, event, user):
    save_problem(event, demo())
    fresh = Event.objects.create(name=event.name)
    fresh.memberships.create(user=user, role=Role.OWNER)
    confirm(owner, send(owner, fresh, write_programme(load_problem(event))).url)
    assert load_problem(fresh) == load_problem(event)


def test_the_original_is_for_members_and_goes_with_the_event(
    owner, event, tmp_path, django_capture_on_commit_callbacks
):
    confirm(owner, send(owner, event, PAPERS).url)
    url = reverse("uploads:original", args=[event.pk, event.uploads.get().originals.get().pk])
    assert owner.get(url).getvalue() == PAPERS.encode()
    stranger = Client()
    assert stranger.get(url).status_code == 302
    stranger.force_login(User.objects.create_user("other@example.org", "another phrase", "Other"))
    assert stranger.get(url).status_code == 404
    with django_capture_on_commit_callbacks(execute=True):
        event.delete()
    assert list(tmp_path.iterdir()) == []


def test_an_imported_file_can_be_deleted_and_its_papers_stay(
    owner, event, tmp_path, django_capture_on_commit_callbacks
):
    confirm(owner, send(owner, event, PAPERS).url)
    with django_capture_on_commit_callbacks(execute=True):
        owner.post(reverse("uploads:discard", args=[event.pk, event.uploads.get().pk]))
    assert (list(tmp_path.iterdir()), titles(event)) == ([], ["<b>Caches</b>"])
    confirm(owner, send(owner, event, PAPERS.replace("reject", "accept")).url)
    assert titles(event) == ["<b>Caches</b>", "Trees"]


def test_the_minutes_of_formats_are_asked_for_and_need_no_second_confirmation(owner, event):
    url = send(owner, event, "title,decision\nKelp,Accept (Oral)\nMoss,Accept (Poster)").url
    page = owner.get(url)
    assert 'name="answer-minutes:Oral"' in page.text
    owner.post(url, {"confirm": "", "token": page.context["work"].token, "answer-minutes:Oral": 12})
    formats = load_problem(event).formats
    assert [(own.kind, own.minutes) for own in formats] == [("talk", 12), ("poster", 0)]


@pytest.mark.parametrize(("count", "refused"), [(200, False), (201, True)])
def test_the_limit_on_files_is_the_stated_one(owner, event, count, refused):
    files = [SimpleUploadedFile(f"{n}.csv", b"title\nKelp") for n in range(count)]
    response = owner.post(reverse("uploads:upload", args=[event.pk]), {"files": files})
    assert response.status_code == (200 if refused else 302)
    assert ("errors" in (response.context or {}), event.uploads.exists()) == (refused, not refused)


@pytest.mark.parametrize("planner", NAMES)
def test_every_sheet_and_column_has_a_japanese_label(planner):
    sheets = [own for own in Event(planner=planner).adapter.upload_format.sheets if own.columns]
    with translation.override("ja"):
        labels = [label(own) for sheet in sheets for own in (sheet, *sheet.columns)]
    assert not [text for text in labels if re.search("[A-Za-z]|論文|講演|部屋|仕事", text)]
