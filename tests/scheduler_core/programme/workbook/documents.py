"""Random problems and plans that use every field, with awkward text."""

import datetime as dt
import random

from scheduler_core.programme import problem as model
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.rules.catalogue import SOFT_RULES

PIECES = [*'é ;,()"\\', "Ann", "山田", "=1+", "<r>", "</r>", "_x000D_", "NA", " and "]
EMAILS = ["", "a@example.org", "b@example.org"]
TOPICS = ["Law, Justice", "a; b", "最適化"]
BLOCKS, ROOMS, IDS = ["1A", "2"], ["Hall, east", "101"], ["007", "P2", "3", "=4"]
DAY = dt.date(2027, 4, 5)
PERIODS = [*BLOCKS, str(DAY)]


class Chance(random.Random):
    def line(self):
        return "".join(self.choices(PIECES, k=self.randrange(5))).strip()

    def name(self):
        return self.line() or "x"

    def flag(self):
        return self.random() < 0.5

    def number(self):
        return self.randrange(12)

    def maybe(self, value):
        return value if self.flag() else None

    def some(self, items):
        return tuple(self.sample(items, self.randrange(3)))

    def several(self, make):
        return tuple(make() for _ in range(self.randrange(3)))

    def extra(self):
        return {key: self.name() for key in self.some(["Remark", "Decision", "name", "extra: x"])}

    def person(self):
        return self.name(), self.line(), self.choice(EMAILS)

    def paper(self, i):
        pin = model.Pin(self.choice(BLOCKS), self.choice(ROOMS), self.choice([None, 1, 2]))
        return model.Paper(
            i,
            self.name(),
            self.several(lambda: model.Person(*self.person())),
            speaker=self.line(),
            email=self.choice(EMAILS),
            topics=self.some(TOPICS),
            keywords=self.several(self.name),
            abstract="\n".join(self.several(self.name)),
            slots=self.randint(1, 3),
            after=self.choice(["", *IDS]),
            before=self.choice(["", *IDS]),
            unavailable=self.some(PERIODS),
            time_zone=self.choice(["", "UTC+2"]),
            order=self.number(),
            attendees=self.several(self.name),
            withdrawn=self.flag(),
            pin=self.maybe(pin),
            extra=self.extra(),
        )

    def block(self, i, start):
        slots = self.number() + 1, self.number()
        return model.Block(i, DAY, start, start + 90, *slots, self.flag(), self.extra())

    def room(self, name):
        return model.Room(name, self.maybe(self.number()), self.some(PERIODS), self.extra())

    def chair(self):
        duties = self.some(TOPICS), self.some(PERIODS), self.maybe(self.number())
        return model.Chair(*self.person(), *duties, self.extra())

    def fixed_item(self):
        where = self.choice(["", *ROOMS]), self.line()
        return model.FixedItem(self.name(), DAY, 1200, 1500, *where, self.extra())

    def settings(self):
        return model.Settings(
            self.line(),
            self.choice(["", "Asia/Tokyo"]),
            *(self.number() for _ in range(4)),
            empty_sessions_last=self.flag(),
            good_hours=(570, 1290),
            waking_hours=(0, 1440),
            awkward_penalty=self.number(),
            night_penalty=self.number(),
            pauses=self.flag(),
            weights={r.id: self.choice([0, 7, "off", "medium"]) for r in SOFT_RULES if self.flag()},
            extra=self.extra(),
        )

    def problem(self):
        wishes = [model.Wish(0, paper="007", block="2"), model.Wish(5, topic="a; b", room="101")]
        return model.Problem(
            papers=tuple(map(self.paper, IDS)),
            topics=tuple(
                model.Topic(t, self.several(self.name), self.extra()) for t in self.some(TOPICS)
            ),
            blocks=(self.block(BLOCKS[0], 0), self.block(BLOCKS[1], 1400)),
            rooms=tuple(map(self.room, ROOMS)),
            fixed_items=self.several(self.fixed_item),
            chairs=self.several(self.chair),
            similar_topics=self.several(lambda: model.SimilarTopics(*TOPICS[:2], self.number())),
            wishes=self.some(wishes),
            closeness=self.several(lambda: model.Closeness(self.name(), "y", self.number() / 20)),
            settings=self.settings(),
        )

    def session(self, block, room, papers):
        heading = self.choice(TOPICS), self.line(), self.line()
        return Session(block, room, papers, *heading, self.flag(), self.flag())

    def plan(self):
        order = tuple(self.sample(IDS, 3))
        sessions = map(self.session, BLOCKS, ROOMS, (order[:2], order[2:]))
        return Plan(tuple(sessions), dict.fromkeys(self.some(order), 2))
