"""A problem as arrays.

Papers, topics, blocks and rooms are numbers, and cell = block × rooms + room. Topic number
`topics` stands for "no topic". NONE marks what is absent. A ragged list is a pair of arrays:
item i owns the entries from `x_start[i]` to `x_start[i + 1]`.
"""

from __future__ import annotations

from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.rules import Rule
from scheduler_core.search.bundle import Bundle, Ints, Ints2

NONE = -1
# The price of one hard violation. No sum of soft costs reaches it.
HARD = 1 << 44

# The rules that have one price, in the order of `Prices.rule`.
PRICED_RULES: list[Rule] = []


def _priced(rule: Rule) -> int:
    PRICED_RULES.append(rule)
    return len(PRICED_RULES) - 1


BROKEN_CHAIN = _priced(rules.BROKEN_CHAIN)
SPEAKER_CLASH = _priced(rules.SPEAKER_CLASH)
WRONG_TOPIC = _priced(rules.WRONG_TOPIC)
OVER_CAPACITY = _priced(rules.OVER_CAPACITY)
SHORT_BREAK = _priced(rules.SHORT_BREAK)
PIN_POSITION = _priced(rules.MOVED_PIN)
SPLIT_CHAIN = _priced(rules.SPLIT_CHAIN)
TOPIC_ROOMS = _priced(rules.TOPIC_ROOMS)
TOPIC_PARALLEL = _priced(rules.TOPIC_PARALLEL)
TOPIC_GAP = _priced(rules.TOPIC_GAP)
TOPIC_RANK = _priced(rules.TOPIC_RANK)
ORDER = _priced(rules.ORDER)
OVERFULL = _priced(rules.OVERFULL)
THIN = _priced(rules.THIN)
LATE_START = _priced(rules.LATE_START)
AFFILIATION = _priced(rules.AFFILIATION)
AUTHOR_APART = _priced(rules.AUTHOR_APART)
AUTHOR_REPEATS = _priced(rules.AUTHOR_REPEATS)
STABILITY = _priced(rules.STABILITY)


class Model(Bundle):
    """What never changes during a search. All chains share it."""

    papers: int
    topics: int
    blocks: int
    rooms: int
    # The most papers that a cell can hold during the search.
    width: int
    affiliation_limit: int
    cohesion_weight: int
    pin_price: int
    # Which optional parts of the cost this problem has, as 0 or 1.
    has_overruns: int
    has_order: int
    has_relatedness: int
    has_repeats: int
    has_pauses: int
    has_anchors: int

    # By paper.
    slots: Ints
    successor: Ints
    predecessor: Ints
    order: Ints
    affiliation: Ints
    pin_cell: Ints
    pin_index: Ints
    previous_cell: Ints
    previous_slot: Ints
    # Its row in `Prices.paper_room`; papers without room wishes share row 0.
    room_row: Ints
    rank_start: Ints
    rank_topic: Ints
    # Only authors of several papers.
    author_start: Ints
    author: Ints
    # The papers that it should not run in parallel with.
    clash_start: Ints
    clash_paper: Ints
    clash_speaker: Ints
    # Its related papers. `near_price` is what a pair costs in parallel.
    near_start: Ints
    near_paper: Ints
    near_affinity: Ints
    near_price: Ints
    nearest_affinity: Ints
    near_price_sum: Ints

    # By topic: the papers that list it, and the topics that it should not run in parallel with.
    member_start: Ints
    member: Ints
    topic_clash_start: Ints
    topic_clash: Ints
    ordered: Ints

    # By block. Times are seconds on one clock for all days.
    usual: Ints
    capacity: Ints
    block_start: Ints
    minutes: Ints
    slot_seconds: Ints
    posters: Ints
    # Whether the next block is on the same day, and the break that may delay it (or NONE).
    runs_on: Ints
    rest: Ints

    # By cell.
    block_of: Ints
    room_of: Ints
    is_open: Ints
    deadline: Ints


class Prices(Bundle):
    """Weighted costs. The search anneals on a softened copy."""

    rule: Ints
    paper_block: Ints2
    paper_room: Ints2
    topic_block: Ints2
    topic_room: Ints2
    used: Ints
    empty: Ints
    # Beside `Model.clash_paper`: for the block, and for each slot in which both run.
    clash_block: Ints
    clash_slot: Ints
    # Beside `Model.topic_clash`.
    topic_clash: Ints
