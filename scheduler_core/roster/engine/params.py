"""The settings of the roster search. A figure that comes with no reason was simply tuned.

Figures that are compiled into a kernel stand beside that kernel.
"""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class AnnealParams:
    """The lengths and temperatures of the three phases: repair, annealing, and evening the hours.

    Lengths are in moves for each place. Temperatures are relative to the problem's own prices or
    job lengths, so that they suit any weights.
    """

    # A smaller roster is searched for as long as one with this many places.
    least_places: int = 50

    # Repair fills open places and grants `must` wishes: first at `hot`, then while heating to a
    # multiple of the highest price, at which cost no longer keeps a place open.
    gentle_repair_length: int = 5
    repair_length: int = 200
    repair_temperature: int = 100
    # The fraction of the budget by which it ends.
    repair_until: float = 0.2

    # Each round is twice as long as the last, so that easy rosters end early and hard ones get
    # slow coolings.
    first_round_length: int = 40
    # A round starts at `hot` times the median price, times a random one of `hot_factors`.
    hot: float = 0.12
    hot_factors: tuple[float, ...] = (0.5, 1, 1, 2, 4)
    # It ends at `cold` times the least price, where a rise by that price is almost never accepted.
    cold: float = 0.1
    # The rest of the budget is kept for evening the hours.
    anneal_until: float = 0.92

    # Evening the hours minimises a sum of squared minutes. So it starts at the square of the
    # median job's minutes over `levelling_divisor`, and cools by the given ratio.
    levelling_length: int = 300
    levelling_divisor: int = 10
    levelling_cooling_ratio: int = 50

    # A cooling is cut into this many kernel calls, within these limits on the moves of one. The
    # temperature changes, and the budget is looked at, only between calls.
    calls_per_cooling: int = 50
    shortest_call: int = 50
    longest_call: int = 20_000


PARAMS = AnnealParams()
