"""The patterns of talk numbers, such as "{day}{room:A}{block}-{position}"."""

from __future__ import annotations

import re

from scheduler_core.messages import Message

FIELD = re.compile(r"\{(day|room|block|position)(?::(A|0{0,3}1|name))?\}")
_POSITION = re.compile(r"\{position(?::(A|0{0,3}1))?\}")
LONGEST_PATTERNS = 120


def split_pattern(pattern: str) -> tuple[str, str | None, str]:
    """What comes before the position, the position's style, and what follows it."""
    before, style, after = _POSITION.split(pattern, maxsplit=1)
    return before, style, after


def pattern_fault(text: str) -> Message | None:
    """`text` is one pattern, or those of talks and of posters with a semicolon between."""
    patterns = text.split(";")
    if len(patterns) > 2 or len(text) > LONGEST_PATTERNS:
        return Message("Give one short pattern, or two with “;” between: for talks, then posters.")
    for pattern in patterns:
        unknown = re.search(r"\{[^{}]*\}|[{}]", FIELD.sub("", pattern))
        if unknown := unknown or re.search(r"\{(day|position):name\}", pattern):
            return Message(
                "“%(field)s” is not known. Use {day}, {room}, {block} and {position}, with :A for "
                "a letter, :01 for two digits, or :name for a room's or block's name.",
                field=unknown[0],
            )
        if not _POSITION.search(pattern) or FIELD.search(split_pattern(pattern)[2]):
            return Message("A pattern needs {position}, after all its other parts.")
    return None
