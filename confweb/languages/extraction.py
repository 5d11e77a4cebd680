"""Finds the strings that need translating, in Python and in templates."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from django.utils.translation.template import templatize

_PLAIN = ("Message", "_", "gettext", "gettext_lazy", "gettext_noop")
# What each function's leading arguments are.
_ARGUMENTS = {
    **dict.fromkeys(_PLAIN, ("text",)),
    **dict.fromkeys(("ngettext", "ngettext_lazy"), ("text", "plural")),
    **dict.fromkeys(("pgettext", "pgettext_lazy"), ("context", "text")),
    **dict.fromkeys(("npgettext", "npgettext_lazy"), ("context", "text", "plural")),
}
_STRING = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_CALL = re.compile(rf"\b(?:n?p?gettext|_)\({_STRING}(?:, {_STRING})*")


class Phrase(NamedTuple):
    text: str
    plural: str = ""
    context: str = ""


def phrases_by_file(root: Path) -> dict[str, list[Phrase]]:
    """Keyed by the path from `root`, the top of a checkout."""
    found = {}
    for pattern in ("scheduler_core/**/*.py", "confweb/**/*.py", "templates/**/*.*"):
        for path in sorted(root.glob(pattern)):
            if "migrations" not in path.parts:
                read = python_phrases if path.suffix == ".py" else template_phrases
                found[path.relative_to(root).as_posix()] = list(read(path.read_text("utf-8")))
    return found


def python_phrases(source: str) -> Iterator[Phrase]:
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call):
            name = getattr(node.func, "id", None) or getattr(node.func, "attr", "")
            parts = dict(zip(_ARGUMENTS.get(name, ()), node.args, strict=False))
            texts = {k: str(v.value) for k, v in parts.items() if isinstance(v, ast.Constant)}
            if parts and len(texts) == len(parts):
                yield Phrase(**texts)


def template_phrases(source: str) -> Iterator[Phrase]:
    """Django rewrites a template as gettext calls among filler."""
    for call in _CALL.findall(templatize(source)):
        yield from python_phrases(f"{call})")
