from dataclasses import replace

import pytest
from django.apps import apps
from django.conf import settings
from django.core.cache import cache
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, models
from django.test import Client
from django.urls import reverse

from confweb.events.models import Event, Revision, Role
from confweb.events.plans import store_plan
from confweb.planners.programme.storage import save_problem
from confweb.preferences.models import PersonalLink
from confweb.runs.lifecycle import queue_run
from confweb.uploads.models import Original
from scheduler_core.programme.problem import Chair
from tests.confweb.sample import PLAN, PROBLEM

NAME = "Zebedee Quillfeather"
# Tables that hold nothing of any one event.
SHARED = {"accounts.User", "accounts.Attempts", "runs.Worker", "events.Event"}


def upload(client, event):
    file = SimpleUploadedFile("papers.csv", f"title,authors\nA talk,{NAME}\n".encode())
    client.post(reverse("uploads:upload", args=[event.pk]), {"files": file})


def files_naming(name):
    files = (path for path in settings.DATA_DIR.rglob("*") if path.is_file())
    # Closing a second handle on SQLite's shared memory would drop this process's locks on it.
    return [f for f in files if not f.name.endswith("-shm") and name.encode() in f.read_bytes()]


def goes_with_event(model, seen=()):
    parents = [
        field.related_model
        for field in model._meta.fields
        if field.remote_field and field.remote_field.on_delete is models.CASCADE
    ]
    return any(p is Event or goes_with_event(p, (*seen, model)) for p in parents if p not in seen)


def test_every_table_goes_with_its_event():
    ours = [model for model in apps.get_models() if model.__module__.startswith("confweb.")]
    assert {model._meta.label for model in ours if not goes_with_event(model)} == SHARED


@pytest.mark.django_db(transaction=True)
def test_deleting_an_event_leaves_no_trace_of_its_people(owner, event, user, monkeypatch):
    monkeypatch.setattr("confweb.runs.lifecycle._send", lambda pk: None)
    save_problem(event, replace(PROBLEM, chairs=(Chair(NAME, email="z@example.org"),)))
    store_plan(event, PLAN, Revision.Origin.UPLOAD, label=NAME)
    queue_run(event, user, seconds=1, seed=1)
    upload(owner, event)
    invite = reverse("preferences:invite", args=[event.pk, "chairs"])
    owner.post(invite, {"fingerprint": owner.get(invite).context["fingerprint"]})
    link = PersonalLink.objects.get().get_absolute_url()
    cache.set("page", NAME)
    assert NAME in event.mails.get().body
    assert len(files_naming(NAME)) >= 1 + (connection.vendor == "sqlite")

    owner.post(reverse("events:delete", args=[event.pk]))
    assert [m for m in apps.get_models() if goes_with_event(m) and m._base_manager.exists()] == []
    assert cache.get("page") is None
    assert Client().get(link).status_code == 404
    assert files_naming(NAME) == []


def test_an_upload_is_served_only_through_its_own_event(owner, event, user):
    upload(owner, event)
    original = Original.objects.get()
    path = reverse("uploads:original", args=[event.pk, original.pk])
    assert NAME in owner.get(path).getvalue().decode()
    event.memberships.all().delete()
    other = Event.objects.create(name="Other")
    other.memberships.create(user=user, role=Role.OWNER)
    ways = [path, reverse("uploads:original", args=[other.pk, original.pk])]
    ways += [f"/{folder}/{original.content.name}" for folder in ("static", "media", "uploads")]
    assert [owner.get(way).status_code for way in ways] == [404] * 5
    original.content.delete()
