from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from confweb.events.models import Event, Revision, Role
from confweb.events.plans import current_plan, current_revision, store_plan
from confweb.planners.rooms import models
from confweb.planners.rooms.storage import load_problem, save_problem
from scheduler_core import Document
from scheduler_core.rooms.planner import PLANNER
from scheduler_core.rooms.problem import Part, Pin, Problem
from tests.scheduler_core.rooms.cases import PLAN, PROBLEM, moved, with_cluster, with_settings
from tests.scheduler_core.rooms.test_topics import PROGRAMME

NAMED = with_settings(PROBLEM, name="Congress")


@pytest.fixture
def empty(user):
    event = Event.objects.create(name="Congress", planner="rooms")
    event.memberships.create(user=user, role=Role.OWNER)
    return event


@pytest.fixture
def congress(empty):
    save_problem(empty, PROBLEM)
    store_plan(empty, PLAN, Revision.Origin.UPLOAD)
    return empty


def url(event, name, *args):
    return reverse(name, args=[event.pk, *args])


def edit(client, event, **fields):
    fields["based_on"] = current_revision(event).number
    return client.post(url(event, "rooms:edit"), fields, follow=True).text


def change(client, event, slug, model, name, /, **fields):
    address = url(event, "events:record", slug, model.objects.get(name=name).pk)
    form = client.get(address).context["form"]
    shown = {field.name: field.value() for field in form if field.value() is not None}
    assert client.post(address, shown | fields).status_code == 302


def test_an_upload_brings_the_data_and_the_plan(owner, empty):
    problem = with_cluster(NAMED, "A", pinned=(Pin("Hall", 1),), extra={"contact": "Ann"})
    file = SimpleUploadedFile("plan.xlsx", PLANNER.export(Document(problem, PLAN), ".xlsx"))
    preview = owner.post(url(empty, "uploads:upload"), {"files": file}, follow=True)
    token = preview.context["work"].token
    owner.post(preview.request["PATH_INFO"], {"confirm": "", "token": token})
    empty.refresh_from_db()
    assert (load_problem(empty), current_plan(empty)) == (problem, PLAN)


def test_every_page_and_download_opens(owner, congress):
    pages = [url(congress, "events:records", kind.slug) for kind in congress.adapter.records]
    pages += [url(congress, "events:new_record", kind.slug) for kind in congress.adapter.records]
    pages += [url(congress, f"events:{name}") for name in ("home", "check", "weights")]
    pages += [url(congress, f"rooms:{n}") for n in ("walks", "settings", "topics", "wishes")]
    pages += [url(congress, "rooms:schedule") + q for q in ("?cluster=A", "?q=d", "?violation=0")]
    pages += [url(congress, "runs:download", d.name) for d in congress.adapter.downloads(congress)]
    assert [page for page in pages if owner.get(page).status_code != 200] == []
    text = owner.get(url(congress, "rooms:schedule")).text
    assert ("=D &lt;b&gt;" in text, "D <b>" in text) == (True, False)


def test_the_picture_grades_the_walks(owner, congress):
    picture = owner.get(url(congress, "rooms:walks")).context["picture"]
    assert [(chord.grade, chord.distance) for chord in picture.chords] == [("far", 35)]


def test_an_edit_is_scored_at_once(owner, congress):
    text = edit(owner, congress, action="move", item="part:2:2:C", target="cell:1:Mid")
    assert "Moved “C” to Mid, blocks 1–3. Cost −70." in text
    assert current_plan(congress) == moved("C", "Mid", 1)
    text = edit(owner, congress, action="move", item="room:Hall", target="room:Nook")
    assert "Nook is a small room, but its largest cluster is large." in text
    assert "no longer on the schedule" in edit(owner, congress, action="remove", item="part:2:2:C")
    text = edit(owner, congress, action="move", item="part:1:1:C", room="Mid", first="9")
    assert "must be from 1 to 4" in text


def test_pins_follow_their_cluster_and_are_undone(owner, congress):
    def pins():
        return load_problem(congress).clusters[1].pinned

    edit(owner, congress, action="pin", item="part:3:0:B")
    edit(owner, congress, action="move", item="part:3:0:B", room="Mid", first="2")
    assert pins() == (Pin("Mid", 2),)
    owner.post(url(congress, "editing:undo"), {"based_on": current_revision(congress).number})
    assert (pins(), current_plan(congress)) == ((Pin("Hall", 3),), PLAN)
    text = edit(owner, congress, action="remove", item="part:3:0:B")
    assert ("Clusters with no room: 1" in text, pins()) == (True, ())


def test_new_names_reach_everything(owner, congress):
    change(owner, congress, "clusters", models.Cluster, "A", name="Z", pin_room="Hall")
    change(owner, congress, "rooms", models.Room, "Hall", name="Aula")
    problem = load_problem(congress)
    assert current_plan(congress).parts[0] == Part("Z", "Aula", 1, 2)
    assert problem.clusters[0].pinned == (Pin("Aula"),)
    assert PLANNER.score(problem, current_plan(congress)).total == 100


def test_a_distance_is_changed_both_ways(owner, congress):
    field = f"to_{models.Room.objects.get(name='Nook').pk}"
    change(owner, congress, "distances", models.Distances, "Hall", **{field: "7"})
    assert [row.to for row in load_problem(congress).distances] == [
        {"Mid": 10, "Nook": 7},
        {"Hall": 7, "Mid": 20},
    ]


def test_deleting_a_room_leaves_its_clusters_in_the_tray(owner, congress):
    pk = models.Room.objects.get(name="Nook").pk
    owner.post(url(congress, "events:delete_record", "rooms", pk))
    assert [row.to for row in load_problem(congress).distances] == [{"Mid": 10}]
    assert "Clusters with no room: 2" in owner.get(url(congress, "rooms:schedule")).text


def test_topics_in_and_wishes_out(owner, empty, event):
    event.adapter.save(event, replace(PROGRAMME, wishes=()))
    chosen = {"programme": event.pk}
    assert "Networks" in owner.get(url(empty, "rooms:topics"), chosen).text
    owner.post(url(empty, "rooms:topics"), chosen)
    empty.refresh_from_db()
    store_plan(empty, replace(PLAN, parts=(Part("Robots", "Lab", 1, 1),)), Revision.Origin.UPLOAD)
    event.memberships.update(role=Role.STAFF)
    owner.post(url(empty, "rooms:wishes"), chosen)
    assert event.adapter.load(event).wishes == ()
    event.memberships.update(role=Role.ORGANISER)
    owner.post(url(empty, "rooms:wishes"), chosen)
    wishes = event.adapter.load(event).wishes
    assert [(w.topic, w.room) for w in wishes] == [("Robots", "Hall"), ("Robots", "Nook")]


def test_a_strangers_programme_cannot_be_read(owner, empty, event):
    event.adapter.save(event, PROGRAMME)
    event.memberships.all().delete()
    owner.post(url(empty, "rooms:topics"), {"programme": event.pk})
    assert load_problem(empty).clusters == Problem().clusters
