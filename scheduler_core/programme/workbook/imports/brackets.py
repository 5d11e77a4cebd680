"""Brackets and quoted texts, set aside while an author list is split."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from scheduler_core.messages import Message
from scheduler_core.tables.values import CellError, shorten

# Stands for a bracket (1) or a quoted text (2). Cells hold no control characters.
HELD = re.compile("([\x01\x02])(\\d+)\x03")
_QUOTED = re.compile(r'(?:^|(?<=; )|(?<= \())"((?:[^"]|"")*)"(?=$|;| \(|\))')
_SLIPPED = re.compile(r"([^()（）,，、]+)[(（]([^,，、]*?(?:[(（][^()（）]*)?)[)）]\*?")


def hold(text: str, held: list[str], tidy: Callable[[str], str] = str) -> str:
    """The text with a token for each quoted part and outermost bracket. `tidy` spares quotes."""

    def token(mark: str, content: str) -> str:
        held.append(content)
        return f"{mark}{len(held) - 1}\x03"

    flat = tidy(_QUOTED.sub(lambda match: token("\x02", match[1].replace('""', '"')), text))
    if balanced(flat):
        return _hold_brackets(flat, token)
    # A slip inside one affiliation: its bracket runs from the first "(" to the end of the entry.
    entries = re.split("[;；]", flat)
    for i, entry in enumerate(entries):
        if balanced(entry):
            entries[i] = _hold_brackets(entry, token)
        elif match := _SLIPPED.fullmatch(entry.strip()):
            entries[i] = match[1] + token("\x01", match[2])
        else:
            message = Message("The brackets in “%(value)s” do not match.", value=shorten(text))
            raise CellError(message)
    return ";".join(entries)


def _depths(text: str) -> Iterator[tuple[re.Match[str], int]]:
    depth = 0
    for match in re.finditer("[()（）]", text):
        depth += 1 if match[0] in "(（" else -1
        yield match, depth


def balanced(text: str) -> bool:
    depths = [depth for _, depth in _depths(text)]
    return not depths or depths[-1] == 0 == min(depths)


def _hold_brackets(text: str, token: Callable[[str, str], str]) -> str:
    parts, start = [], 0
    for match, depth in _depths(text):
        if depth == (opens := match[0] in "(（"):
            piece = text[start : match.start()]
            parts.append(piece if opens else token("\x01", piece))
            start = match.end()
    return "".join(parts) + text[start:]


def restore(text: str, held: list[str]) -> str:
    return HELD.sub(
        lambda m: held[int(m[2])] if m[1] == "\x02" else f"({restore(held[int(m[2])], held)})", text
    )
