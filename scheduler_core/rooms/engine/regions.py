"""Some rooms and the parts in them, as a small problem of their own. All else stays put."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_array

from scheduler_core.rooms.engine.encoding import Layout, nearby, pair_weights
from scheduler_core.rooms.engine.model import NOWHERE, Model
from scheduler_core.search.arrays import Numbers


class Region:
    """`parts` and `stretches` give the venue's number for each of the region's."""

    def __init__(self, venue: Model, whole: Layout, rooms: Numbers) -> None:
        self.whole = whole
        self.stretches = np.flatnonzero(np.isin(venue.room, rooms))
        self.parts = np.flatnonzero(np.isin(whole.stretch, self.stretches))
        self.layout = Layout(
            np.searchsorted(self.stretches, whole.stretch[self.parts]), whole.length[self.parts]
        )
        self.model = self._model(venue, rooms)

    def put_back(self, layout: Layout) -> Layout:
        stretch, length = self.whole.stretch.copy(), self.whole.length.copy()
        stretch[self.parts], length[self.parts] = self.stretches[layout.stretch], layout.length
        return Layout(stretch, length)

    def _model(self, venue: Model, rooms: Numbers) -> Model:
        parts, stretches, count = self.parts, self.stretches, len(self.parts)
        own_part = _renumbering(parts, len(venue.size))
        own_room = _renumbering(rooms, len(venue.room_size))
        ones, others = own_part[owners(venue)], own_part[venue.other]
        inner = (ones != NOWHERE) & (others != NOWHERE)
        leaving = (ones != NOWHERE) & (others == NOWHERE)
        ends = ones[leaving], venue.room[self.whole.stretch[venue.other[leaving]]]
        out, back = (
            csr_array((weights[leaving], ends), (count, len(venue.room_size)))
            for weights in (venue.weight_out, venue.weight_in)
        )
        ways, room = venue.way_out[np.ix_(rooms, rooms)], own_room[venue.room[stretches]]
        open_stretches = int(np.searchsorted(stretches, venue.open_stretches))
        sibling = own_part[venue.sibling[parts]]
        ones, others = ones[inner], others[inner]
        return Model(
            blocks=venue.blocks,
            room_price=venue.room_price,
            size=venue.size[parts],
            home=own_room[venue.home[parts]],
            sibling=np.where(sibling == NOWHERE, np.arange(count), sibling),
            former_room=own_room[venue.former_room[parts]],
            former_first=venue.former_first[parts],
            move_price=venue.move_price,
            movable=np.flatnonzero(self.layout.stretch < open_stretches),
            open_stretches=open_stretches,
            room=room,
            begins=venue.begins[stretches],
            capacity=venue.capacity[stretches],
            nearby=nearby(ways, room, open_stretches),
            room_size=venue.room_size[rooms],
            way_out=ways,
            way_in=ways.T,
            round_trip=ways + ways.T,
            symmetric=venue.symmetric,
            edges=np.searchsorted(ones, np.arange(count + 1)),
            other=others,
            weight_out=venue.weight_out[inner],
            weight_in=venue.weight_in[inner],
            rows=venue.rows[inner],
            apart=venue.apart[inner],
            most_apart=venue.most_apart,
            pair_weight=pair_weights(
                count, ones, others, (venue.weight_out + venue.weight_in)[inner]
            ),
            outside=out @ venue.way_in[:, rooms] + back @ venue.way_out[:, rooms],
        )


def owners(model: Model) -> Numbers:
    """The part at which each edge begins."""
    return np.repeat(np.arange(len(model.size)), np.diff(model.edges))


def _renumbering(kept: Numbers, count: int) -> Numbers:
    """New numbers by old ones. The extra last entry takes NOWHERE to itself."""
    numbers = np.full(count + 1, NOWHERE)
    numbers[kept] = np.arange(len(kept))
    return numbers
