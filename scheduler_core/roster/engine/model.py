"""The problem and a roster as arrays. Jobs are in order of start, and places in order of job."""

from __future__ import annotations

import numpy as np

from scheduler_core.search.bundle import Bundle, Ints, Ints2

NOBODY = -1
# In `State.broken` a `must` wish counts this much, so that it outranks all breaches of limits.
MUST_PRICE = 1 << 30


class Model(Bundle):
    """Prices are in parts of a point, so that one `prefer` wish has a whole price.

    A list of lists is a pair: row r of `x` is `x[x_from[r] : x_from[r + 1]]`.
    """

    # By job. `rest_day` is the day's number, or -1; `pool_of` names its row of `pool`.
    start: Ints
    end: Ints
    minutes: Ints
    kind: Ints
    rest_day: Ints
    pool_of: Ints
    place_from: Ints
    # The people who have a set of tags, and the jobs of each kind.
    pool_from: Ints
    pool: Ints
    of_kind_from: Ints
    of_kind: Ints
    # One bit for each person: by job, and by pool.
    away: Ints2
    lacks: Ints2
    # By place. `pinned` is a person, or NOBODY.
    job: Ints
    pinned: Ints
    # By person.
    most: Ints
    repeat_price: Ints
    # Each person's wishes, with the jobs that they had before planning again. A wish names a job,
    # a kind or both (else -1).
    wish_from: Ints
    wish_person: Ints
    wish_job: Ints
    wish_kind: Ints
    wish_price: Ints
    wish_must: Ints
    # Each person's posts: the cover rows that they could serve.
    post_from: Ints
    post_row: Ints
    # By cover row. `row_spare` is how many may work before it falls short; it may be negative.
    row_start: Ints
    row_end: Ints
    row_spare: Ints
    away_price: int
    tag_price: int
    cover_price: int
    rest_price: int
    over_price: int
    # The limits, in minutes that really pass, and by job what they go by. `site` is 0 for none.
    begins: Ints
    ends: Ints
    day: Ints
    site: Ints
    has_limits: int
    walking: int
    longest_day: int
    rest: int
    rest_after: int
    meal: int
    meal_after: int
    strict_tags: int
    strict_away: int
    # The most places that one person can hold.
    widest: int


class State(Bundle):
    """A roster with its running totals, and the changes since the last `begin`."""

    model: Model
    holder: Ints
    load: Ints2
    count: Ints
    worked: Ints
    # How many of the person's jobs meet each wish, and each post.
    hits: Ints
    blocked: Ints
    spare: Ints
    # Each person's breaches of the limits, and scratch for one person's jobs in order.
    strain: Ints
    in_order: Ints
    # In order of importance: `must` wishes not met and breaches, open places, cost, the tie-break.
    broken: int
    open: int
    cost: int
    spread: int
    changed_place: Ints
    changed_from: Ints
    changes: int
    cost_before: int


def empty_state(model: Model) -> State:
    people, places = len(model.most), len(model.job)
    short = int(np.maximum(0, -model.row_spare).sum())
    # Enough for two whole loads to be swapped, and every wish to be applied after that.
    journal = 4 * model.widest + 2 * len(model.wish_job) + 3 * places + 256
    return State(
        model=model,
        holder=np.full(places, NOBODY),
        load=np.zeros((people, model.widest), np.int64),
        count=np.zeros(people, np.int64),
        worked=np.zeros(people, np.int64),
        hits=np.zeros(len(model.wish_job), np.int64),
        blocked=np.zeros(len(model.post_row), np.int64),
        spare=model.row_spare.copy(),
        strain=np.zeros(people, np.int64),
        in_order=np.zeros(model.widest + 1, np.int64),
        broken=int(model.wish_must.sum()),
        open=places,
        cost=int(model.wish_price.sum()) + model.cover_price * short,
        spread=0,
        changed_place=np.zeros(journal, np.int64),
        changed_from=np.zeros(journal, np.int64),
        changes=0,
        cost_before=0,
    )
