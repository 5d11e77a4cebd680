from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from confweb.events.models import Revision
from confweb.events.plans import current_plan, current_revision, store_plan
from confweb.planners.roster import models
from confweb.planners.roster.adapter import DOWNLOADS
from confweb.planners.roster.timeline import place_key
from scheduler_core.roster.generate.festivals import festival
from scheduler_core.roster.problem import Settings, Wish
from scheduler_core.roster.workbook import write_roster
from tests.confweb.planners.roster.conftest import PROBLEM
from tests.confweb.uploads.test_pages import confirm, send
from tests.scheduler_core.documents.reading import calendar_events
from tests.scheduler_core.roster.small import hours, job, plan, text_of


@pytest.fixture
def edit(owner, fair, url):
    def post(route="roster:edit", **fields):
        response = owner.post(url(route), {"based_on": current_revision(fair).number, **fields})
        page = owner.get(response.url)
        return text_of(current_plan(fair)), str(list(page.context["messages"])[-1])

    return post


def place(text):
    return "place:" + place_key(*text)


def pins(event):
    return " ".join(pin.job + pin.person for pin in event.adapter.load(event).pins)


def test_storage_loses_nothing(fair):
    problem, planted = festival(20)
    settings = Settings("Other", "UTC+9", {"cover": "strong"}, {"colour": "red"})
    staff = tuple(replace(p, duties=(hours(9, 10),), extra={"size": "M"}) for p in problem.staff)
    problem = replace(problem, staff=staff, pins=planted.assignments[:5], settings=settings)
    fair.adapter.save(fair, problem)
    assert fair.adapter.load(fair) == problem


def test_a_download_uploads_again_with_its_roster_and_pins(owner, fair, url):
    changed = replace(PROBLEM, pins=plan("3c").assignments, jobs=(*PROBLEM.jobs, job("4", 1, 2)))
    confirm(owner, send(owner, fair, write_roster(changed, plan("1c 2b 3c"))).url)
    assert (fair.adapter.load(fair), text_of(current_plan(fair))) == (changed, "1c 2b 3c")


def test_wishes_uploaded_alone_find_people_by_name(owner, fair):
    confirm(owner, send(owner, fair, "job,person\nStage,bo sato\n", "wishes.csv").url)
    assert fair.adapter.load(fair) == replace(PROBLEM, wishes=(Wish("Stage", "b"),))


def test_the_timeline_marks_faults_and_shows_overlaps_in_lanes(owner, fair, url):
    store_plan(fair, plan("1a 2a 3b"), Revision.Origin.EDIT)
    response = owner.get(url("roster:timeline"))
    ada = response.context["rows"][0]
    assert [[(cell.span, cell.job and cell.job.id) for cell in lane] for lane in ada.lanes] == [
        [(24, "1"), (180, None)],
        [(6, None), (6, None), (24, "2"), (168, None)],
    ]
    assert (ada.lanes[1][1].away, ada.lanes[0][0].seats[0].mark.level) == (True, "error")
    assert "Ada &lt;b&gt;" in response.text
    assert "Ada <b>" not in response.text
    assert "People with no other job at that time: 2." in response.text


@pytest.mark.parametrize(
    "query",
    ["view=jobs&job=3", "view=hours&person=a", "violation=0", "violation=1", "violation=2"],
)
def test_every_panel_opens(owner, url, query):
    assert 'id="focus"' in owner.get(f"{url('roster:timeline')}?{query}").text


def test_the_queries_do_not_grow_with_the_roster(owner, fair, url):
    def queries(people):
        problem, planted = festival(people, days=1)
        fair.adapter.save(fair, problem)
        store_plan(fair, planted, Revision.Origin.UPLOAD)
        with CaptureQueriesContext(connection) as made:
            owner.get(url("roster:timeline"), {"job": "J1"})
        return len(made)

    queries(10)
    assert queries(15) == queries(60)


def test_a_suggestion_fills_the_open_place_with_the_person_who_wants_it(owner, url, edit):
    best = owner.get(url("roster:timeline"), {"job": "3"}).context["suggestions"][0]
    assert (best.effect.hard, best.effect.total) == (-1, -100)
    assert edit(**best.fields)[0] == "1a 2b 3b 3c"


@pytest.mark.parametrize(
    ("item", "target", "roster"),
    [
        ("1a", "person:c", "1c 2b 3b"),
        ("1a", place("2b"), "1b 2a 3b"),
        ("1a", place("3"), "2b 3a 3b"),
        ("3", "person:c", "1a 2b 3b 3c"),
        ("1a", "person:b", "1b 2b 3b"),
    ],
)
def test_a_drop_and_its_undo(edit, item, target, roster):
    assert edit(action="move", item=place(item), target=target)[0] == roster
    assert edit("editing:undo")[0] == "1a 2b 3b"


