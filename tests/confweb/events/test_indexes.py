import random
from dataclasses import replace

import pytest
from django.apps import apps
from django.db import IntegrityError, models

from confweb.mail.letters import Letter
from confweb.mail.outbox import post
from confweb.planners.programme.storage import save_problem
from confweb.preferences.models import PersonalLink
from scheduler_core.programme.problem import Paper, Person
from tests.confweb.sample import PROBLEM

# Random, as PostgreSQL compresses what it indexes.
LONG = "".join(chr(0x4E00 + n) for n in random.Random(1).choices(range(20_000), k=4800))


def test_a_name_of_any_length_gets_its_link_and_its_mail(owner, event, url):
    save_problem(event, replace(PROBLEM, papers=(Paper("1", "Title", (Person(LONG),)),)))
    assert owner.get(url("preferences:people", "authors")).status_code == 200
    assert post(event, [Letter("", "a@example.org", "", "", LONG + end) for end in "ab"]) == 2
    link = PersonalLink.objects.get()
    with pytest.raises(IntegrityError):
        link.call.links.create(key=link.key)


def test_no_index_holds_text_of_any_length():
    found = set()
    for model in apps.get_models():
        indexes = [*model._meta.indexes, *model._meta.constraints]
        named = {name for index in indexes for name in getattr(index, "fields", ())}
        for field in model._meta.fields:
            indexed = field.db_index or field.unique or field.name in named
            if indexed and isinstance(field, models.TextField):
                found.add(f"{model.__name__}.{field.name}")
    # An id has at most 200 characters.
    assert found == {"Paper.code"}
