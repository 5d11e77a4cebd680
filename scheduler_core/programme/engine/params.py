"""The annealing's settings. One set serves every input; the values were tuned on the benchmarks."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class AnnealParams:
    """Lengths are in `State.work` for each paper, so that a step budget repeats a run exactly.

    A pair is a range from which a value is drawn log-uniformly, so that rounds differ.
    """

    # The share of moves that start from a paper which takes part in a cost.
    focus: float = 0.3
    # A hard violation costs this many of the largest soft price: rare, but not a wall.
    hard_price: int = 10
    # A round starts at its threshold over this, where a step of that size is often accepted.
    hot_divisor: float = 2
    # It ends at the smallest price over this, where almost no rise is accepted.
    cold_divisor: float = 5

    # A short first round gives a usable programme early.
    first_round: int = 8_000
    # Later rounds are this long, or the work so far over `round_growth` if that is longer.
    round: int = 80_000
    round_growth: float = 25
    # Grouping by relatedness gains more from one slow round than from many quick ones.
    grouping_round: int = 3_000_000
    # Tiny inputs get the rounds of this many papers, or they would freeze at once.
    fewest_papers: int = 30
    # Temperature steps in a round, and the most work between two looks at the clock (30 ms).
    levels: int = 40
    most_work_at_once: int = 3_000_000

    # No one softening suits every input, so this many thresholds compete. They start at
    # `lowest_threshold` times the smallest price, and each round takes the best of `tournament`.
    thresholds: int = 7
    lowest_threshold: int = 10
    tournament: int = 3
    # With relatedness there are few rounds, so only these shares of the largest price are tried.
    grouping_thresholds: tuple[float, ...] = (0.3, 1.0)

    # How many of the best programmes are kept, how often a round reheats one of them instead of
    # starting afresh, and how often it then keeps that programme's threshold.
    elites: int = 4
    reheat_share: float = 0.6
    same_threshold_share: float = 0.5
    # A reheat goes to at least this many times the final temperature.
    mildest_reheat: float = 3
    # With relatedness, it goes to the relatedness scale over these, which keeps most sessions.
    grouping_reheat: tuple[float, float] = (6, 20)
    # Sessions form between two temperatures, so most of a round is spent there. Each is given as
    # the share of the round that is over, and the divisor of the relatedness scale.
    forming_starts: tuple[float, float] = (0.25, 3)
    forming_ends: tuple[float, float] = (0.88, 40)
    # The final temperature's divisors of the relatedness scale and of the smallest price.
    grouping_cold: tuple[float, float] = (200, 3)

    # Planning again: short rounds, mostly on what is broken, that start at a share of the price of
    # moving a paper. `replan_cooling` is the share of a round in which it cools by that factor.
    replan_round: int = 20_000
    replan_focus: float = 0.8
    replan_heat: tuple[float, float] = (0.08, 0.6)
    replan_cooling: tuple[float, float] = (0.8, 4)


PARAMS = AnnealParams()
