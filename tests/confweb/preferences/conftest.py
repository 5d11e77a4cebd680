import datetime as dt
import html
import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from confweb.planners.programme import models
from confweb.planners.programme.forms.hours import hours_rows
from confweb.planners.programme.storage import load_problem, save_problem
from confweb.preferences.audiences import audiences_of
from confweb.preferences.links import call_of, holders
from scheduler_core.programme.problem import Block, Chair, Paper, Person, Problem, Room, Settings

MONDAY, TUESDAY = dt.date(2027, 4, 5), dt.date(2027, 4, 6)
ADA, BO = Person("Ada Lin", "Kyoto"), Person("Bo Sato", "Osaka", "bo@example.org")
CY, DI = Person("Cy Müller", "Bonn", "cy@example.org"), Person("Di Roy", "Pune", "di@example.org")
PROBLEM = Problem(
    papers=(
        Paper("1", "Graph colouring <b>&", (ADA, BO), email="ada@example.org", topics=("Graphs",)),
        Paper("2", "Graph colouring in practice", (CY,), topics=("Graphs", "Logic")),
        Paper("3", "Robot arms", (DI, Person("Jo Unknown")), topics=("Robots",)),
        Paper("4", "Planar graph minors", (DI,), topics=("Graphs",)),
        Paper("5", "A withdrawn graph", (CY,), withdrawn=True),
    ),
    blocks=(
        Block("A", MONDAY, 540, 580, 3),
        Block("B", MONDAY, 600, 640, 3),
        Block("C", TUESDAY, 540, 580, 3),
    ),
    rooms=(Room("Hall"), Room("Lab")),
    chairs=(Chair("Ed Fox", "Leeds", "ed@example.org"),),
    settings=Settings(time_zone="Asia/Tokyo"),
)


class Visitor:
    """Someone at their own link, with no account and no cookies.

    Fields are named with the paper's id, as in `speaker_1`.
    """

    def __init__(self, link):
        self.link, self.url = link, link.get_absolute_url()

    def get(self, **query):
        return Client().get(self.url, query)

    def shown(self):
        return html.unescape(re.search(r'name="shown" value="(.*?)"', self.get().text)[1])

    def _post(self, query, shown, changes):
        shown = shown or self.shown()
        data = {name: "" if value is None else value for name, value in json.loads(shown).items()}
        for name, value in changes.items():
            data[self._field(name, data)] = value
        rows = hours_rows(data.pop("hours", ()))
        data["hours-date"] = [str(row["date"]) for row in rows]
        data["hours-last_day"] = [str(row["last_day"] or "") for row in rows]
        for end in ("start", "end"):
            data[f"hours-{end}"] = ["{:02}:{:02}".format(*divmod(row[end], 60)) for row in rows]
        return Client(enforce_csrf_checks=True).post(self.url + query, {**data, "shown": shown})

    def _field(self, name, fields):
        if name == "consent":
            return next(field for field in fields if field.startswith("consent"))
        if match := re.fullmatch(r"(\w+)_(\d+)", name):
            paper = models.Paper.objects.get(event=self.link.call.event, code=match[2])
            return f"{match[1]}-{paper.pk}"
        return name

    def send(self, shown=None, **changes):
        return self._post("", shown, changes)

    def save(self, shown=None, **changes):
        response = self.send(shown, **changes)
        assert response.status_code == 302, response.context["form"].errors

    def objections(self, **changes):
        errors = self._post("?check", None, changes).json()["errors"]
        return [text for texts in errors.values() for text in texts]


def import_file(owner, event, name, content):
    file = SimpleUploadedFile(name, content if isinstance(content, bytes) else content.encode())
    preview = owner.post(reverse("uploads:upload", args=[event.pk]), {"files": file}).url
    hidden = dict(re.findall(r'type="hidden" name="(\w+)" value="(.*?)"', owner.get(preview).text))
    assert owner.post(preview, {**hidden, "confirm": "1", "action": "confirm"}).status_code == 302
    assert not event.uploads.filter(applied=None).exists()
    event.refresh_from_db()


def visitors(event, slug):
    audience = audiences_of(event)[slug]
    return {one.name: Visitor(link) for one, link in holders(call_of(event, audience), audience)}


@pytest.fixture
def conference(event):
    save_problem(event, PROBLEM)
    return event


@pytest.fixture
def visit(conference):
    def visit(name, slug="authors", number=0):
        audience = audiences_of(conference)[slug]
        everyone = holders(call_of(conference, audience), audience)
        return Visitor([link for person, link in everyone if person.name.startswith(name)][number])

    return visit


@pytest.fixture
def paper(conference):
    """A paper as the next run would get it."""
    return lambda code: next(p for p in load_problem(conference).papers if p.id == code)


@pytest.fixture
def url(conference):
    return lambda name, *args: reverse(f"preferences:{name}", args=[conference.pk, *args])
