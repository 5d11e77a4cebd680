"""Sentences for people, put into the reader's language only when they are shown."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass

_translate: Callable[[str], str] = str
_language: Callable[[], str | None] = str


def use_translator(translate: Callable[[str], str], language: Callable[[], str | None]) -> None:
    """Install the functions that look a template up in the active language, and name it."""
    global _translate, _language
    _translate, _language = translate, language


def translating(translate: Callable[[str], str], language: str) -> AbstractContextManager[None]:
    """Use one language for a while, in every thread."""
    return following(translate, lambda: language)


@contextmanager
def following(
    translate: Callable[[str], str], language: Callable[[], str | None]
) -> Iterator[None]:
    """`use_translator` for a while."""
    usual = _translate, _language
    use_translator(translate, language)
    try:
        yield
    finally:
        use_translator(*usual)


def active_language() -> str:
    return _language() or "en"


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
