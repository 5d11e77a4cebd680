"""What a file leaves open, and a reader asks. The preview shows each question with its answer."""

from __future__ import annotations

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from scheduler_core.messages import Message
from scheduler_core.tables.dates import YEARS
from scheduler_core.tables.times import DAY


@dataclass(frozen=True)
class Question:
    """Questions stand together under their `heading`, and side by side if they share a `subject`.

    Answers are stored by `key`. A heading is folded away unless one of its questions is `pressing`.
    """

    key: str
    heading: Message
    label: Message
    kind: Literal["choice", "minutes", "date"] = "choice"
    default: str = ""
    options: Mapping[str, Message | str] = field(default_factory=dict)
    subject: Message | str = ""
    pressing: bool = True

    @property
    def choices(self) -> list[tuple[str, Message | str]]:
        """For templates, where an option that is called "items" would hide `options.items`."""
        return list(self.options.items())

    def accepts(self, answer: str) -> bool:
        if self.kind == "choice":
            return answer in self.options
        try:
            if self.kind == "minutes":
                return not answer or 0 < int(answer) <= DAY
            return not answer or dt.date.fromisoformat(answer).year in YEARS
        except ValueError:
            return False


@dataclass
class Interview:
    """With no `answers`, as on the command line, every question gets its default.

    `placing` is off where the organiser does not want the file's placement.
    """

    answers: Mapping[str, str] = field(default_factory=dict)
    placing: bool = True
    asked: dict[str, tuple[Question, str]] = field(default_factory=dict)

    def ask(self, question: Question) -> str:
        answer = self.answers.get(question.key)
        if answer is None or not question.accepts(answer):
            answer = question.default
        self.asked[question.key] = question, answer
        return answer
