"""The values that a planner hands to the shared pages: links, checklist steps and the like."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

    from scheduler_core.messages import Message
    from scheduler_core.rules import Rule


class Link(NamedTuple):
    label: StrOrPromise
    url: str


@dataclass(frozen=True)
class Step:
    """A line of the checklist. The first that is neither done nor optional is the next.

    With `posts`, its action is a button that starts something, not a link.
    """

    title: StrOrPromise
    text: StrOrPromise
    action: Link
    done: bool = False
    optional: bool = False
    posts: bool = False


@dataclass(frozen=True)
class Download:
    """`name` is the last part of the address, and ends in the file's suffix."""

    name: str
    title: StrOrPromise
    text: StrOrPromise
    needs_plan: bool = True


class Figure(NamedTuple):
    """One measure of two results. Less is better, unless `more_is_better`."""

    title: StrOrPromise
    one: float
    other: float
    decimals: int = 0
    more_is_better: bool = False
    note: StrOrPromise = ""

    @property
    def sides(self) -> list[tuple[float, bool]]:
        """Each value, and whether it is the better."""
        values = [round(value, self.decimals) for value in (self.one, self.other)]
        worse = min(values) if self.more_is_better else max(values)
        return [(value, value != worse) for value in values]


class Difference(NamedTuple):
    """An item, and where each of two results puts it."""

    title: str
    url: str
    one: str
    other: str


class Comparison(NamedTuple):
    figures: Sequence[Figure] = ()
    differences: Sequence[Difference] = ()
    summary: str = ""


class Case(NamedTuple):
    """A person or a session, with the key and the sentence of each of its violations."""

    name: str
    place: str
    violations: Sequence[tuple[str, Message]]


class Concern(NamedTuple):
    """A line of the verdict, such as "2 people have a clash". `level` is "good" with no cases."""

    text: str
    level: str
    cases: Sequence[Case]


class Answer(NamedTuple):
    text: StrOrPromise
    strengths: Mapping[Rule, str]


class Question:
    """What the Rules page asks in place of some rules' weights."""

    def __init__(self, text: StrOrPromise, *answers: Answer) -> None:
        self.text, self.answers = text, answers


class Item(NamedTuple):
    """Something that was planned, as a violation's page shows it."""

    title: str
    detail: str
    place: str
    url: str
