import uuid
from types import SimpleNamespace

import pytest
from django.contrib.sessions.backends.signed_cookies import SessionStore
from django.http import HttpResponse
from django.middleware.csrf import get_token

from confweb.events import page_cache


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=0, time=lambda: clock.now)
    monkeypatch.setattr(page_cache, "time", clock)
    return clock


@pytest.fixture
def ask(rf, clock):
    state, drawn = uuid.uuid4(), []

    def ask(path="/", look=lambda request: None, **headers):
        request = rf.get(path, headers=headers)
        request.session = SessionStore()

        def draw():
            look(request)
            drawn.append(path)
            return HttpResponse("x" * 1000)

        return page_cache.cached_page(request, state, draw)

    ask.drawn = drawn
    return ask


def test_a_page_is_drawn_once_a_minute_and_keeps_its_tag(ask, clock):
    tag = ask()["ETag"]
    assert ask(if_none_match=tag).status_code == 304
    clock.now += 60
    assert (ask(if_none_match=tag).status_code, len(ask.drawn)) == (304, 2)


@pytest.mark.parametrize(
    ("accepted", "encoding"), [("br, gzip", "gzip"), ("gzip;q=0.5", "gzip"), ("gzip;q=0", None)]
)
def test_compression_is_for_those_who_take_it(ask, accepted, encoding):
    assert ask(accept_encoding=accepted).get("Content-Encoding") == encoding


@pytest.mark.parametrize("look", [get_token, lambda request: request.session.get("user")])
def test_a_personal_page_is_neither_kept_nor_compressed(ask, look):
    replies = [ask(look=look, accept_encoding="gzip") for _ in range(2)]
    assert ([reply.get("Content-Encoding") for reply in replies], len(ask.drawn)) == ([None] * 2, 2)


def test_the_least_used_page_makes_way(ask, monkeypatch):
    monkeypatch.setattr(page_cache, "MOST_BYTES", 2500)
    for path in ("/a", "/b", "/a", "/c", "/a", "/b"):
        ask(path)
    assert ask.drawn == ["/a", "/b", "/c", "/b"]
