"""The arrays of whole numbers that searches are built from."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int64]


def ints(values: Iterable[int]) -> Numbers:
    return np.fromiter(values, np.int64)


def zeros(*shape: int) -> Numbers:
    return np.zeros(shape, np.int64)


def offsets(lengths: Iterable[int]) -> Numbers:
    return np.cumsum(ints([0, *lengths]))


def ragged(rows: Iterable[Iterable[int]]) -> tuple[Numbers, Numbers]:
    """`starts` and `values`, where row n is `values[starts[n]:starts[n + 1]]`."""
    lists = [list(row) for row in rows]
    return offsets(map(len, lists)), ints(chain.from_iterable(lists))
