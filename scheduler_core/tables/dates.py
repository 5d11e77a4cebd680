"""Dates as people and spreadsheets write them."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Iterable
from contextlib import suppress

from scheduler_core.messages import Message
from scheduler_core.tables.calendar_words import month_named, weekday_named
from scheduler_core.tables.table import Value
from scheduler_core.tables.values import CellError, plain, shorten

ORDERS = {
    "dmy": Message("day, month, year"),
    "mdy": Message("month, day, year"),
    "ymd": Message("year, month, day"),
}
YEARS = range(1901, 2200)
_EXCEL_EPOCH = dt.datetime(1899, 12, 30)
_ERAS = {"令和": 2018, "平成": 1988, "昭和": 1925, "r": 2018, "h": 1988, "s": 1925}
_WEEKDAY = re.compile(
    r"\(?\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b\.?\)?,?"
    r"|\([月火水木金土日](?:曜日?|・祝)?\)|[月火水木金土日]曜日?"
)
_TIME = re.compile(
    r"(?:(?<=\d)t|(?<![\d:])(?:午前|午後)?)\d{1,2}(?::\d\d|時).*$|\b[ap]m$|午[前後]$"
)
_GAP = r" ?[-/.年月년월 ] ?"
_ERA = re.compile(rf"({'|'.join(_ERAS)})\.? ?(\d\d?|元){_GAP}(\d\d?){_GAP}(\d\d?) ?日?")
_YEAR_FIRST = re.compile(rf"(\d{{4}}){_GAP}(\d\d?){_GAP}(\d\d?) ?[日일.]?|(20\d\d)(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d\d?) ?[-/.] ?(\d\d?) ?[-/.] ?(\d{4}|\d\d?)")
_NO_YEAR = re.compile(r"\d\d? ?[-/.月] ?\d\d?[日.]?|[a-z]{3,9}\.? \d\d?|\d\d?[ -][a-z]{3,9}")


def split_moment(value: Value) -> tuple[Value, Value]:
    """The date and the time of day in one cell; either may be None."""
    if isinstance(value, int | float) and 20_000 <= value < 80_000:
        value = _EXCEL_EPOCH + dt.timedelta(minutes=round(value * 1440))
    if isinstance(value, dt.datetime):
        return value.date() if value.year > 1900 else None, value.time()
    if isinstance(value, dt.date):
        return value, None
    if not isinstance(value, str):
        return None, value
    text = _WEEKDAY.sub(" ", plain(value).lower())
    if re.fullmatch(r"[2-7]\d{4}(?:\.\d+)?", text):
        return split_moment(float(text))
    time = _TIME.search(text)
    date = text[: time.start()] if time else text
    date = " ".join(date.split()).removesuffix(" at").strip(" ,")
    return date or None, time[0].removeprefix("t") if time else None


def readings(value: Value) -> dict[str, dt.date]:
    """The date that the cell means under each order in which it is one."""
    date, _ = split_moment(value)
    if isinstance(date, dt.date):
        return dict.fromkeys(ORDERS, date) if date.year in YEARS else {}
    found = {}
    for order, (year, month, day) in _numbers(str(date)).items():
        with suppress(ValueError):
            if (year := year + 2000 if year < 100 else year) in YEARS:
                found[order] = dt.date(year, month, day)
    return found


def _numbers(text: str) -> dict[str, tuple[int, int, int]]:
    if match := _ERA.fullmatch(text):
        year = _ERAS[match[1]] + int(match[2].replace("元", "1"))
        return dict.fromkeys(ORDERS, (year, int(match[3]), int(match[4])))
    if match := _YEAR_FIRST.fullmatch(text):
        year, month, day = (int(part) for part in match.groups() if part)
        return dict.fromkeys(ORDERS, (year, month, day))
    if match := _YEAR_LAST.fullmatch(text):
        a, b, c = map(int, match.groups())
        found = {"dmy": (c, b, a), "mdy": (c, a, b)} if len(match[3]) > 1 else {}
        return found | ({"ymd": (a, b, c)} if len(match[1]) == 2 and len(match[3]) < 4 else {})
    words = re.findall(r"[^\W\d]+", re.sub(r"(?<=\d)(?:st|nd|rd|th|er)\b|\b(?:of|de)\b", "", text))
    if len(words) == 2 and weekday_named(words[0]) is not None:
        del words[0]
    digits = re.findall(r"\d+", text)
    if len(words) != 1 or len(words[0]) < 3 or len(digits) != 2 or len("".join(digits)) > 6:
        return {}
    day_text, year_text = digits[::-1] if len(digits[0]) == 4 else digits
    named = month_named(words[0])
    return dict.fromkeys(ORDERS, (int(year_text), named, int(day_text))) if named else {}


def settle_order(values: Iterable[Value]) -> str:
    """The one order that fits the whole column. Raises CellError where that must be asked."""
    options = {value: found for value in dict.fromkeys(values) if (found := readings(value))}
    fitting = [order for order in ORDERS if all(order in found for found in options.values())]
    if not fitting:
        raise CellError(
            Message(
                "The dates in this column do not all have day and month in the same order. "
                "Write them as 2027-04-05."
            )
        )
    for value, found in options.items():
        if len(dates := sorted({found[order] for order in fitting})) > 1:
            raise CellError(
                Message(
                    "“%(value)s” could be %(one)s or %(other)s. Choose the order of day and month "
                    "in the preview, or write the dates with the year first.",
                    value=shorten(value),
                    one=dates[-2],
                    other=dates[-1],
                )
            )
    return next(
        (order for order in fitting if any(len(f) < 3 for f in options.values())), fitting[-1]
    )


def to_date(value: Value, order: str = "") -> dt.date:
    if date := readings(value).get(order or settle_order([value])):
        return date
    if _NO_YEAR.fullmatch(str(split_moment(value)[0])):
        raise CellError(Message("The date “%(value)s” has no year.", value=shorten(value)))
    raise CellError(Message("“%(value)s” is not a date such as 2027-04-05.", value=shorten(value)))
