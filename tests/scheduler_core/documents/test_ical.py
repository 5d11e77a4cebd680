import datetime as dt
from dataclasses import replace

import pytest
from icalendar import Calendar

from scheduler_core.documents.ical import Entry, write_calendar
from tests.scheduler_core.documents.reading import AWKWARD, calendar_events

TALK = Entry("talk 1", "A talk", dt.datetime(2027, 3, 27, 9), dt.datetime(2027, 3, 27, 10))


def test_nine_o_clock_stays_nine_over_a_daylight_saving_change():
    day = dt.timedelta(days=1)
    later = replace(TALK, key="talk 2", start=TALK.start + day, end=TALK.end + day)
    data = write_calendar("C", "Europe/Berlin", [TALK, later])
    assert b"DTSTART;TZID=Europe/Berlin:20270328T090000" in data
    # A reader that knows no zones has only the file's own description of this one.
    described = Calendar.from_ical(data).timezones[0].to_tz(lookup_tzid=False)
    starts = [event.start.replace(tzinfo=described) for event in calendar_events(data)]
    assert [start.astimezone(dt.UTC).hour for start in starts] == [8, 7]


@pytest.mark.parametrize(
    ("zone", "line"),
    [
        ("", "DTSTART:20270327T090000"),
        ("GMT+9", "DTSTART;TZID=Etc/GMT-9:20270327T090000"),
        ("UTC+5:30", "DTSTART:20270327T033000Z"),
    ],
)
def test_zones_that_are_not_iana_names(zone, line):
    assert line in write_calendar("C", zone, [TALK]).decode().splitlines()


def test_a_uid_follows_the_event_and_the_key_alone():
    def uid(entry, scope="one"):
        return calendar_events(write_calendar("C", "UTC", [entry], scope))[0]["uid"]

    assert uid(replace(TALK, title="New", start=dt.datetime(2027, 3, 27, 8))) == uid(TALK)
    assert len({uid(TALK), uid(TALK, "other"), uid(replace(TALK, key="talk 2"))}) == 3


def test_whole_days_include_the_last():
    entry = Entry("w", "Workshop", dt.date(2027, 4, 5), dt.date(2027, 4, 7))
    assert b"DTEND;VALUE=DATE:20270408" in write_calendar("C", "Asia/Tokyo", [entry])


@pytest.mark.parametrize("title", [*AWKWARD, "x\nEND:VEVENT\nBEGIN:VEVENT", "講演" * 60])
def test_text_stays_text(title):
    data = write_calendar(title, "UTC", [replace(TALK, title=title + "\x00")])
    assert [event["summary"] for event in calendar_events(data)] == [title]
