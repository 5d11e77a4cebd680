"""The settings of the room search. A figure that comes with no reason was simply tuned.

*Excess* counts the sessions that overfill a stretch or misfit their room. The *penalty* is the
price of one such session. Figures that are compiled into a kernel stand beside that kernel.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


class Cooling(NamedTuple):
    """Four temperatures, and the length of an annealing run.

    In `AnnealParams`, each temperature is a fraction: it stands for the temperature at which the
    cost is that far from its frozen level to its random level. Calibration converts them.

    Attributes:
        hot: Where a run from a random layout starts.
        warm: The highest temperature to which a layout is reheated.
        mild: The lowest temperature to which a layout is reheated.
        cold: Where every run ends.
        effort: The steps of a run for each pair of a part and a stretch, if the budget allows.
    """

    hot: float
    warm: float
    mild: float
    cold: float
    effort: int


@dataclass(frozen=True)
class AnnealParams:
    """How the search cools, prices excess, and divides its budget."""

    # Where only whole rooms swap, high temperatures gain nothing and accepted moves are slow. Mild
    # reheating keeps what a child's parents share; warm reheating reaches other local optima.
    swapping: Cooling = Cooling(0.5, 0.24, 0.015, 0.005, 20)  # noqa: RUF009 (immutable)
    # Where clusters can share rooms.
    sharing: Cooling = Cooling(0.85, 0.3, 0.1, 0.004, 200)  # noqa: RUF009 (immutable)

    # A run has this many temperature stages.
    fewest_stages: int = 10
    most_stages: int = 60
    # The steps of a kernel call. Python's overhead would show in a shorter one, and the penalty
    # and the budget are looked at only between calls.
    short_call: int = 10_000
    longest_call: int = 50_000
    # A run ends with a descent at its last temperature divided by this, at the greatest penalty.
    quench_divisor: int = 8
    # The budget is divided into at least this many runs: for a population, and for restarts.
    population_runs: int = 24
    restart_runs: int = 4
    # Short runs are no use, so the budget never cuts one below these steps for each part.
    least_steps_per_part: int = 4_000
    shortest_run: int = 600

    # The range of the penalty, as multiples of the temperature.
    least_penalty: float = 5.0
    greatest_penalty: float = 1e6
    # The penalty's factor after a call that ends above the target excess, and after any other.
    penalty_increase: float = 1.25
    penalty_decrease: float = 0.85
    # The target excess for each stretch at the start of a run. It falls to 0 at the fraction
    # `feasible_by` of the run, so that the rest is spent among legal layouts.
    initial_excess: float = 0.03
    feasible_by: float = 0.6

    # The first repair ends by this fraction of the budget.
    repair_until: float = 0.3
    # Its penalty as a multiple of the range of a part's costs, so that excess outweighs cost.
    repair_penalty: float = 1e3
    repair_steps_per_part: int = 10
    # Its temperature as a fraction of the penalty: so low at first that little is disturbed, then
    # growing in each of the heating rounds. After those it cycles through the fractions 1 / n.
    repair_temperature: float = 1e-6
    repair_heating: float = 1.5
    repair_heating_rounds: int = 30
    repair_divisors: range = range(3, 11)

    # Calibration measures the cost at this many temperatures, in a geometric series. The series
    # is scaled by the widest range of one part's costs, so that it suits any unit of distance.
    calibration_levels: int = 48
    calibration_top: int = 2
    calibration_bottom_divisor: int = 20_000
    # Costs are whole numbers, so hardly any rise is accepted at this temperature.
    lowest_temperature: float = 0.1
    # The samples at each temperature, the steps of one for each part and stretch, and their limit.
    calibration_samples: int = 4
    calibration_effort: int = 10
    longest_sample: int = 5_000
    # One session of excess is allowed meanwhile for this many stretches.
    calibration_stretches_per_excess: int = 20
    # `cold` is at most `mild` divided by this, so that a reheated layout always cools.
    least_cooling_ratio: int = 2
    # A run from a bisection, or of a region, ends no lower than `mild` divided by this.
    greatest_cooling_ratio: int = 10

    # A population has one member for this many runs that the budget affords, up to a limit.
    runs_per_member: int = 6
    largest_population: int = 20
    # It is replaced after this many rejected children in a row for each member.
    patience: int = 3
    # A child competes with its nearest member if at most this share of their parts differ. The
    # wide niche comes first and keeps the members diverse; the narrow one lets them converge.
    wide_niche: float = 0.55
    narrow_niche: float = 0.2
    # Randomising a layout: steps for each part, and temperature and penalty as multiples of `hot`.
    shuffle_steps_per_part: int = 20
    shuffle_temperature: int = 4
    shuffle_penalty: int = 20

    # The share of the remaining budget in which a large venue is annealed whole.
    whole_venue_share: float = 0.3
    # The steps of a region's run for each pair of a part and a stretch.
    region_effort: int = 60
    # The range of its first temperature, as a share of `hot` scaled to the region's distances.
    region_mildest: float = 0.1
    region_warmest: float = 0.4

    # Ordering the parts in each room: the steps, and a geometric series of temperatures, whose
    # unit is one parallel block of related clusters.
    ordering_steps_per_part: int = 4_000
    longest_ordering: int = 3_000_000
    ordering_hot: float = 3.0
    ordering_cold: float = 0.15
    ordering_stages: int = 24
    # So many layouts of equal cost are kept, and share the steps of one ordering as a trial.
    most_ties: int = 12


PARAMS = AnnealParams()
