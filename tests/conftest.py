import os

import pytest
from django.utils import translation

from confweb.accounts.models import User
from confweb.events.models import Event, Role
from tests.smtp import receiving

# A stray index in a kernel then fails a test, where it would silently spoil memory.
os.environ.setdefault("NUMBA_BOUNDSCHECK", "1")
# Papers are compared by words alone, but in the few tests of the sentence model.
os.environ["CONFWEB_SENTENCE_MODEL"] = "off"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.get_closest_marker("django_db") or {"db", "transactional_db"} & {
            *item.fixturenames
        }:
            item.add_marker("database")


@pytest.fixture
def user(db):
    return User.objects.create_user("owner@example.org", "a long test phrase", "Olive Owner")


@pytest.fixture
def event(user):
    """An empty programme event that `user` owns."""
    event = Event.objects.create(name="Test conference")
    event.memberships.create(user=user, role=Role.OWNER)
    return event


@pytest.fixture
def owner(client, user):
    """A client that is signed in as `user`."""
    client.force_login(user)
    return client


@pytest.fixture
def inbox(settings):
    """What an SMTP server has received. Call `deliver()` in the worker's place."""
    with receiving() as inbox:
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", inbox.port
        yield inbox


@pytest.fixture(autouse=True)
def _english():
    """A request leaves its language active in the thread that served it."""
    yield
    translation.deactivate()


@pytest.fixture
def sentence_model(monkeypatch, tmp_path):
    """The real model, downloaded if need be, with an empty cache of vectors."""
    from scheduler_core.programme.problem.relatedness import encoder, model_files

    monkeypatch.delenv(model_files.SETTING)
    monkeypatch.setattr(encoder, "_cache_folder", lambda: tmp_path)
    try:
        return model_files.model_files(lambda megabytes: True)
    except model_files.Unavailable as error:
        pytest.skip(f"The sentence model is needed. {error}")
