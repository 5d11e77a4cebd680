import re
from dataclasses import replace

import jsonschema
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import resolve

from confweb.api.access import WRONG_TOKENS
from confweb.api.urls import operations
from confweb.events.models import Event, Revision, Role
from confweb.events.plans import store_plan
from confweb.events.registry import ADAPTERS
from confweb.runs.execution import execute
from confweb.runs.models import State
from scheduler_core.planner import Document
from scheduler_core.programme.problem import Settings
from scheduler_core.programme.workbook import write_programme
from tests.confweb.sample import PLAN, PROBLEM
from tests.scheduler_core.programme.exports import whole


def described(path):
    return re.sub(r"<\w+:(\w+)>", r"{\1}", path.removeprefix("api/v1"))


def closed(schema):
    """Clients must allow for new fields, but the server gives none that it does not describe."""
    return {"additionalProperties": False, **schema} if "properties" in schema else schema


class Api:
    """Holds every JSON answer to the description that the server gives."""

    def __init__(self, secret):
        self.client = Client(
            enforce_csrf_checks=True, headers={"Authorization": f"Bearer {secret}"}
        )
        self.description = Client().get("/api/v1/openapi.json").json(object_hook=closed)

    def __call__(self, method, path, status=200, **options):
        response = getattr(self.client, method)(f"/api/v1/{path}", **options)
        assert response.status_code == status, response.content
        if response.streaming:
            return response.getvalue()
        route = resolve(f"/api/v1/{path.partition('?')[0]}").route
        answers = self.description["paths"][described(route)][method]["responses"]
        own = answers["4XX" if status >= 400 else str(status)]["content"]["application/json"]
        jsonschema.validate(response.json(), {**self.description, **own["schema"]})
        return response.json()

    def upload(self, content, status=201, **flags):
        data = {"files": SimpleUploadedFile("a.xlsx", content), **flags}
        return self("post", "uploads", status, data=data)

    def start(self, body, status=202, path="runs"):
        return self("post", path, status, data=body, content_type="application/json")


@pytest.fixture
def token(owner, url):
    return lambda **more: owner.post(url("tokens:list"), {"name": "x", **more}).context["secret"]


@pytest.fixture
def api(token):
    return Api(token())


def test_the_description_has_exactly_the_routes(api):
    routes = {
        described(f"/{route.pattern}"): {method.lower() for method in route.callback.methods}
        for route in operations
        if route.name != "description"
    }
    assert {path: set(own) for path, own in api.description["paths"].items()} == routes


@pytest.mark.parametrize("flags", [{"file_wins": "0"}, {"keep-missing": "true"}])
def test_an_unclear_flag_stops_an_upload(api, event, flags):
    assert api.upload(write_programme(PROBLEM), 400, **flags)["fields"].keys() == flags.keys()
    assert event.adapter.load(event).papers == ()


@pytest.mark.parametrize(("flag", "left"), [("true", 4), ("false", 2)])
def test_an_upload_may_keep_what_it_does_not_list_and_never_renames(api, event, flag, left):
    api.upload(write_programme(PROBLEM))
    fewer = replace(PROBLEM, papers=PROBLEM.papers[:2], settings=Settings(name="Last year"))
    api.upload(write_programme(fewer), keep_missing=flag)
    stored = event.adapter.load(event)
    assert sum(not paper.withdrawn for paper in stored.papers) == left
    assert stored.settings.name == "Test conference"


def test_upload_then_result_violations_and_file(api):
    assert api("get", "result", 404) == {"error": "No result yet"}
    api.upload(write_programme(PROBLEM, PLAN))
    assert api("get", "event")["has_result"]
    assert "error" not in {finding["severity"] for finding in api("get", "check")["findings"]}
    result, violations = api("get", "result"), api("get", "violations")["violations"]
    first = result["rows"][0]
    assert (first["title"], first["room"], first["start"]) == (
        "Graph colouring <b>&",
        "Hall",
        "09:00",
    )
    assert sum(own["cost"] for own in violations if not own["hard"]) == result["cost"]
    assert ["1", "3"] in [own["items"] for own in violations if own["rule"].startswith("SR4")]
    assert api("get", "files/programme.ics").startswith(b"BEGIN:VCALENDAR")
    api("get", "files/nothing.pdf", 404)


