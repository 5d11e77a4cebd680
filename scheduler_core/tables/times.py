"""Times of day, as minutes from midnight. 25:00 is one in the next morning."""

from __future__ import annotations

import datetime as dt
import re

from scheduler_core.messages import Message
from scheduler_core.tables.dates import readings, split_moment, to_date
from scheduler_core.tables.table import Value
from scheduler_core.tables.values import CellError, plain, shorten

DAY = 24 * 60
_CLOCK = re.compile(
    r"(?P<before>午前|午後|[ap]m)?(?P<hour>\d\d?)"
    r"(?:(?:[:.h]?(?P<minute>[0-5]\d)|時(?P<japanese>[0-5]?\d|半)分?|[h時])"
    r"(?::[0-5]\d(?:\.\d+)?)?)?(?P<after>[ap]\.?m\.?)?(?:z|[+-]\d\d:?\d\d)?"
)
# A spreadsheet holds 24:00 and later as a time on its first day, and scripts as a length.
_NEXT_DAY = re.compile(r"(?:1900-01-01|1 days?,?)(?: (\d\d?:\d\d:\d\d(?:\.\d+)?))?")
_TO = re.compile(r"\.\.|[-–—―ー~〜]|\bto\b|から")


def to_clock(value: Value) -> int:
    """A date in the same cell is passed over."""
    if next_day := _NEXT_DAY.fullmatch(str(value)):
        return DAY + to_clock(next_day[1] or "0:00")
    time = split_moment(value)[1] if readings(value) else value
    if isinstance(time, dt.datetime):
        time = time.time()
    if isinstance(time, dt.time):
        return time.hour * 60 + time.minute + (time.second >= 30)
    if isinstance(time, dt.timedelta) and 0 <= time.days < 2:
        return round(time.total_seconds() / 60)
    if isinstance(time, float) and 0 < time < 2 and time != 1:
        return round(time * DAY)
    text = plain(time).lower().replace(" ", "")
    if re.fullmatch(r"0[.,]\d{3,}", text):
        return round(float(text.replace(",", ".")) * DAY)
    if (match := _CLOCK.fullmatch(text)) and not _is_range(text):
        hour = int(match["hour"])
        minute = int((match["minute"] or match["japanese"] or "0").replace("半", "30"))
        if not (half := match["before"] or match["after"]) and hour < 48:
            return hour * 60 + minute
        if half and hour < 24:
            afternoon = half == "午後" or half[0] == "p" or hour > 12
            return (hour % 12 + 12 * afternoon) * 60 + minute
    raise CellError(Message("“%(value)s” is not a time such as 09:30.", value=shorten(value)))


def _is_range(text: str) -> bool:
    """09:00-10:00 is a range, whereas 09:00:00-05:00 has an offset from UTC."""
    return "-" in text and text.partition("-")[0].count(":") < 2


def to_span(value: Value) -> tuple[int, int | None]:
    """A time, or two such as 10:05-11:05."""
    time = split_moment(value)[1] if readings(value) else value
    try:
        return to_clock(time), None
    except CellError:
        if len(parts := _TO.split(plain(time).lower())) != 2:
            raise
    start = to_clock(parts[0])
    if not parts[1].strip():
        return start, None
    end = to_clock(parts[1])
    # In "1:00-2:30 pm" and "午後1時~2時", one mark serves both times.
    if "p" in parts[1] and "m" not in parts[0] and start + DAY // 2 < end:
        start += DAY // 2
    if "m" not in parts[1] and end < start < end + DAY // 2 and end < DAY // 2 - 60:
        end += DAY // 2
    return start, end_after(start, end)


def end_after(start: int, end: int) -> int:
    """An end in the small hours belongs to the night after the start."""
    if end > start:
        return end
    if 0 < end + DAY - start <= DAY // 2:
        return end + DAY
    raise CellError(
        Message(
            "The end, %(end)s, is not after the start, %(start)s.",
            end=from_clock(end),
            start=from_clock(start),
        )
    )


def from_clock(minutes: int) -> str:
    return "{:02}:{:02}".format(*divmod(minutes, 60))


def to_moment(value: Value, order: str = "") -> dt.datetime:
    """A date with a time; a date alone is its midnight."""
    midnight = dt.datetime.combine(to_date(value, order), dt.time())
    return midnight + dt.timedelta(minutes=to_clock(value) if split_moment(value)[1] else 0)
