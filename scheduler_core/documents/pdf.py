"""Typesetting with Typst. A layout gets its text as JSON data, so no text is ever markup."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from scheduler_core.messages import active_language
from scheduler_core.tables.cells import clean_text

# Layouts import "/documents/style.typ", and can read nothing outside the package.
_ROOT = Path(__file__).resolve().parent.parent


def typeset(layout: Path, title: str, content: object) -> bytes:
    """`content` may hold dataclasses, mappings, sequences, numbers, text and messages."""
    import typst

    data = {"title": title, "language": active_language(), "content": content}
    return typst.compile(
        str(layout.resolve()),
        root=str(_ROOT),
        font_paths=_fonts(),
        ignore_system_fonts=True,
        pdf_tags=False,
        sys_inputs={"data": json.dumps(_plain(data), ensure_ascii=False)},
    )


@cache
def _fonts() -> Any:
    """Only fonts that ship with the product, so that a document looks the same everywhere."""
    import typst

    packages = ("font_source_sans_pro", "noto_cjk_sans_jp_regular")
    return typst.Fonts(include_system_fonts=False, font_paths=[str(files(p)) for p in packages])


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
    return clean_text(str(value))
