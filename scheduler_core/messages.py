"""Sentences for people, put into the reader's language only when they are shown."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

_translate: Callable[[str], str] = str


def use_translator(translate: Callable[[str], str]) -> None:
    """Install the function that looks a template up in the active language."""
    global _translate
    _translate = translate


@dataclass(frozen=True, init=False)
class Message:
    """A literal `%(name)s` template and its values. `str()` renders it.

    A value may be another message, or a tuple, which is shown as a list.
    """

    template: str
    values: tuple[tuple[str, object], ...]

    def __init__(self, template: str, /, **values: object) -> None:
        object.__setattr__(self, "template", template)
        object.__setattr__(self, "values", tuple(values.items()))

    def __str__(self) -> str:
        text = _translate(self.template)
        return text % {name: _show(value) for name, value in self.values} if self.values else text


def _show(value: object) -> str:
    return ", ".join(map(str, value)) if isinstance(value, tuple) else str(value)
