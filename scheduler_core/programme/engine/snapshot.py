"""A programme as a few arrays, and the way from there to a plan."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from scheduler_core.programme.engine.encoding import Encoding
from scheduler_core.programme.engine.state import State
from scheduler_core.programme.problem.lengths import load_of, step_of
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.search.bundle import Ints, Ints2


class Snapshot(NamedTuple):
    """In the order of `load`'s arguments."""

    stream: Ints
    count: Ints  # type: ignore[assignment]
    papers: Ints2
    pause: Ints


def snapshot_of(state: State) -> Snapshot:
    kept = state.kept
    return Snapshot(kept.stream.copy(), kept.count.copy(), kept.papers.copy(), kept.pause.copy())


def plan_of(encoding: Encoding, snapshot: Snapshot) -> Plan:
    m, topics = encoding.model, [topic for topic, _ in encoding.stream]
    sessions, pauses = [], {}
    for cell in np.flatnonzero(snapshot.count):
        row = snapshot.papers[cell, : snapshot.count[cell]]
        ids = tuple(encoding.papers[paper].id for paper in row)
        sessions.append(Session(*encoding.cells[cell], ids, topics[snapshot.stream[cell]]))
        if not snapshot.pause[row].any():
            continue
        block = encoding.facts.blocks[sessions[-1].block]
        load = sum(load_of(encoding.papers[paper], block) for paper in row)
        spare = (int(m.usual_load[cell]) - load) // step_of(block)
        for paper, wanted in zip(ids, snapshot.pause[row].tolist(), strict=True):
            if (pause := min(wanted, spare)) > 0:
                pauses[paper] = pause
                spare -= pause
    return Plan(tuple(sessions), pauses)


def snapshot_from(encoding: Encoding, plan: Plan) -> Snapshot:
    """For a plan that places no paper twice, within the model's width."""
    m, cells = encoding.model, len(encoding.cells)
    snapshot = Snapshot(
        np.full(cells, -1),
        np.zeros(cells, np.int64),
        np.zeros((cells, m.width), np.int64),
        np.array([m.has_pauses * plan.pauses.get(paper, 0) for paper in encoding.paper], np.int64),
    )
    for session in (session for session in plan.sessions if session.papers):
        cell = encoding.cell[session.cell]
        snapshot.stream[cell] = encoding.stream_of(session)
        snapshot.count[cell] = len(session.papers)
        snapshot.papers[cell, : len(session.papers)] = [encoding.paper[i] for i in session.papers]
    return snapshot
