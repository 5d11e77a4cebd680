"""Random problems and plans that use every field, with awkward text."""

import datetime as dt

from hypothesis import strategies as st

from scheduler_core.programme import problem as model
from scheduler_core.programme.plan import Plan, Session
from scheduler_core.programme.rules.catalogue import RULES

PIECES = [
    "Ann",
    "é",
    "山田",
    " ",
    ";",
    ",",
    "(",
    ")",
    '"',
    "\\",
    "=1+",
    "<r>",
    "</r>",
    "_x000D_",
    "NA",
    " and ",
]
LINE = st.lists(st.sampled_from(PIECES), max_size=4).map("".join).map(str.strip)
NAME = LINE.filter(bool)
EMAIL = st.sampled_from(["", "a@example.org", "b@example.org"])
TOPICS = ["Law, Justice", "a; b", "最適化"]
BLOCKS, ROOMS, IDS = ["1A", "2"], ["Hall, east", "101"], ["007", "P2", "3", "=4"]
DAY = dt.date(2027, 4, 5)
EXTRA = st.dictionaries(
    st.sampled_from(["Remark", "Decision", "start", "extra: x"]), NAME, max_size=2
)


def some(items, most=2):
    items = st.sampled_from(items) if isinstance(items, list) else items
    return st.lists(items, max_size=most, unique_by=repr).map(tuple)


def build(kind, *fixed, **fields):
    return st.builds(kind, *map(st.just, fixed), **fields)


def one_or_none(strategy):
    return st.none() | strategy


PERIODS = some([*BLOCKS, str(DAY)])
PIN = st.builds(
    model.Pin, st.sampled_from(BLOCKS), st.sampled_from(ROOMS), one_or_none(st.integers(1, 2))
)


def paper(i):
    return build(
        model.Paper,
        i,
        title=NAME,
        authors=some(st.builds(model.Person, NAME, LINE, EMAIL), 3),
        speaker=LINE,
        email=EMAIL,
        topics=some(TOPICS),
        keywords=some(NAME),
        abstract=st.lists(NAME, max_size=2).map("\n".join),
        slots=st.integers(1, 3),
        after=st.sampled_from(["", *IDS]),
        before=st.sampled_from(["", *IDS]),
        unavailable=PERIODS,
        time_zone=st.sampled_from(["", "UTC+2"]),
        order=st.integers(0, 3),
        attendees=some(NAME),
        withdrawn=st.booleans(),
        pin=one_or_none(PIN),
        extra=EXTRA,
    )


def block(i, start):
    return build(
        model.Block,
        i,
        DAY,
        start,
        start + 90,
        slots=st.integers(1, 7),
        max_slots=st.integers(0, 8),
        posters=st.booleans(),
        extra=EXTRA,
    )


COUNT = st.integers(0, 60)
PROBLEMS = build(
    model.Problem,
    papers=st.tuples(*map(paper, IDS)),
    topics=some(build(model.Topic, TOPICS[0], chairs=some(NAME), extra=EXTRA), 1),
    blocks=st.tuples(block(BLOCKS[0], 0), block(BLOCKS[1], 1400)),
    rooms=st.tuples(
        *(
            build(model.Room, r, seats=one_or_none(COUNT), closed=PERIODS, extra=EXTRA)
            for r in ROOMS
        )
    ),
    fixed_items=some(
        build(
            model.FixedItem,
            "Dinner",
            DAY,
            1200,
            1500,
            room=st.sampled_from(["", *ROOMS]),
            place=LINE,
            extra=EXTRA,
        )
    ),
    chairs=some(
        build(
            model.Chair,
            name=NAME,
            affiliation=LINE,
            email=EMAIL,
            topics=some(TOPICS),
            unavailable=PERIODS,
            max_sessions=one_or_none(COUNT),
            extra=EXTRA,
        )
    ),
    similar_topics=some(build(model.SimilarTopics, *TOPICS[:2], strength=st.integers(0, 11))),
    wishes=some([model.Wish(0, paper="007", block="2"), model.Wish(5, topic="a; b", room="101")]),
    closeness=some(st.builds(model.Closeness, NAME, NAME, st.sampled_from([0.0, 0.125, 0.3, 1.0]))),
    settings=build(
        model.Settings,
        name=LINE,
        time_zone=st.sampled_from(["", "Asia/Tokyo"]),
        affiliation_limit=COUNT,
        shortest_break=COUNT,
        longest_break=COUNT,
        shortest_lunch=COUNT,
        empty_sessions_last=st.booleans(),
        good_hours=st.just((570, 1290)),
        waking_hours=st.just((0, 1440)),
        awkward_penalty=COUNT,
        night_penalty=COUNT,
        pauses=st.booleans(),
        weights=st.dictionaries(
            st.sampled_from([r.id for r in RULES]), COUNT | st.sampled_from(["off", "medium"])
        ),
        extra=st.dictionaries(st.sampled_from(["colour", "name"]), NAME),
    ),
)


@st.composite
def plans(draw):
    order = draw(st.permutations(IDS))
    sessions = (
        build(
            Session,
            block,
            room,
            tuple(papers),
            topic=st.sampled_from(TOPICS),
            title=LINE,
            chair=LINE,
            title_pinned=st.booleans(),
            chair_pinned=st.booleans(),
        )
        for block, room, papers in zip(BLOCKS, ROOMS, (order[:2], order[2:3]), strict=True)
    )
    return Plan(
        tuple(map(draw, sessions)),
        draw(st.dictionaries(st.sampled_from(order[:3]), st.integers(1, 2))),
    )
