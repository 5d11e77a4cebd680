import re

import pytest
from django.urls import URLResolver, get_resolver

from confweb.accounts.first_account import first_account_path
from confweb.accounts.models import User
from confweb.events.models import Event, Role


def event_routes(patterns=None, prefix=""):
    for pattern in patterns or get_resolver().url_patterns:
        route = prefix + str(pattern.pattern)
        if isinstance(pattern, URLResolver):
            yield from event_routes(pattern.url_patterns, route)
        elif "<int:event_id>" in route:
            yield route, pattern.callback


def address(route, event):
    route = route.replace("<int:event_id>", str(event.pk)).replace("<slug:slug>", "papers")
    return "/" + re.sub(r"<uuid:\w+>", str(event.uid), re.sub(r"<(?!uuid).*?>", "1", route))


def statuses(client, path):
    return {client.get(path).status_code, client.post(path).status_code}


def test_every_event_route_is_closed_to_strangers_and_lower_roles(client, planned):
    routes = [(address(route, planned), view.required_role) for route, view in event_routes()]
    assert len(routes) > 25
    for path, _ in routes:
        assert client.get(path).url.startswith("/sign-in/"), path
    other = User.objects.create_user("other@example.org")
    Event.objects.create(name="Other").memberships.create(user=other, role=Role.OWNER)
    client.force_login(other)
    for path, _ in routes:
        assert statuses(client, path) == {404}, path
    for role, barred in ((Role.STAFF, ("organiser", "owner")), (Role.ORGANISER, ("owner",))):
        planned.memberships.update_or_create(user=other, defaults={"role": role})
        for path, needed in routes:
            if needed in barred:
                assert statuses(client, path) == {403}, path
            else:
                assert client.get(path).status_code != 403, path


@pytest.mark.django_db
def test_the_first_account_link_works_once(client):
    link = first_account_path()
    assert client.get("/welcome/guess/").status_code == 404
    secret = {"password1": "a long test phrase", "password2": "a long test phrase"}
    assert client.post(link, {"email": "Ada@Example.org", **secret}).url == "/"
    assert client.post(link, {"email": "bo@example.org", **secret}).status_code == 404
    client.logout()
    credentials = {"username": "ADA@example.org", "password": secret["password1"]}
    assert client.post("/sign-in/", credentials).url == "/"
    assert User.objects.get().email == "ada@example.org"


def test_deleting_an_event_removes_its_data(owner, planned, url):
    owner.post(url("events:delete"))
    assert [kind.model.objects.count() for kind in planned.adapter.records] == [0] * 12
