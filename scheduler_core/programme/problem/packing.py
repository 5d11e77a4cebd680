"""Lengths into sessions of a given size."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable


def pack(lengths: Iterable[int], size: int) -> Counter[int]:
    """Fill sessions of `size` by best fit, longest first. Counts them by what is left."""
    left: Counter[int] = Counter()
    for length in sorted((min(length, size) for length in lengths), reverse=True):
        space = min((space for space, n in left.items() if n and space >= length), default=None)
        if space is None:
            space = size
        else:
            left[space] -= 1
        left[space - length] += 1
    return left


def fillable(size: int, lengths: Iterable[int]) -> int:
    """The most of `size` that whole talks of these lengths, in any number, can fill."""
    reached, mask = 1, (2 << size) - 1
    for length in set(lengths):
        while 0 < length <= size:
            reached, length = (reached | reached << length) & mask, 2 * length
    return reached.bit_length() - 1


def least_sessions(lengths: Iterable[int], size: int) -> int:
    own = [min(length, size) for length in lengths]
    most = fillable(size, own)
    return max(-(-sum(own) // most), sum(2 * length > size for length in own)) if most else 0


def fill(lengths: Counter[int], size: int) -> Counter[int]:
    """The talks that go into one session, longest first."""
    taken: Counter[int] = Counter()
    for length in sorted(filter(None, lengths), reverse=True):
        taken[length] = min(lengths[length], (size - load(taken)) // length)
    return +taken


def load(lengths: Counter[int]) -> int:
    return sum(length * count for length, count in lengths.items())
