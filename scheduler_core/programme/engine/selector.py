"""Which moves to try how often: more of the time goes to those that lately lowered the cost."""

from __future__ import annotations

import numpy as np

from scheduler_core.programme.engine import anneal as moves
from scheduler_core.programme.engine.model import NONE, Model
from scheduler_core.search.bundle import Ints2

_ENTRIES = 2000
_MEMORY = 0.7
# The most that success or failure can multiply or divide a move's share by.
_SWING = 3.0


def new_record() -> Ints2:
    return np.zeros((3, len(moves.MOVES)), np.int64)


class MoveSelector:
    """`moves` lists each kind of move as often as it should be drawn."""

    def __init__(self, m: Model) -> None:
        choices = (np.diff(m.rank_start) != 1).any()
        order_matters = m.has_repeats or m.has_pauses or m.has_anchors or m.in_minutes
        shares = {
            moves.TRADE: 120 if m.has_relatedness else 40 if m.in_minutes else 8,
            moves.REORDER: 20 if m.has_boards else 3 if order_matters else 0.3,
            moves.REJOIN: 3 * bool(m.has_anchors or (m.successor != NONE).any()),
            moves.SPLIT_SESSION: 1,
            moves.EJECT: 6 if choices else 1,
            moves.RESTREAM: 2 if choices else 0.5,
            moves.FOLLOW_LINK: 6 * bool(len(m.link_paper)),
            moves.SWAP_SESSIONS: 20,
            moves.SWAP_ROOMS: 6,
            moves.SWAP_RUNS: 10,
            moves.SLIDE: 6,
            moves.SWAP_BLOCKS: 3,
            moves.RESIZE: 10,
            moves.LIFT_STREAMS: 10,
            moves.DISPLACE: 16,
        }
        self._shares = np.array([shares[move] for move in moves.MOVES], float)
        self._record = np.array([[1.0], [100.0], [0.01]]).repeat(len(moves.MOVES), axis=1)
        self.learn(new_record())

    def learn(self, record: Ints2) -> None:
        self._record = _MEMORY * self._record + record
        tries, work, falls = self._record + np.array([[0.1], [10.0], [0.1]])
        success = np.sqrt(falls / work / (falls.sum() / work.sum()))
        often = self._shares * np.clip(success, 1 / _SWING, _SWING) * tries / work
        self.moves = np.repeat(moves.MOVES, np.ceil(_ENTRIES * often / often.sum()).astype(int))
