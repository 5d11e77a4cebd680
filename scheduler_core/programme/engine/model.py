"""A problem as arrays.

Papers, topics, blocks and rooms are numbers, and cell = block × rooms + room. A "paper" here is one
presentation. Topic number `topics` stands for "no topic". NONE marks what is absent. A ragged list
is a pair of arrays: item i owns the entries from `x_start[i]` to `x_start[i + 1]`.

A stream is one topic within one family (`families.py`). Each session belongs to one, and moves
pack a stream's papers into its sessions. Costs depend only on its topic.

Moves pack by rough `size`, and costs use the exact `load`; `problem/lengths.py` defines both.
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
ROOM_CLASH = _priced(rules.ROOM_CLASH)
MIXED_FORMATS = _priced(rules.MIXED_FORMATS)
MIXED_TRACKS = _priced(rules.MIXED_TRACKS)
GROUP = _priced(rules.GROUP)
SPEAKER_BOARDS = _priced(rules.SPEAKER_BOARDS)
AUDIENCE = _priced(rules.AUDIENCE)
SPREAD = _priced(rules.SPREAD)

# A link's relation.
SAME_SESSION, DIFFERENT_SESSIONS, NOT_PARALLEL, EARLIER, ITS_POSTER = range(5)


class Model(Bundle):
    """What never changes during a search. All chains share it."""

    papers: int
    topics: int
    streams: int
    groups: int
    people: int
    blocks: int
    periods: int
    rooms: int
    days: int
    # The most papers that a cell can hold during the search.
    width: int
    rough_slot: int
    affiliation_limit: int
    attendance: int
    cohesion_weight: int
    boards_weight: int
    pin_price: int
    # Which optional parts this problem has, as 0 or 1. In a sparse grid, many cells are closed or
    # are not for a given family.
    in_minutes: int
    is_sparse: int
    has_overlaps: int
    has_overruns: int
    has_order: int
    has_relatedness: int
    has_repeats: int
    has_boards: int
    has_links: int
    has_pauses: int
    adds_pauses: int
    has_anchors: int

    # By paper. `seconds` is 0 for a length in slots. `place` is its `order`, or that in its group.
    size: Ints
    slots: Ints
    seconds: Ints
    successor: Ints
    predecessor: Ints
    order: Ints
    place: Ints
    family: Ints
    category: Ints
    group: Ints
    is_poster: Ints
    # Its poster, if it is a talk that has one; its speaker, if they have several papers.
    poster: Ints
    speaker: Ints
    appeal: Ints
    pin_cell: Ints
    pin_index: Ints
    previous_cell: Ints
    previous_index: Ints
    previous_offset: Ints
    # Its row in `Prices.paper_room`; papers without room wishes share row 0.
    room_row: Ints
    # The topics that it lists, and their streams. `open_stream` is its family's with no topic.
    rank_start: Ints
    rank_topic: Ints
    rank_stream: Ints
    open_stream: Ints
    # Only authors of several papers.
    author_start: Ints
    author: Ints
    affiliation_start: Ints
    affiliation: Ints
    # The papers that it should not run in parallel with.
    clash_start: Ints
    clash_paper: Ints
    clash_speaker: Ints
    link_start: Ints
    link_paper: Ints
    link_relation: Ints
    link_is_first: Ints
    # The times of its speaker's fixed items.
    engaged_start: Ints
    engaged_from: Ints
    engaged_until: Ints
    # Its related papers, nearest first. `near_price` is what a pair costs in parallel.
    near_start: Ints
    near_paper: Ints
    near_affinity: Ints
    near_price: Ints
    nearest_affinity: Ints
    near_price_sum: Ints
    # The same lists by paper number, for looking a pair up.
    sorted_paper: Ints
    sorted_affinity: Ints

    # By topic: whether it has an order, and the topics that it should not run in parallel with.
    ordered: Ints
    topic_clash_start: Ints
    topic_clash: Ints
    # By stream: whether it is packed in order, and the papers that list it.
    topic_of: Ints
    family_of: Ints
    in_order: Ints
    member_start: Ints
    member: Ints
    # By family, and for `takes` by block too.
    family_start: Ints
    family_member: Ints
    takes: Ints2
    # By two categories, the place in `Prices.rule` of the rule that keeps them apart.
    separating_rule: Ints2
    # By group.
    group_start: Ints
    group_member: Ints
    group_sessions: Ints

    # By block. Times are seconds on one clock for all days. Pauses and overruns count in `step`s.
    block_start: Ints
    block_end: Ints
    block_usual: Ints
    slot_seconds: Ints
    step: Ints
    has_slots: Ints
    posters: Ints
    period: Ints
    # The other blocks that share time with it.
    overlap_start: Ints
    overlap: Ints
    # By the blocks of a talk and of its poster.
    poster_delay: Ints2
    # By cell.
    block_of: Ints
    room_of: Ints
    is_open: Ints
    usual: Ints
    capacity: Ints
    usual_load: Ints
    most_load: Ints
    full_load: Ints
    # The room's next cell that day, and the break that may delay it (or NONE).
    following: Ints
    rest: Ints
    deadline: Ints
    day_of: Ints
    # By room, and by day.
    seats: Ints
    day_limit: Ints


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
    # Beside `Model.link_paper`.
    link: Ints
    # Beside `Model.topic_clash`.
    topic_clash: Ints
