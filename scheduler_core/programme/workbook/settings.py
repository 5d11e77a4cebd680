"""The rows of the programme's settings sheet."""

from __future__ import annotations

import re
import unicodedata
from typing import Any

from scheduler_core.messages import Message
from scheduler_core.programme.problem import PAPER_SIZES, Settings
from scheduler_core.programme.problem.number_patterns import pattern_fault
from scheduler_core.programme.rules.catalogue import (
    CHAIR_COLLEAGUE,
    RULE_GROUPS,
    SOFT_RULES,
    SPEAKER_CLASH,
    WRONG_TOPIC,
)
from scheduler_core.programme.workbook.meanings import NEWER_SETTINGS, is_format_1
from scheduler_core.rules import LARGEST_WEIGHT
from scheduler_core.tables import times
from scheduler_core.tables.book import Book
from scheduler_core.tables.kinds import FLAG, LINE, SPAN, WEIGHT, ZONE, Kind, whole
from scheduler_core.tables.schema import Column
from scheduler_core.tables.settings import read_settings, settings_rows
from scheduler_core.tables.table import Value
from scheduler_core.tables.values import CellError, plain, shorten


def _hours(value: Value, _: str) -> tuple[int, int]:
    # Unlike a session, these may last over twelve hours and so end after midnight.
    if late := re.fullmatch(r"(\d\d?:\d\d) ?\D ?(0[0-6]:\d\d|0:\d\d)", plain(value)):
        first, last = map(times.to_clock, late.groups())
        return first, last + times.DAY * (last <= first)
    start, end = times.to_span(value)
    if end is None:
        raise CellError(
            Message("“%(value)s” is not a period such as 09:00-21:00.", value=shorten(value))
        )
    return start, end


def _patterns(value: Value, style: str) -> str:
    if fault := pattern_fault(text := LINE.parse(value, style)):
        raise CellError(fault)
    return text


def _paper_size(value: Value, _: str) -> str:
    if (size := unicodedata.normalize("NFKC", plain(value)).title()) not in PAPER_SIZES:
        raise CellError(Message("The paper size must be one of: %(sizes)s.", sizes=PAPER_SIZES))
    return size


_HOURS = Kind(_hours, SPAN.write)
_MINUTES = whole(0, times.DAY)
_PENALTY = whole(0, LARGEST_WEIGHT)
# By the field of Settings that each one fills.
OPTIONS = {
    "name": Column(
        "name", LINE, "event name|title|名称|大会名|会議名", help=Message("The name of the event.")
    ),
    "time_zone": Column(
        "time zone",
        ZONE,
        "タイムゾーン",
        help=Message("The event's time zone, such as Asia/Tokyo."),
    ),
    "affiliation_limit": Column(
        "same affiliation limit",
        whole(),
        "同一所属の上限",
        help=Message("The most papers of one affiliation in a session; 0 for no limit."),
    ),
    "shortest_break": Column("shortest break", _MINUTES, "最短休憩", help=Message("In minutes.")),
    "longest_break": Column("longest break", _MINUTES, "最長休憩", help=Message("In minutes.")),
    "shortest_lunch": Column("shortest lunch", _MINUTES, "最短昼休み", help=Message("In minutes.")),
    "empty_sessions_last": Column(
        "empty sessions last",
        FLAG,
        help=Message(
            "“yes” puts empty sessions at the end of the last day, not the start of the first."
        ),
    ),
    "good_hours": Column(
        "good hours", _HOURS, help=Message("The hours that suit a remote speaker.")
    ),
    "waking_hours": Column(
        "waking hours", _HOURS, help=Message("The hours in which a remote speaker is awake.")
    ),
    "awkward_penalty": Column(
        "awkward hour penalty", _PENALTY, help=Message("For a talk outside the good hours.")
    ),
    "night_penalty": Column(
        "night penalty", _PENALTY, help=Message("For a talk outside the waking hours.")
    ),
    "pauses": Column("pauses", FLAG, help=Message("“yes” allows empty slots between talks.")),
    "attendance": Column(
        "attendance",
        whole(0, 1_000_000, 0),
        "参加者数",
        help=Message("The number of people expected, to match sessions to the rooms' seats."),
    ),
    "spread": Column("spread", FLAG, help=Message("“yes” makes all days about equally full.")),
    "chair_sessions": Column(
        "sessions per chair",
        whole(0, 10_000, 0),
        "座長の担当上限",
        help=Message("The most for a chair who gives no limit of their own. 0 means no limit."),
    ),
    "numbering": Column(
        "numbering",
        Kind(_patterns, empty=""),
        help=Message("The pattern of talk numbers. {day}{room:A}{block}-{position} gives 1B2-3."),
    ),
    "renumber": Column(
        "renumber", FLAG, help=Message("“yes” numbers published talks afresh in each version.")
    ),
    "speaker_mark": Column(
        "speaker mark", FLAG, help=Message("“yes” prints ○ before the speaker's name.")
    ),
    "paper_size": Column(
        "paper size",
        Kind(_paper_size, empty="A4"),
        help=Message("For the booklets: A4, A5, B5 or Letter."),
    ),
}
# CoSPLib prices a speaker's clash, and in a small meeting every chair is someone's colleague.
# Without WRONG_TOPIC, topics only draw papers together.
_WEIGHED = (SPEAKER_CLASH, WRONG_TOPIC, CHAIR_COLLEAGUE, *SOFT_RULES)
_OPTION_NAMES = {column.name for column in OPTIONS.values()}
# A rule that shares its id with an option is weighed under a longer name.
_WEIGHT_NAMES = {
    rule.id: f"{rule.id} weight" if rule.id in _OPTION_NAMES else rule.id for rule in _WEIGHED
}
_COLUMNS = (
    *OPTIONS.values(),
    *(
        Column(
            _WEIGHT_NAMES[rule.id],
            WEIGHT,
            help=rule.title,
            written="always" if rule in SOFT_RULES else "used",
        )
        for rule in _WEIGHED
    ),
    *(Column(name, WEIGHT, written="never") for name in RULE_GROUPS),
)
# Format 1 kept a row of such a name as text.
_PRINTING = ("numbering", "renumber", "speaker mark", "paper size")
_NEWER_WEIGHTS = (
    "pair prefer",
    "poster after talk",
    "audience",
    "even days",
    "board neighbours",
    "H5",
)


def read_programme_settings(book: Book) -> Settings:
    later = {*NEWER_SETTINGS, *_NEWER_WEIGHTS, *_PRINTING, "sessions per chair"}
    newer = later if is_format_1(book.layouts) else ()
    values, extra = read_settings(book, [c for c in _COLUMNS if c.name not in newer])
    weights = {
        rule.id: values[name]
        for name, rules in RULE_GROUPS.items()
        if name in values
        for rule in rules
    }
    weights |= {rule: values[name] for rule, name in _WEIGHT_NAMES.items() if name in values}
    options = {field: values[c.name] for field, c in OPTIONS.items() if c.name in values}
    return Settings(**options, weights=weights, extra=extra)


def programme_settings_rows(settings: Settings) -> list[dict[str, Any]]:
    values = {column.name: getattr(settings, field) for field, column in OPTIONS.items()}
    values |= {
        name: settings.weights[r] for r, name in _WEIGHT_NAMES.items() if r in settings.weights
    }
    return settings_rows(_COLUMNS, values, settings.extra)
