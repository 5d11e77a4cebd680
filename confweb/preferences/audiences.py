"""What personal links need to know about a planner's people.

A planner's app subclasses `Audience` and calls `register` in its `ready`.
"""

from __future__ import annotations

import datetime as dt
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from scheduler_core.tables.zones import find_zone

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

    from confweb.events.models import Event
    from confweb.events.page_parts import Link
    from confweb.preferences.answers import AnswerForm
    from confweb.preferences.models import PersonalLink
    from confweb.runs.results import Result


class Invitee(NamedTuple):
    """`key` must outlast edits and uploads. `detail` tells namesakes apart in lists.

    A link that was made for one of the other `spellings` is this person's too.
    """

    key: str
    name: str
    email: str
    detail: str = ""
    spellings: tuple[str, ...] = ()


class Outcome(NamedTuple):
    """One wish of the person whose key this is, and what became of it."""

    key: str
    wish: str
    met: bool
    detail: str = ""


class Audience(ABC):
    """`purpose` is the sentence that opens the mail and the form.

    `questions` has the name and title of each question that the organiser may leave out.
    """

    planner: str
    slug: str
    title: StrOrPromise
    purpose: StrOrPromise
    form_class: type[AnswerForm]
    template = "preferences/form.html"
    questions: Mapping[str, StrOrPromise] = {}

    @abstractmethod
    def people(self, event: Event) -> list[Invitee]: ...

    def find(self, event: Event, key: str) -> Invitee | None:
        """Runs on every request to a personal link."""
        return next((person for person in self.people(event) if person.key == key), None)

    def search(self, event: Event, query: str) -> list[tuple[str, str]]:
        """Values and labels, for a form with more choices than it can list."""
        return []

    def awaited(self, event: Event) -> set[str]:
        """Who has a question to answer, even if they have answered the form."""
        return set()

    def further_page(self, link: PersonalLink) -> Link | None:
        """Another page that the person's link opens, even after the deadline."""
        return None

    def pages(self, event: Event) -> list[Link]:
        """The audience's own pages for organisers."""
        return []

    def warnings(self, event: Event) -> list[Link]:
        """What the organiser should see to, each as a sentence with the place to do it."""
        return []

    def outcomes(self, result: Result) -> Iterable[Outcome]:
        return ()

    def time_zone(self, event: Event) -> dt.tzinfo:
        """The zone in which the deadline is given."""
        options: dict[str, Any] = event.options
        return find_zone(options.get("time_zone") or "") or dt.UTC


_AUDIENCES: dict[str, dict[str, Audience]] = {}


def register(audience: Audience) -> None:
    _AUDIENCES.setdefault(audience.planner, {})[audience.slug] = audience


def audiences_of(event: Event) -> dict[str, Audience]:
    return _AUDIENCES.get(event.planner, {})
