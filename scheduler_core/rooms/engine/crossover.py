"""A new layout from two good ones."""

from __future__ import annotations

import numpy as np

from scheduler_core.rooms.engine.encoding import Layout
from scheduler_core.rooms.engine.model import NOWHERE, Model


def crossover(model: Model, one: Layout, other: Layout, random: np.random.Generator) -> Layout:
    """The stretches around a random room are filled as in `one`, and the rest as in `other`.

    A part that neither side places is left as a gap.
    """
    distance = model.round_trip[random.integers(len(model.room_size))][model.room]
    nearest = np.lexsort((random.random(len(distance)), distance))
    inside = np.zeros(len(distance), bool)
    inside[nearest[: round(len(distance) * random.uniform(0.3, 0.7))]] = True
    outer = np.where(inside[other.stretch], NOWHERE, other.stretch)
    return Layout(np.where(inside[one.stretch], one.stretch, outer), one.length)
