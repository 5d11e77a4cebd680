"""Typesetting with Typst. A layout gets its text as JSON data, so no text is ever markup."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from pathlib import Path

from scheduler_core.documents.direction import runs_right_to_left
from scheduler_core.documents.fonts import fonts_for
from scheduler_core.messages import active_language
from scheduler_core.tables.cells import clean_text

# Layouts import "/documents/style.typ", and can read nothing outside the package.
_ROOT = Path(__file__).resolve().parent.parent


def typeset(
    layout: Path, title: str, content: object, paper: str = "A4", accent: str = ""
) -> bytes:
    """`content` may hold dataclasses, mappings, sequences, numbers, text and messages."""
    import typst

    data = {"title": title, "language": active_language(), "paper": paper, "content": content}
    text = json.dumps(_plain(data | {"accent": accent}), ensure_ascii=False)
    return typst.compile(
        str(layout.resolve()),
        root=str(_ROOT),
        font_paths=fonts_for(text),
        ignore_system_fonts=True,
        pdf_tags=False,
        sys_inputs={"data": text},
    )


def _plain(value: object) -> object:
    if value is None or isinstance(value, int | float):
        return value
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    # A message is a dataclass too, but has words of its own.
    if is_dataclass(value) and type(value).__str__ is object.__str__:
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    text = clean_text(str(value))
    # An isolate gives the text its own direction inside a line that runs left to right.
    return f"\u2067{text}\u2069" if runs_right_to_left(text) else text
