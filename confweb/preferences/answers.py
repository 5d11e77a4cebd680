"""The form behind a personal link, and storing what it says."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from threading import Lock
from typing import Any

from django import forms
from django.db import transaction
from django.utils import timezone
from django.utils.translation import get_language

from confweb.accounts.limits import Limit
from confweb.preferences.models import PersonalLink

SAVES = Limit("answer", most=30, minutes=15)
# SQLite's own queue for writers sleeps and retries, which starves some under load.
_one_at_a_time = Lock()


class AnswerForm(forms.Form):
    """`clean` must not write, since the page also calls it while the person is still choosing."""

    def __init__(self, link: PersonalLink, data: Any = None) -> None:
        super().__init__(data)
        self.link, self.event = link, link.call.event

    def changes_data(self) -> bool:
        """If not, `save` may only fill the link's `answer`, and the plan stays up to date."""
        return True

    def save(self) -> None:
        """Write the answers to the event's records. Runs inside `event.changing()`."""
        raise NotImplementedError


@contextmanager
def answering(link: PersonalLink) -> Iterator[None]:
    """An answer is checked and stored under one lock, so that two cannot contradict each other."""
    with _one_at_a_time, transaction.atomic():
        link.call.event.lock()
        link.refresh_from_db(fields=["answer"])
        yield


def submit(form_class: type[AnswerForm], link: PersonalLink, data: Any) -> AnswerForm | None:
    """Call it inside `answering`. None means that the link has been used too often."""
    if not SAVES.count(link.pk):
        return None
    form = form_class(link, data)
    if form.is_valid():
        with form.event.changing() if form.changes_data() else nullcontext():
            form.save()
        link.answered, link.language = timezone.now(), get_language() or ""
        link.save(update_fields=["answered", "language", "answer"])
    return form
