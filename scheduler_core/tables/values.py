"""One cell to one value. Each parser returns the value or raises CellError with the cause."""

from __future__ import annotations

import ast
import datetime as dt
import math
import re
import unicodedata
import warnings
from collections.abc import Iterable

from scheduler_core.messages import Message
from scheduler_core.tables.cells import clean_text
from scheduler_core.tables.names import name_key
from scheduler_core.tables.table import Value

DASHES = frozenset("-–—―－ー−")
_YES = {*"yes y true t 1 x on ja oui ○ 〇 ◯ ◎ ● ✓ ✔ はい 有 あり 有り 可 する".split()}  # noqa: SIM905
_NO = {*"no n false f 0 off nein non × ✕ ✗ ☓ いいえ 無 なし 無し 不可 否 しない".split(), *DASHES}  # noqa: SIM905
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([,.' ])\d{3}(?:\1\d{3})*")
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,3})?", re.IGNORECASE)
_SEMICOLON = re.compile(r"(?<!\\)[;；]")
_COMMA = re.compile(r"[,，、](?![^(（]{0,80}[)）])")
_WIDE_DIGITS = str.maketrans("０１２３４５６７８９", "0123456789")


class CellError(ValueError):
    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


def shorten(value: Value) -> str:
    """The cell as a message quotes it."""
    text = to_line(value)
    return text if len(text) <= 60 else text[:59] + "…"


def to_text(value: Value) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else f"{value:.15g}"
    if isinstance(value, dt.datetime):
        return value.isoformat(" ", "minutes").removesuffix(" 00:00")
    if isinstance(value, dt.time):
        return value.isoformat("minutes")
    return "" if value is None else str(value)


def to_line(value: Value) -> str:
    text = to_text(value)
    return " ".join(filter(None, map(str.strip, text.split("\n")))) if "\n" in text else text


def to_id(value: Value) -> str:
    """Keeps the zeros of 007, and drops the .0 that a spreadsheet adds to 12."""
    text = to_line(value).translate(_WIDE_DIGITS)
    return text[:-2] if text.endswith((".0", ",0")) and text[:-2].isdigit() else text


def plain(value: Value) -> str:
    """The cell as one line with ordinary digits, letters and signs."""
    return " ".join(unicodedata.normalize("NFKC", to_text(value)).replace("−", "-").split())


def to_number(value: Value, whole: bool = False) -> float:
    """In 1,234 the comma groups digits if a whole number is wanted; otherwise that is unclear."""
    text = plain(value)
    if isinstance(value, str):
        if grouped := _GROUPED.fullmatch(text):
            if whole or text.count(grouped[1]) > 1 or grouped[1] in "' ":
                text = text.replace(grouped[1], "")
            elif grouped[1] == ",":
                raise CellError(
                    Message(
                        "“%(value)s” can be read in two ways. Write it without the comma, or "
                        "with a decimal point.",
                        value=text,
                    )
                )
        elif "," in text and "." in text:
            text = text.replace(min(",.", key=text.rindex), "")
        text = text.replace(",", ".")
    if not _NUMBER.fullmatch(text) or not math.isfinite(number := float(text)):
        raise CellError(Message("“%(value)s” is not a number.", value=shorten(value)))
    if whole and not number.is_integer():
        raise CellError(Message("“%(value)s” is not a whole number.", value=shorten(value)))
    return value if isinstance(value, float) else number


def within(number: float, least: float, most: float) -> None:
    if not least <= number <= most:
        raise CellError(
            Message(
                "%(value)s is outside the range from %(least)s to %(most)s.",
                value=shorten(number),
                least=least,
                most=most,
            )
        )


def to_flag(value: Value) -> bool:
    key = name_key(to_id(value))
    if key not in _YES and key not in _NO:
        raise CellError(Message("“%(value)s” is neither yes nor no.", value=shorten(value)))
    return key in _YES


def to_list(value: Value, commas: bool = False) -> tuple[str, ...]:
    r"""Items between semicolons, else line breaks, else commas if allowed. `\;` is a semicolon."""
    text = to_text(value)
    if _SEMICOLON.search(text):
        parts = _SEMICOLON.split(text)
    elif (literal := _literal_list(text)) is not None:
        parts = literal
    elif "\n" in text:
        parts = text.split("\n")
    elif text in DASHES:
        parts = []
    else:
        parts = _COMMA.split(text) if commas else [text]
    if "\\" in text:
        parts = [re.sub(r"\\([;；])", r"\1", part) for part in parts]
    return tuple(filter(None, (to_line(part.strip()) for part in parts)))


def from_list(items: Iterable[str]) -> str:
    """What `to_list` reads back as the same items."""
    parts = [re.sub("([;；])", r"\\\1", item) + " " * item.endswith("\\") for item in items]
    text = "; ".join(parts)
    return text + ";" if len(parts) == 1 and to_list(text, commas=True) != (text,) else text


def _literal_list(text: str) -> list[str] | None:
    """Scripts leave lists such as ['a', 'b'] in their exports."""
    if not (text == "[]" or (text.startswith(("['", '["')) and text.endswith("]"))):
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            items = ast.literal_eval(text)
    except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
        return None
    return [clean_text(str(item)) for item in items]
