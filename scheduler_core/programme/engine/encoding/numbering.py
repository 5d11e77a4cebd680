"""The numbers that stand for a problem's records."""

from __future__ import annotations

from scheduler_core.programme.engine.families import Families
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Session


class Numbering:
    def __init__(self, facts: Facts) -> None:
        self.facts, self.families = facts, Families(facts)
        self.papers = list(facts.presentations.values())
        self.paper = {paper: n for n, paper in enumerate(facts.presentations)}
        self.topic = {topic: n for n, topic in enumerate(facts.topics)}
        self.cells = [(block, room) for block in facts.blocks for room in facts.rooms]
        self.cell = {cell: n for n, cell in enumerate(self.cells)}
        # The first family has every topic, so that any session's topic has a stream.
        streams = [(topic, 0) for topic in (*facts.topics, "")]
        streams += ((t, self.families.of[own.id]) for own in self.papers for t in (*own.topics, ""))
        self.stream = {stream: n for n, stream in enumerate(dict.fromkeys(streams))}
        with_room_wish = dict.fromkeys(w.paper for w in facts.problem.wishes if w.paper and w.room)
        self.room_row = {paper: row for row, paper in enumerate(with_room_wish, 1)}

    def stream_of(self, session: Session) -> int:
        topic = session.topic if session.topic in self.topic and self.facts.topics_bind else ""
        family = self.families.of_session(session.papers) if len(self.families.blocks) > 1 else 0
        return self.stream.get((topic, family), self.stream[topic, 0])
