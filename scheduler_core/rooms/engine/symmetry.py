"""Mirror images of a venue.

A layout and its mirror image cost the same but have no room in common, so crossing them as they
stand gives a nearly random layout.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from scheduler_core.rooms.engine.encoding import Layout
from scheduler_core.rooms.engine.model import NOWHERE, Model
from scheduler_core.search.arrays import Numbers

_MOST_MIRRORS = 16
# In comparisons of two distances: about 50 ms.
_MOST_WORK = 20_000_000


def mirrors(model: Model) -> Numbers:
    """Some permutations of the stretches that keep every distance and size, one in each row."""
    ways, count = model.way_out[np.ix_(model.room, model.room)], len(model.room)
    found = [np.arange(count)]
    if (model.home != NOWHERE).any():
        return np.array(found)
    traits = np.c_[np.sort(ways, axis=1), model.capacity, model.room_size[model.room]]
    kind = np.unique(traits, axis=0, return_inverse=True)[1]
    # Each entry says which stretches each one may still stand for, and the next choice to try.
    pending = [(kind[:, None] == kind, 0, image) for image in np.flatnonzero(kind == kind[0])]
    for _ in range(min(4 * count, _MOST_WORK // count**2)):
        if not pending or len(found) == _MOST_MIRRORS:
            break
        images, own, image = pending.pop()
        images = images & (ways[own][:, None] == ways[image])
        images[own] = images[:, image] = False
        images[own, image] = True
        choices, chosen = images.sum(axis=1), images.argmax(axis=1)
        if choices.min() and choices.max() > 1:
            own = int(np.argmax(choices > 1))
            pending += [(images, own, image) for image in np.flatnonzero(images[own])]
        elif choices.min() and _is_mirror(ways, chosen):
            found.append(chosen)
    return np.array(found)


def _is_mirror(ways: NDArray[np.float64], images: Numbers) -> bool:
    same = np.arange(len(ways))
    is_new = np.array_equal(np.sort(images), same) and not np.array_equal(images, same)
    return is_new and np.array_equal(ways[np.ix_(images, images)], ways)


def aligned_with(model: Model, images: Numbers, layout: Layout, example: Layout) -> Layout:
    """That mirror image of `layout` whose parts lie nearest to where `example` has them."""
    turned = images[:, layout.stretch]
    apart = model.round_trip[model.room[turned], model.room[example.stretch]].sum(axis=1)
    return Layout(turned[apart.argmin()], layout.length)
