"""What is wrong with an input, and where."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Literal, NamedTuple, get_args

from scheduler_core.messages import Message

Severity = Literal["error", "warning", "note"]
_MOST_NAMED = 12


class Subject(NamedTuple):
    """A record that a finding is about, such as ("paper", "P12"). Pages link to it."""

    kind: str
    key: str


@dataclass(frozen=True)
class Location:
    """A place in an uploaded file. `row` counts from 1, as a spreadsheet shows it."""

    sheet: str = ""
    row: int | None = None
    column: str = ""

    def __str__(self) -> str:
        parts = [
            self.sheet and Message("sheet “%(name)s”", name=self.sheet),
            self.row and Message("row %(number)s", number=self.row),
            self.column and Message("column “%(name)s”", name=self.column),
        ]
        return ", ".join(str(part) for part in parts if part)


@dataclass(frozen=True)
class Finding:
    """One remark on the input. `str()` gives its location, message and advice as text.

    Attributes:
        kind: A short name for the sort of finding. Its values may change between releases.
        severity: "error", "warning" or "note". Only an error stops the import or the run.
        message: What was found. `str()` turns it into text.
        advice: What to do about it, or None.
        subjects: The records that it is about, each as a kind and a key.
        location: Its sheet, row and column in the input, or None.
    """

    kind: str
    severity: Severity
    message: Message
    advice: Message | None = None
    subjects: tuple[Subject, ...] = ()
    location: Location | None = None

    def __str__(self) -> str:
        text = " ".join(str(part) for part in (self.message, self.advice) if part)
        return f"{where}: {text}" if (where := str(self.location or "")) else text


class InputError(ValueError):
    """The input cannot be used. `str()` gives each cause on a line of its own.

    Args:
        *causes: Findings, or messages, each of which becomes a finding of severity "error".

    Attributes:
        findings: Every cause, as a `Finding`.
    """

    def __init__(self, *causes: Finding | Message) -> None:
        super().__init__(*causes)
        self.findings = tuple(
            cause if isinstance(cause, Finding) else Finding("input", "error", cause)
            for cause in causes
        )

    def __str__(self) -> str:
        return "\n".join(map(str, self.findings))


def about(kind: str, keys: Iterable[str]) -> tuple[Subject, ...]:
    return tuple(Subject(kind, key) for key in islice(dict.fromkeys(keys), _MOST_NAMED))


def listed(names: Iterable[str]) -> tuple[str | Message, ...]:
    """The names for a sentence, cut short where there are many."""
    every = tuple(names)
    if len(every) <= _MOST_NAMED:
        return every
    return (*every[:_MOST_NAMED], Message("and %(count)s more", count=len(every) - _MOST_NAMED))


def gravest_first(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: get_args(Severity).index(finding.severity))
