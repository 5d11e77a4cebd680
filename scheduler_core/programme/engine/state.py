"""A chain's programme, twice: as it is kept, and as a move drafts it.

A move changes the draft and lists the cells that it touched. `evaluate` prices the difference;
then `keep` copies those cells forward or `discard` copies them back.
"""

from __future__ import annotations

import numpy as np

from scheduler_core.programme.engine.model import NONE, Model, Prices
from scheduler_core.search.arrays import zeros
from scheduler_core.search.bundle import Bundle, Ints, Ints2
from scheduler_core.search.rng import Rng

# How many papers are sampled, in proportion to their cost, for focused moves.
COSTLY_SAMPLE = 256


class Grid(Bundle):
    # By cell. `filled` is its papers' rough size, and `inside` the sum of their affinities.
    stream: Ints
    count: Ints
    papers: Ints2
    filled: Ints
    load: Ints
    appeal: Ints
    start: Ints
    inside: Ints
    cost: Ints
    cohesion: Ints
    # By paper. `pause` is the steps wanted before it, granted as far as there is room.
    cell: Ints
    block: Ints
    index: Ints
    is_last: Ints
    pause: Ints
    offset: Ints
    begin: Ints
    # By topic.
    order_cost: Ints


class State(Bundle):
    model: Model
    prices: Prices
    rng: Rng
    kept: Grid
    draft: Grid

    # The kept cost, and the parts of it that later stages of a draft's pricing could save.
    total: int = 0
    pair_total: int = 0
    order_total: int = 0
    # The draft's cost less the kept one.
    delta: int = 0
    pair_delta: int = 0
    order_delta: int = 0
    # The largest delta that will be accepted, and the noise for greedy choices.
    limit: int = 0
    temperature: float = 0.0
    # How much the papers that are being repacked may cost before the draft is hopeless.
    allowance: int = 0
    # The effort spent, in units of about 10 ns. Unlike a clock, it is the same in every run.
    work: int = 0

    # By topic, for the draft: its sessions in each block, period and room, its rooms, and its
    # unbroken runs of periods.
    in_block: Ints2
    in_period: Ints2
    in_room: Ints2
    rooms_used: Ints
    runs: Ints
    # By stream: the size that its draft sessions hold, and that its kept ones fill.
    supply: Ints
    demand: Ints
    # What the kept sessions of each stream cost by themselves.
    session_costs: Ints
    # An estimate of what a stream's papers would pay in each block.
    block_estimate: Ints2
    # By day, the size of the kept talks.
    day_filled: Ints

    # What the draft changed. An `is_…` entry is set where it equals `turn`.
    turn: int = 1
    touched: Ints
    touched_count: int = 0
    is_touched: Ints
    moved: Ints
    moved_count: int = 0
    is_moved: Ints
    streams_touched: Ints
    streams_touched_count: int = 0
    is_stream_touched: Ints
    is_group_priced: Ints
    is_block_priced: Ints
    # Whether rows of papers were written, or only streams.
    rows_written: int = 0
    # The kept cell whose papers a cell will take when sessions move, or NONE.
    source: Ints
    is_carried: Ints

    costly: Ints
    # Scratch space.
    stamp: int = 0
    person_stamp: Ints
    person_index: Ints
    affiliation_stamp: Ints
    affiliation_count: Ints
    cell_stamp: Ints
    categories: Ints
    category_count: Ints
    own_cells: Ints
    block_costs: Ints
    room_costs: Ints
    pool: Ints
    pool_papers: Ints
    pool_size: Ints
    pool_choice: Ints
    pool_count: int = 0
    room_left: Ints
    matrix: Ints
    least: Ints
    trail: Ints


def new_state(model: Model, prices: Prices, rng: Rng) -> State:
    """An empty state; `load` puts a programme into it."""
    cells, papers, topics = len(model.block_of), model.papers, model.topics + 1

    def grid() -> Grid:
        by_cell = (
            "stream",
            "count",
            "filled",
            "load",
            "appeal",
            "start",
            "inside",
            "cost",
            "cohesion",
        )
        by_paper = ("cell", "block", "index", "is_last", "pause", "offset", "begin")
        return Grid(
            papers=np.full((cells, model.width), NONE),
            order_cost=zeros(topics),
            **{name: zeros(cells) for name in by_cell},
            **{name: zeros(papers) for name in by_paper},
        )

    sizes = {
        ("rooms_used", "runs"): [topics],
        ("supply", "demand", "session_costs"): [model.streams],
        ("streams_touched", "is_stream_touched"): [model.streams],
        ("in_block",): [topics, model.blocks],
        ("in_period",): [topics, model.periods],
        ("in_room",): [topics, model.rooms],
        ("block_estimate",): [model.streams, model.blocks],
        ("day_filled",): [model.days],
        ("is_group_priced",): [model.groups],
        ("cell_stamp",): [cells],
        ("affiliation_stamp", "affiliation_count"): [len(model.affiliation)],
        ("categories", "category_count"): [len(model.separating_rule)],
        ("touched", "is_touched", "source", "is_carried", "own_cells", "room_left"): [cells],
        ("moved", "is_moved", "pool", "pool_papers", "pool_size", "pool_choice"): [papers],
        ("person_stamp", "person_index"): [model.people],
        ("block_costs", "is_block_priced"): [model.blocks],
        ("room_costs",): [model.rooms],
        ("costly",): [COSTLY_SAMPLE],
        ("matrix", "least", "trail"): [1 << 14],
    }
    arrays = {name: zeros(*shape) for names, shape in sizes.items() for name in names}
    return State(model=model, prices=prices, rng=rng, kept=grid(), draft=grid(), **arrays)  # type: ignore[arg-type]
