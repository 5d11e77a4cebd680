"""Small random problems in which every rule has something to say."""

import datetime as dt
from dataclasses import replace
from itertools import permutations, product
from random import Random

from scheduler_core.programme.problem import (
    PAIR_RULES,
    PAIR_STRENGTHS,
    Block,
    FixedItem,
    Format,
    Pair,
    Paper,
    Person,
    PersonRecord,
    Pin,
    Problem,
    Room,
    Settings,
    SimilarTopics,
    Topic,
    Wish,
)
from scheduler_core.programme.problem.plan import Plan, Session

DAY = dt.date(2030, 5, 14)
WORDS = "graph neural parsing auction robot vision logic speech privacy quantum".split()  # noqa: SIM905
ZONES = ["", "", "Asia/Tokyo", "America/Chicago", "GMT-2"]


def tangled(seed, papers=24, blocks=5, rooms=3, pins=True, weights=None):
    random = Random(seed)
    grid = _blocks(random, blocks)
    ids, room_names = [b.id for b in grid], [f"R{n}" for n in range(rooms)]
    topics = [f"T{n}" for n in range(random.randint(1, 1 + papers // 6))]
    people = [Person(f"Person {n}", f"Home {n % 3}") for n in range(papers)]
    # Some may be an earlier person under another spelling.
    people[3::4] = [Person(f"Persön {n - 3}", f"Home {n % 3}") for n in range(3, papers, 4)]
    names = [person.name for person in people]

    def some(values, chance, most=2):
        count = random.randint(1, min(most, len(values)))
        return tuple(random.sample(values, count)) if random.random() < chance else ()

    def paper(n):
        pin = Pin(random.choice(ids), random.choice(room_names), random.choice([None, 1, 2]))
        return Paper(
            f"P{n}",
            " ".join(random.sample(WORDS, 3)),
            some(people, 0.95, 3),
            topics=some(topics, 0.85),
            slots=random.choice([1, 1, 1, 1, 2]),
            after=f"P{n - 1}" if random.random() < 0.2 else "",
            unavailable=some([*ids, str(DAY)], 0.2),
            time_zone=random.choice(ZONES),
            order=random.choice([0, 0, 0, 1, 2, 3]) * (seed % 2),
            attendees=some(names, 0.3),
            pin=pin if pins and random.random() < 0.06 else None,
        )

    def wish():
        kinds = {
            "paper": f"P{random.randrange(papers)}",
            "topic": random.choice(topics),
            "block": random.choice(ids),
            "room": random.choice(room_names),
        }
        pair = random.choice(
            ["paper block", "paper room", "topic block", "topic room", "block room"]
        )
        return Wish(random.randint(1, 5), **{kind: kinds[kind] for kind in pair.split()})

    return Problem(
        papers=tuple(paper(n) for n in range(papers)),
        topics=tuple(Topic(name, some(names[:4], 0.6)) for name in topics),
        blocks=tuple(grid),
        rooms=(Room("R0"), *(Room(name, closed=some(ids, 0.4, 1)) for name in room_names[1:])),
        fixed_items=(FixedItem("Plenary", grid[0].date, grid[0].end + 5, grid[0].end + 9),),
        similar_topics=tuple(SimilarTopics(*random.choices(topics, k=2), 2) for _ in topics),
        wishes=tuple(wish() for _ in range(papers // 2)),
        settings=Settings(
            time_zone="Europe/Paris",
            affiliation_limit=random.choice([0, 1, 2]),
            empty_sessions_last=random.random() < 0.5,
            pauses=random.random() < 0.4,
            weights=weights or {},
        ),
    )


def _blocks(random, count):
    blocks, date, start = [], DAY, 540
    for n in range(count):
        slots, minutes = random.randint(2, 4), random.choice([50, 60, 75])
        most, posters = slots + random.choice([0, 1, 1]), random.random() < 0.1
        blocks.append(Block(f"B{n}", date, start, start + minutes, slots, most, posters))
        start += minutes + random.choice([0, 5, 15, 15, 60])
        if random.random() < 0.25:
            date, start = date + dt.timedelta(1), 540
    return blocks


def whole_tangle(seed, **options):
    """A tangle with formats, minutes, posters, groups, tracks, pairs and overlapping blocks."""
    given, random = tangled(seed, **options), Random(-seed)
    rooms, ids = [room.name for room in given.rooms], [paper.id for paper in given.papers]
    authors = [author for paper in given.papers for author in paper.authors] or [Person("Nobody")]
    formats = (
        Format("Long", minutes=25, mixes_with=("Short",)),
        Format("Short", minutes=random.choice([0, 10])),
        Format("Flash", minutes=5),
        Format("Poster", "poster"),
        Format("Demo", "poster", mixes_with=random.choice([(), ("Poster",)])),
    )
    mixes = [(), *[("Long",), ("Short",), ("Poster", "Long")] * 2, ("Flash", "Poster"), ("Demo",)]

    def paper(own):
        joint = [replace(a, affiliation=f"{a.affiliation}/Home 0") for a in own.authors]
        return replace(
            own,
            authors=tuple(joint) if random.random() < 0.2 else own.authors,
            attendees=own.attendees if seed % 3 else (),
            formats=random.choice(mixes),
            minutes=random.choice([0, 0, 0, 0, 17]),
            group=random.choice(["", "", "", "", "G", "H"]),
            track=random.choice(["", "", "", "Industry"]),
            award=random.choice(["", "", "Best"]),
        )

    def block(number, own):
        shift = random.choice([0, 0, -40])
        return replace(
            own,
            start=own.start + shift,
            end=own.end + shift,
            posters=number % 3 == 2,
            rooms=tuple(random.sample(rooms, len(rooms) // 2 + 1)) if shift else (),
            formats=random.choice([(), (), (), ("Long", "Poster")]),
            **({"slots": 0, "max_slots": 0} if random.random() < 0.6 else {}),
        )

    blocks = [block(number, own) for number, own in enumerate(given.blocks)]
    panel = blocks[-1].date, blocks[-1].start + 20, blocks[-1].start + 40
    return replace(
        given,
        formats=formats,
        papers=tuple(map(paper, given.papers)),
        blocks=tuple(sorted(blocks, key=lambda own: (own.date, own.start))),
        rooms=tuple(
            replace(room, seats=random.choice([None, 20, 60]), boards=random.choice([None, 3, 6]))
            for room in given.rooms
        ),
        fixed_items=(
            FixedItem("Panel", *panel, "Foyer", people=tuple(random.choices(authors, k=5))),
        ),
        people=(
            PersonRecord(
                authors[0].name, (authors[-1].name,), unavailable=("2030-05-14 09:30-10:30",)
            ),
        ),
        pairs=tuple(
            Pair(*random.choices(ids, k=2), rule, random.choice(PAIR_STRENGTHS))
            for rule in PAIR_RULES * 2
        ),
        settings=replace(given.settings, attendance=100, spread=seed % 2 == 0),
    )


def every_plan(facts):
    cells, ids = sorted(facts.open_cells), list(facts.presentations)
    for homes in product(cells, repeat=len(ids)):
        choices = []
        for cell in set(homes):
            own = [i for i, home in zip(ids, homes, strict=True) if home == cell]
            topics = {topic for i in own for topic in facts.presentations[i].topics} or {""}
            choices.append([Session(*cell, o, t) for o in permutations(own) for t in topics])
        yield from (Plan(sessions) for sessions in product(*choices))
