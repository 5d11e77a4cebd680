"""HTML and LaTeX in a title or a name, as plain text."""

from __future__ import annotations

import html
import re
import unicodedata
from functools import cache
from html.entities import html5
from typing import Any

_ENTITY = re.compile(r"&(?:#\d{1,7}|#[xX][\da-fA-F]{1,6}|(\w{2,32}));")
_TAG = re.compile(r"<(sub|sup)>([^<]*)</\1>", re.IGNORECASE)
# As Pandoc tells a formula from two prices: no space inside its ends, and no digit after it.
_FORMULA = re.compile(r"(?<![\\$])\$(?!\s)([^$]{1,300})(?<![\s\\])\$(?!\d)|\\\((.{1,300}?)\\\)")
_COMMAND = re.compile(r"\\(?:([A-Za-z]+)|[^A-Za-z\s])")
# One that has a space on both sides is only a sign.
_BACKSLASH = re.compile(r"\S\\|\\\S")
_SCRIPT = re.compile(r"([_^])(?:\{([^{}\\]*)\}|([^\s{}\\]))")
_SCRIPTS = {
    "^": dict(zip("0123456789+-=()ni*", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ*", strict=True)),
    "_": dict(zip("0123456789+-=()", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎", strict=True)),
}
# Commands that only choose a font. Without them, what follows stays as it is.
_FONT = re.compile(
    r"\\(?:text(?:bf|it|sc|rm|sl|tt|sf|up|md|normal)?|emph|math(?:bf|it|sf|tt|rm)"
    r"|boldsymbol|bm|operatorname|mbox|bf|it|em|sc|tt|rm|sf)(?![A-Za-z]) ?"
)
_LOGO = re.compile(r"\\((?:La|Bib)?TeX)(?![A-Za-z])")
# Two backslashes inside a word, or before a small letter, are more likely part of a path.
_LINE_BREAK = re.compile(r"(?<=[\s:])\\\\(?=[A-Z])|(?<!\\)\\\\(?=\s)")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_LONGEST = 2000


def plain_text(text: str) -> str:
    """The text with its entities, subscripts, superscripts and LaTeX resolved.

    What only looks like markup stays: "$5 or $6", "R&D", "50%", "<b>", "C:\\temp". So does LaTeX
    with a command that is not known, as dropping the command would lose a word.
    """
    return _without_latex(_without_html(text)) if re.search(r"[&<$\\]", text) else text


def _without_html(text: str) -> str:
    # Web forms often escape twice.
    for _ in range(2):
        text = _ENTITY.sub(_character, text)
    return _TAG.sub(_tagged, text) if "</" in text else text


def _character(entity: re.Match[str]) -> str:
    if entity[1] and f"{entity[1]};" not in html5:
        return entity[0]
    return _CONTROL.sub("", html.unescape(entity[0])).replace("\xa0", " ")


def _tagged(tag: re.Match[str]) -> str:
    return _shifted("^" if tag[1].lower() == "sup" else "_", tag[2]) or tag[2]


def _shifted(mark: str, text: str) -> str:
    """The text raised or lowered, or "" where Unicode lacks the characters."""
    table = _SCRIPTS[mark]
    return "".join(table[c] for c in text) if table.keys() >= set(text) else ""


def _without_latex(text: str) -> str:
    if len(text) > _LONGEST or not (
        _BACKSLASH.search(text) or any(map(_is_formula, _FORMULA.finditer(text)))
    ):
        return text
    source, start = "", 0
    for formula in filter(_is_formula, _FORMULA.finditer(text)):
        source += _escaped(text[start : formula.start()])
        source += "{" + _SCRIPT.sub(_script, _escaped(formula[1] or formula[2])) + "}"
        start = formula.end()
    source = _LOGO.sub(r"\1", _FONT.sub("{}", source + _escaped(text[start:])))
    source = _LINE_BREAK.sub(" ", source)
    converter, known = _latex()
    names = [command[1] or command[0][1] for command in _COMMAND.finditer(source)]
    braces = re.sub(r"\\.", "", source)
    if braces.count("{") != braces.count("}") or not all(map(known, names)) or "\\\\" in source:
        return text
    try:
        plain = converter.latex_to_text(source)
    except Exception:  # pylatexenc fails in many ways on a command that lacks its arguments.
        return text
    if "%s" in plain and "%s" not in text:  # Or it leaves the command's template unfilled.
        return text
    return unicodedata.normalize("NFC", " ".join(plain.split())) or text


def _is_formula(match: re.Match[str]) -> bool:
    """Not so the middle of "A$AP and Ke$ha" or of "5$/10$"."""
    if match[2] or re.search(r"[\\^_]", match[1]):
        return True
    before = match.string[: match.start()][-1:]
    return not before.isalnum() and not re.search(r"[^\W\d]{2} [^\W\d]{2}", match[1])


def _escaped(text: str) -> str:
    """In a title these signs mean themselves, whatever they mean to LaTeX."""
    return re.sub(r"(?<!\\)([%&#$])", r"\\\1", text)


def _script(match: re.Match[str]) -> str:
    content = match[2] or match[3] or ""
    bracketed = content if content.isalnum() else f"({content})"
    return _shifted(match[1], content) or (match[1] + bracketed if content else "")


@cache
def _latex() -> tuple[Any, Any]:
    from pylatexenc.latex2text import LatexNodes2Text, get_default_latex_context_db

    context = get_default_latex_context_db()
    return LatexNodes2Text(context), context.get_macro_spec
