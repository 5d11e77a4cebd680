"""Every rule of the roster, with its default weight."""

from __future__ import annotations

from scheduler_core.messages import Message
from scheduler_core.rules import Rule

OVERLAP = Rule("overlap", Message("One person has two jobs at the same time"), hard=True)
MUST_WISH = Rule("must", Message("A person does not have a job that they must have"), hard=True)
OPEN_PLACE = Rule("open place", Message("A job has too few people"), hard=True)
OVERSTAFFED = Rule("overstaffed", Message("A job has too many people"), hard=True)
PIN = Rule("pin", Message("A person is not on a job that they are pinned to"), hard=True)
# These count only where their setting is given.
WALKING = Rule("walking", Message("Too little time to walk between two jobs"), hard=True)
LONG_DAY = Rule("long day", Message("A person works too many hours in a day"), hard=True)
NO_REST = Rule("no rest", Message("A person has too short a rest"), hard=True)
NO_MEAL = Rule("no meal", Message("A person has no meal break"), hard=True)
STRICT_TAGS = Rule("strict tags", Message("A person lacks a tag that the job requires"), hard=True)
STRICT_AVAILABILITY = Rule(
    "strict availability", Message("A job falls when the person is unavailable"), hard=True
)

UNAVAILABLE = Rule("unavailable", Message("A job falls when the person is unavailable"), 10)
MISSING_TAG = Rule("missing tag", Message("A person lacks a tag that the job requires"), 9)
COVER = Rule("cover", Message("Too few people of a team are kept free"), 7)
DAYS_RUNNING = Rule("days running", Message("A tiring kind of job falls on two days running"), 7)
REPEATED_KIND = Rule("repeated kind", Message("A person who wants variety repeats a job"), 6)
OVER_MAX = Rule("over max jobs", Message("A person has more jobs than their maximum"), 3)
# The weight is for all the wishes together.
PREFER_WISH = Rule("prefer", Message("A preferred job is not given"), 100)
# Any weight but "off" makes this the tie-break between rosters of equal cost.
UNEVEN_HOURS = Rule("uneven hours", Message("Hours are uneven (only breaks ties)"))
# Counts only while planning again.
STABILITY = Rule("stability", Message("Planning again takes a job from a person"), 2)

LIMITS = (WALKING, LONG_DAY, NO_REST, NO_MEAL, STRICT_TAGS, STRICT_AVAILABILITY)
HARD_RULES = (OVERLAP, MUST_WISH, OPEN_PLACE, OVERSTAFFED, PIN, *LIMITS)
SOFT_RULES = (
    UNAVAILABLE,
    MISSING_TAG,
    COVER,
    DAYS_RUNNING,
    REPEATED_KIND,
    OVER_MAX,
    PREFER_WISH,
    UNEVEN_HOURS,
    STABILITY,
)
RULES = HARD_RULES + SOFT_RULES
