from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from scheduler_core.rooms.engine.encoding import Encoding, Layout
from scheduler_core.rooms.engine.symmetry import aligned_with, mirrors
from scheduler_core.rooms.problem import Cluster, Distances, Pin, Problem, Room
from scheduler_core.rooms.problem.facts import Facts
from tests.scheduler_core.rooms.cases import with_cluster


def floor(width, depth):
    places = {f"{x}-{y}": (x, y) for x, y in product(range(width), range(depth))}
    distances = tuple(
        Distances(name, {to: abs(x - u) + abs(y - v) for to, (u, v) in places.items()})
        for name, (x, y) in places.items()
    )
    return Problem((Cluster("A", 1), Cluster("B", 1)), (), tuple(map(Room, places)), distances)


def model_of(problem):
    return Encoding(Facts(problem)).model


@pytest.mark.parametrize(("width", "depth", "count"), [(1, 1, 1), (1, 5, 2), (3, 4, 4), (4, 4, 8)])
def test_a_floor_has_the_symmetries_of_its_shape(width, depth, count):
    images = mirrors(model_of(floor(width, depth)))
    assert len(images) == len(np.unique(images, axis=0)) == count


def test_a_pin_or_a_larger_room_breaks_them():
    plain = floor(3, 4)
    uneven = replace(plain, rooms=(replace(plain.rooms[0], size=3), *plain.rooms[1:]))
    pinned = with_cluster(plain, "A", pinned=(Pin("0-0"),))
    assert [len(mirrors(model_of(own))) for own in (uneven, pinned)] == [1, 1]


def test_a_layout_is_turned_to_face_another():
    model, lengths = model_of(floor(3, 4)), np.ones(2, np.int64)
    corner, opposite = Layout(np.array([0, 1]), lengths), Layout(np.array([11, 9]), lengths)
    assert aligned_with(model, mirrors(model), opposite, corner).stretch.tolist() == [0, 2]
