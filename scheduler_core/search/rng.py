"""Random numbers for kernels: SplitMix64, one stream for each chain."""

from __future__ import annotations

import math

import numpy as np

from scheduler_core.search.bundle import Bundle
from scheduler_core.search.jit import kernel


class Rng(Bundle):
    state: int


def rng_from(random: np.random.Generator) -> Rng:
    return Rng(state=int(random.integers(1 << 62)))


@kernel
def _bits(rng: Rng) -> int:
    """32 random bits."""
    # Unsigned, as the compiler takes it that signed sums never overflow.
    z = np.uint64(rng.state) + np.uint64(0x9E3779B97F4A7C15)
    rng.state = np.int64(z)  # type: ignore[assignment]
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64(z >> np.uint64(32))  # type: ignore[return-value]


@kernel
def below(rng: Rng, limit: int) -> int:
    """From 0 to `limit` - 1, for a limit under 2**31."""
    return (_bits(rng) * limit) >> 32


@kernel
def uniform(rng: Rng) -> float:
    """Strictly between 0 and 1."""
    return (_bits(rng) + 0.5) / 4294967296.0


@kernel
def chance(rng: Rng, probability: float) -> bool:
    return uniform(rng) < probability


@kernel
def tolerance(rng: Rng, temperature: float) -> int:
    """The largest rise in cost to accept, by the Metropolis rule.

    Drawing it before a move lets the move be given up as soon as it is known to cost more.
    """
    return int(-temperature * math.log(uniform(rng)))
