"""What copying an event for next year needs to know about a planner's problems."""

from __future__ import annotations

import datetime as dt
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Editions(NamedTuple):
    """`following(problem, shift, people)` is the next edition's problem: later by `shift`, without
    what was submitted or answered, and with the list of people only if asked.

    `dates` are those that it would shift. `kept` says what it keeps, and `people` offers the list.
    """

    following: Callable[[Any, dt.timedelta, bool], Any]
    kept: StrOrPromise
    dates: Callable[[Any], Iterable[dt.date]] = lambda problem: ()
    people: StrOrPromise = ""
