"""The rules' weights as the engine's prices, true and softened."""

from __future__ import annotations

from dataclasses import fields
from functools import cache

import numpy as np

from scheduler_core.programme.engine.encoding import Encoding
from scheduler_core.programme.engine.model import HARD, PRICED_RULES, Model, Prices
from scheduler_core.programme.problem.clock import span_of
from scheduler_core.programme.problem.time_zones import bad_hour_penalty
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.coherence import COHESION_DIVISOR
from scheduler_core.programme.rules.sessions import distance_from_spare_blocks
from scheduler_core.search.arrays import ints
from scheduler_core.search.bundle import Ints

# Above the threshold, each doubling of a price adds this share of the threshold.
_SOFTENED_SLOPE = 0.25
# The smallest change in relatedness that is worth cooling for, as a divisor of its usual step.
_FINEST_RELATEDNESS = 50


def true_prices(encoding: Encoding) -> Prices:
    facts, m = encoding.facts, encoding.model
    distances = ints(distance_from_spare_blocks(facts).values())
    holds_talks = ints(cell in facts.talk_cells for cell in encoding.cells)
    prices = Prices(
        rule=ints(facts.weight(rule) * (HARD if rule.hard else 1) for rule in PRICED_RULES),
        paper_block=np.zeros((m.papers, m.blocks), np.int64),
        paper_room=np.zeros((len(encoding.room_row) + 1, m.rooms), np.int64),
        topic_block=np.zeros((m.topics + 1, m.blocks), np.int64),
        topic_room=np.zeros((m.topics + 1, m.rooms), np.int64),
        used=(1 - m.is_open) * HARD * facts.weight(rules.CLOSED_ROOM),
        empty=holds_talks * distances[m.block_of] * facts.weight(rules.EMPTY_SESSION),
        clash_block=ints(own[1] for row in encoding.clashes for own in row.values()),
        clash_slot=ints(own[2] for row in encoding.clashes for own in row.values()),
        link=ints(end.price for own in encoding.links for end in own),
        topic_clash=ints(price for row in encoding.topic_clashes for price in row.values()),
    )
    _add_availability(encoding, prices)
    _add_formats(encoding, prices)
    _add_wishes(encoding, prices)
    return prices


def _add_availability(encoding: Encoding, prices: Prices) -> None:
    facts = encoding.facts

    @cache
    def bad_hours(zone: str) -> Ints:
        return ints(bad_hour_penalty(facts.settings, zone, b) for b in facts.blocks.values())

    for row, paper in zip(prices.paper_block, encoding.papers, strict=True):
        for block in facts.excluded_blocks[paper.id]:
            row[facts.block_number[block]] += facts.weight(rules.UNAVAILABLE)
        if zone := facts.time_zones.get(paper.id):
            row += bad_hours(zone) * paper.slots * facts.weight(rules.TIME_ZONE)
    for i, item, _ in facts.conflicts.engaged:
        during = [facts.block_number[b] for b in facts.cells.blocks_during(span_of(item))]
        prices.paper_block[encoding.paper[i], during] += facts.weight(rules.AUTHOR_CLASH)


def _add_formats(encoding: Encoding, prices: Prices) -> None:
    facts, price = encoding.facts, HARD * encoding.facts.weight(rules.WRONG_FORMAT)
    misfits: dict[str, Ints] = {}
    for row, own in zip(prices.paper_block, encoding.papers if facts.formats else (), strict=False):
        if own.format not in misfits:
            misfits[own.format] = ints(not own.fits(block) for block in facts.blocks.values())
        row += price * misfits[own.format]


def _add_wishes(encoding: Encoding, prices: Prices) -> None:
    facts, weight = encoding.facts, encoding.facts.weight
    for wish in facts.problem.wishes:
        block, room = facts.block_number.get(wish.block), facts.room_number.get(wish.room)
        if (paper := encoding.paper.get(wish.paper)) is not None:
            count = wish.penalty * encoding.papers[paper].slots
            if block is not None:
                prices.paper_block[paper, block] += count * weight(rules.PAPER_BLOCK)
            if room is not None:
                prices.paper_room[encoding.room_row[wish.paper], room] += count * weight(
                    rules.PAPER_ROOM
                )
        if (topic := encoding.topic.get(wish.topic)) is not None:
            if block is not None:
                prices.topic_block[topic, block] += wish.penalty * weight(rules.TOPIC_BLOCK)
            if room is not None:
                prices.topic_room[topic, room] += wish.penalty * weight(rules.TOPIC_ROOM)
        if not wish.paper and not wish.topic and block is not None and room is not None:
            prices.used[encoding.cell[wish.block, wish.room]] += wish.penalty * weight(
                rules.BLOCK_ROOM
            )


def tables(prices: Prices) -> dict[str, Ints]:
    return {field.name: getattr(prices, field.name) for field in fields(prices)}


def relatedness_scale(m: Model) -> int:
    """About what it costs to part a paper from its nearest."""
    cohesion = m.cohesion_weight * int(m.nearest_affinity.mean()) // COHESION_DIVISOR
    return max(1, cohesion, int(m.near_price.max(initial=0)))


def price_range(prices: Prices, m: Model) -> tuple[int, int]:
    """The smallest and largest soft cost that one step can change."""
    values = np.concatenate([table.ravel() for table in tables(prices).values()])
    values = values[(values > 0) & (values < HARD)]
    if m.has_relatedness:
        scale = relatedness_scale(m)
        values = np.append(values, [max(1, scale // _FINEST_RELATEDNESS), scale])
    return (int(values.min()), int(values.max())) if len(values) else (1, 1)


def softened(prices: Prices, threshold: float, hard: int) -> Prices:
    """Prices that grow only slowly above `threshold`, with `hard` for a hard violation.

    Weights span many orders of magnitude. At their true size, the large ones freeze long before
    the small ones are felt. Softened, the search can pass through a clash to a better layout.
    """

    def soften(table: Ints) -> Ints:
        table = np.minimum(table, hard)
        large = table > threshold
        table[large] = threshold * (1 + _SOFTENED_SLOPE * np.log2(table[large] / threshold))
        return table

    return Prices(**{name: soften(table) for name, table in tables(prices).items()})