def test_start_poll_stop_and_fetch_a_run(api, filled, sent, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        run = api.start({"seconds": 5, "seed": 7})
    assert (run["number"], run["state"], run["seed"], len(sent)) == (1, "queued", 7, 1)
    assert api("get", "runs/1") == run
    api("get", "result?run=1", 404)
    assert api("post", "runs/1/stop")["state"] == "stopped"
    filled.runs.update(state=State.DONE, has_result=True, plan=filled.adapter.dump(PLAN))
    assert [row["room"] for row in api("get", "result?run=1")["rows"]] == ["Hall"] * 2 + ["Lab"] * 2
    for status in (202, 202, 202, 409):
        api.start({}, status)
    assert [own["number"] for own in api("get", "runs")["runs"]] == [4, 3, 2, 1]


def test_bad_input_names_its_cause_and_changes_nothing(api, event):
    assert api.start({}, 422)["error"].startswith("There are no papers.")
    assert "damaged" in api.upload(b"PK\x03\x04 cut short", 422)["error"]
    assert not event.uploads.exists()
    for body, field in (({"seconds": 0}, "seconds"), ({"secs": 5}, "secs"), ({"seed": []}, "seed")):
        assert list(api.start(body, 400)["fields"]) == [field]
    assert api.start("[1", 400) == {"error": "The request's body cannot be read."}
    assert api.client.delete("/api/v1/runs")["Allow"] == "GET, POST"


def test_a_token_is_needed_everywhere_and_a_session_is_not_one(owner):
    for route in operations[1:]:
        path = "/api/v1/" + re.sub("<.*?>", "1", str(route.pattern))
        assert {owner.get(path).status_code, owner.post(path).status_code} == {401}, path
    left = WRONG_TOKENS.most + 1 - 2 * len(operations[1:])
    assert [owner.get("/api/v1/event").status_code for _ in range(left)][-2:] == [401, 429]


def test_a_token_can_do_no_more_than_it_and_its_author_may(token, filled, owner, url, sent):
    secret, reader = token(), Api(token(read_only="on"))
    assert secret not in owner.get(url("tokens:list")).text + str(filled.tokens.values())
    reader.start({}, 403)
    reader.start({}, 403, "replan")
    reader("post", "runs/1/accept", 403)
    reader("get", "runs")
    owner.post(url("tokens:revoke", filled.tokens.get(read_only=True).pk))
    reader("get", "runs", 401)
    filled.memberships.update(role=Role.STAFF)
    Api(secret).start({}, 403)
    filled.memberships.all().delete()
    Api(secret)("get", "runs", 401)


def test_a_token_opens_only_its_own_event(api, filled, sent):
    api.start({})
    filled.runs.update(event=Event.objects.create(name="Other"))
    api("get", "runs/1", 404)
    api("post", "runs/1/stop", 404)


@pytest.mark.parametrize("planner", ADAPTERS)
def test_every_planner_takes_its_own_workbook(api, event, planner, sent):
    Event.objects.update(planner=planner)
    adapter = ADAPTERS[planner]
    api.upload(adapter.planner.export(Document(adapter.demo("en")), ".xlsx"))
    api.start({})
    empty = adapter.dump(adapter.plan_type())
    event.runs.update(state=State.DONE, has_result=True, plan=empty)
    violations = api("get", "violations?run=1")["violations"]
    result = api("get", "result?run=1")
    assert sum(own["cost"] for own in violations) == result["hard"] + result["cost"] > 0


def test_a_whole_conference_has_a_row_for_each_presentation_and_all_its_files(api):
    api.upload(write_programme(whole.PROBLEM, whole.PLAN, None))
    rows = [own for own in api("get", "result")["rows"] if own["id"] == "1"]
    assert [(own["format"], own["start"], own["end"], own["board"]) for own in rows] == [
        ("Long", "09:00", "09:20", ""),
        ("Poster", "13:20", "14:20", "2"),
    ]
    assert {"boards.pdf", "abstracts.docx"} <= set(api("get", "event")["files"])
    assert rb"\TalkTitle{}{1D3-2}{Title 1}" in api("get", "files/programme.tex")


@pytest.mark.parametrize("planner", ADAPTERS)
def test_every_planner_plans_again_and_waits_for_acceptance(api, event, planner, sent):
    Event.objects.update(planner=planner)
    adapter = ADAPTERS[planner]
    problem = PROBLEM if planner == "programme" else adapter.demo("en")
    api.upload(adapter.planner.export(Document(problem), ".xlsx"))
    assert api.start({}, 409, "replan") == {"error": "No result yet"}
    event.refresh_from_db()
    store_plan(event, adapter.plan_type(), Revision.Origin.EDIT)
    before = api("get", "result")
    run = api.start({"seconds": 1, "stability": "medium", "seed": 5}, path="replan")
    assert (run["replan"], run["seed"], run["seconds"]) == (True, 5, 1)
    api("get", "runs/1/changes", 404)
    assert execute()
    assert api("get", "result") == before
    changes, proposed = api("get", "runs/1/changes"), api("get", "result?run=1")
    assert changes["before"] == {"hard": before["hard"], "cost": before["cost"]}
    assert changes["changes"]
    assert changes["after"] == {"hard": proposed["hard"], "cost": proposed["cost"]}
    assert api("post", "runs/1/accept") == api("post", "runs/1/accept")
    assert api("get", "result")["rows"] == proposed["rows"] != before["rows"]


def test_planning_again_refuses_bad_fields_and_keeps_later_edits(api, event, sent):
    api.upload(write_programme(PROBLEM, PLAN))
    for body in ({"stability": "lots"}, {"seconds": 0}, {"seed": -1}, {"method": "anneal"}):
        assert api.start(body, 400, "replan")["fields"].keys() == body.keys()
    api.start({"stability": "mend"}, path="replan")
    api.start({})
    event.runs.update(state=State.DONE, has_result=True, plan=event.adapter.dump(PLAN))
    api("post", "runs/2/accept", 404)
    event.refresh_from_db()
    store_plan(event, type(PLAN)(), Revision.Origin.EDIT)
    edited = api("get", "result")
    assert api("post", "runs/1/accept", 409)["error"].startswith("The plan has changed since")
    assert api("get", "result") == edited
