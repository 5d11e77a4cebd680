"""Every route, found in the URLconf, against every kind of visitor."""

import re
from html.parser import HTMLParser
from pathlib import Path
from typing import NamedTuple

import pytest
from django.conf import settings
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver

from confweb.accounts.models import User
from confweb.events.models import Event, Role
from confweb.events.registry import ADAPTERS
from confweb.preferences.audiences import audiences_of

# Routes and namespaces that belong to no event's members, and what guards them instead.
OPEN_ROUTES = {
    "accounts": "a password, or a token in the address",
    "api": "a token in a header",
    "events:demo": "any account",
    "events:join": "a token in the address",
    "events:list": "any account",
    "marks": "a token in the address",
    "shifts": "a token in the address",
    "health": "nothing to guard",
    "preferences:answer": "a token in the address",
    "public": "a published version, for everyone",
    "set_language": "nothing to guard",
}
# Looking ticks a step off the checklist.
HARMLESS_WRITE = re.compile(r'UPDATE "events_event" SET "visited" = [^=]* WHERE')


class Route(NamedTuple):
    name: str
    pattern: str
    view: object


def all_routes(patterns=None, prefix="", namespace=""):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        pattern = prefix + str(entry.pattern)
        if isinstance(entry, URLResolver):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from all_routes(entry.url_patterns, pattern, inner)
        else:
            yield Route(f"{namespace}{entry.name}", pattern, entry.callback)


ROUTES = [route for route in all_routes() if "<int:event_id>" in route.pattern]


def address(route, event):
    values = {
        "event_id": event.pk,
        "slug": event.adapter.records[0].slug,
        "audience": next(iter(audiences_of(event)), "nobody"),
    }

    def fill(match):
        return str(values.get(match[2], event.uid if match[1] == "uuid" else 1))

    return "/" + re.sub(r"<(?:(\w+):)?(\w+)>", fill, route.pattern)


def visitor(event=None, role=None):
    client = Client()
    if event:
        user = User.objects.create_user(f"{role}-of-{event.pk}@example.org")
        event.memberships.create(user=user, role=role)
        client.force_login(user)
    return client


def attempts(client, path):
    """The response to a GET and to a POST, each with what it wrote. Nothing is kept."""
    for send in (client.get, client.post):
        with transaction.atomic():
            with CaptureQueriesContext(connection) as queries:
                response = send(path)
            sql = [query["sql"] for query in queries]
            connection.queries_log.clear()
            transaction.set_rollback(True)
        writes = [s for s in sql if s.startswith(("INSERT", "UPDATE", "DELETE"))]
        yield response, [s for s in writes if not HARMLESS_WRITE.match(s)]


class InlineCode(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        values = dict(attrs)
        is_data = "json" in (values.get("type") or "")
        if tag == "style" or (tag == "script" and "src" not in values and not is_data):
            self.found.append(tag)
        self.found += [name for name in values if re.fullmatch(r"style|on[a-z]+|hx-on.*", name)]
        self.found += [v for v in values.values() if (v or "").startswith("javascript:")]


@pytest.fixture(params=ADAPTERS)
def subject(request, event):
    """An event of each planner, with data."""
    if request.param == "programme":
        return request.getfixturevalue("planned")
    event.planner = request.param
    event.save()
    event.adapter.save(event, event.adapter.demo("en"))
    return event


def test_every_route_is_guarded_by_role_or_listed_as_open():
    assert len(ROUTES) > 40
    assert [route.name for route in ROUTES if not hasattr(route.view, "required_role")] == []
    others = [route.name for route in all_routes() if route not in ROUTES]
    assert [name for name in others if not {name, name.split(":")[0]} & OPEN_ROUTES.keys()] == []


def test_outsiders_reach_no_route(subject):
    stranger, neighbour = visitor(), visitor(Event.objects.create(name="Other"), Role.OWNER)
    for route in ROUTES:
        if route.view.required_planner in ("", subject.planner):
            path = address(route, subject)
            for response, writes in attempts(stranger, path):
                assert (response.url.split("?")[0], writes) == ("/sign-in/", []), path
            for response, writes in attempts(neighbour, path):
                assert (response.status_code, writes) == (404, []), path


def test_each_role_reaches_its_own_routes_and_no_others(subject):
    members = {role: visitor(subject, role) for role in Role}
    for route in ROUTES:
        path = address(route, subject)
        if route.view.required_planner not in ("", subject.planner):
            assert members[Role.OWNER].get(path).status_code == 404, path
            continue
        for role, client in members.items():
            for response, writes in attempts(client, path):
                if role.covers(route.view.required_role):
                    assert response.status_code not in (401, 403, 500), (role, path)
                else:
                    assert (response.status_code, writes) == (403, []), (role, path)
                assert role != Role.STAFF or writes == [], path
                assert "default-src 'self'" in response["Content-Security-Policy"], path
                assert "unsafe" not in response["Content-Security-Policy"], path
                if role == Role.OWNER and "html" in response.get("Content-Type", ""):
                    assert InlineCode(response.text).found == [], path


def test_no_template_holds_inline_code():
    assert InlineCode('<script></script><p onclick="x" style="y">').found == [
        *("script", "onclick", "style")
    ]
    templates = sorted(Path(settings.ASSETS_DIR, "templates").rglob("*.html"))
    assert len(templates) > 50
    for template in templates:
        html = re.sub(r"{%.*?%}", " ", template.read_text(encoding="utf-8"))
        assert InlineCode(html).found == [], template