@pytest.mark.parametrize(
    ("item", "target", "message"),
    [
        (place("3"), "person:b", "Bo Sato is already on that job."),
        (place("1c"), "person:b", "That is no longer in the roster."),
        ("place:[", "person:b", "That is no longer in the roster."),
        (place("1a"), "person:z", "That is no longer in the roster."),
    ],
)
def test_a_senseless_drop_is_refused(edit, item, target, message):
    roster, said = edit(action="move", item=item, target=target)
    assert (roster, said[: len(message)]) == ("1a 2b 3b", message)


def test_pins_are_set_and_go_with_a_moved_place(fair, edit):
    edit(action="pin", person="b")
    assert pins(fair) == "2b 3b"
    edit(action="remove", job="2", person="b")
    assert pins(fair) == "3b"
    edit("editing:undo")
    edit(action="unpin", job="3", person="b")
    assert pins(fair) == "2b"


def test_a_drop_out_leaves_open_places_that_say_why(owner, url, edit):
    edit(action="withdraw", person="b")
    reasons = [str(row[-1]) for row in owner.get(url("roster:timeline")).context["open_jobs"]]
    assert reasons == ["Dropped out: Bo Sato."] * 2


def test_a_new_id_is_followed_and_a_deleted_one_forgotten(owner, fair, url, edit):
    edit(action="hand", job="3", taker="c")
    edit(action="pin", person="c")
    cy = models.Person.objects.get(code="c")
    away = {"unavailable-start": "2027-11-06T09:00", "unavailable-end": "2027-11-06T10:00"}
    owner.post(url("events:record", "staff", cy.pk), {"code": "z", "name": "Cy", **away})
    problem = fair.adapter.load(fair)
    assert (problem.wishes, problem.staff[2].unavailable) == (
        (Wish("Night", "z"),),
        (hours(9, 10),),
    )
    assert (pins(fair), text_of(current_plan(fair))) == ("3z", "1a 2b 3b 3z")
    owner.post(url("events:delete_record", "staff", cy.pk))
    assert (pins(fair), text_of(current_plan(fair))) == ("", "1a 2b 3b")
    assert fair.adapter.load(fair).wishes == ()


def test_a_job_must_end_after_it_starts_and_may_cross_midnight(owner, fair, url):
    fields = {"code": "4", "kind": "night", "needed": 1, "start": "2027-11-06T23:00"}
    refused = owner.post(url("events:new_record", "jobs"), {**fields, "end": "2027-11-06T01:00"})
    assert refused.context["form"].errors == {"end": ["It must end after it starts."]}
    owner.post(url("events:new_record", "jobs"), {**fields, "end": "2027-11-07T01:00"})
    assert fair.adapter.load(fair).jobs[-1] == job("4", 23, 25, "Night")


def test_every_download_is_its_kind_of_file(owner, url):
    starts = [owner.get(url("runs:download", d.name)).getvalue()[:2] for d in DOWNLOADS]
    assert starts == [b"PK", b"%P", b"%P", b"PK", b"BE", b"\xef\xbb"]
    events = calendar_events(owner.get(url("roster:calendar"), {"person": "b"}).getvalue())
    assert [event["summary"] for event in events] == ["Stage", "Night"]


def test_people_are_written_to_only_when_their_jobs_change(owner, fair, url, edit):
    def notify():
        before = list(fair.mails.values_list("pk", flat=True))
        fingerprint = owner.get(url("roster:notices")).context["fingerprint"]
        owner.post(url("roster:notices"), {"fingerprint": fingerprint})
        return sorted(mail.address[0] for mail in fair.mails.exclude(pk__in=before))

    assert (notify(), notify()) == (["a", "b"], [])
    edit(action="hand", job="1", giver="a", taker="c")
    assert notify() == ["a", "c"]
    edit("editing:undo")
    assert notify() == ["a", "c"]
    with fair.changing():
        models.Person.objects.filter(code="b").update(email="sato@example.org")
    assert (notify(), notify()) == (["s"], [])


def test_a_job_that_is_taken_away_leaves_the_calendar(owner, fair, url, edit):
    def sent_to_a():
        fingerprint = owner.get(url("roster:notices")).context["fingerprint"]
        owner.post(url("roster:notices"), {"fingerprint": fingerprint})
        files = fair.mails.filter(address__startswith="a").last().enclosures.all()
        events = [calendar_events(bytes(file.content)) for file in files]
        return {own["uid"]: own for [own] in events}

    first = sent_to_a()
    edit(action="hand", job="1", giver="a", taker="c")
    second = sent_to_a()
    [gone] = (uid for uid, own in second.items() if own.get("status") == "CANCELLED")
    assert second.keys() == first.keys()
    assert second[gone]["sequence"] > first[gone]["sequence"]
    edit("editing:undo")
    assert sent_to_a()[gone]["status"] == "CONFIRMED"
