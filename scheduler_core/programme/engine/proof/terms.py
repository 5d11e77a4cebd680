"""The relaxation's costs between papers, and on how topics lie in the grid."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from itertools import accumulate, pairwise, product
from typing import Any

from scheduler_core.programme.engine.encoded import EncodedProblem
from scheduler_core.programme.engine.model import (
    ORDER,
    SPEAKER_CLASH,
    TOPIC_GAP,
    TOPIC_PARALLEL,
    TOPIC_ROOMS,
)
from scheduler_core.programme.engine.proof.relaxation import Relaxation, total
from scheduler_core.search.control import Control
from scheduler_core.search.exact import Answer, solve_exactly

# The two of CP-SAT's workers that raise bounds. Its default workers mostly look for solutions.
_FOR_BOUNDS: dict[str, Any] = {
    "linearization_level": 2,
    "subsolvers": ["max_lp", "core"],
    "num_full_subsolvers": 2,
}


def relaxed(encoded: EncodedProblem, kinds: list[list[int]], ceiling: int) -> Relaxation:
    r = Relaxation(encoded, kinds, ceiling)
    blocks_of = defaultdict(list)
    for topic, block in r.meets:
        blocks_of[topic].append(block)
    blocks_of.pop(r.m.topics, None)
    for topic, blocks in blocks_of.items():
        _enough_sessions(r, topic, blocks)
        _parallel(r, topic, blocks)
        _rooms(r, topic, blocks)
        _gaps(r, topic, blocks)
        _similar_topics(r, topic, blocks)
        _order(r, topic, blocks)
    _clashes(r)
    _speakers(r)
    r.cp.minimize(cost := total(r.costs))
    r.cp.add(cost <= r.ceiling)
    return r


def solve_relaxed(r: Relaxation, control: Control, report: Callable[[], None]) -> Answer:
    def should_stop() -> bool:
        report()
        return control.should_stop()

    return solve_exactly(r.cp, replace(control, should_stop=should_stop), **_FOR_BOUNDS)


def _enough_sessions(r: Relaxation, topic: int, blocks: list[int]) -> None:
    """Implied by the rest, but not where sessions are fractions, and the bound rests on those."""
    own = {p for b in blocks for p in r.under.get((topic, b), ()) if r.topics_of(p) == [topic]}
    if r.m.in_minutes or not own:
        return
    need = int(r.m.slots[list(own)].sum())
    holds = r.m.capacity.reshape(r.m.blocks, -1).max(axis=1)[blocks].tolist()
    for size in set(holds):
        have = [-(-most // size) * r.count(topic, b) for b, most in zip(blocks, holds, strict=True)]
        r.cp.add(total(have) >= -(-need // size))


def _parallel(r: Relaxation, topic: int, blocks: list[int]) -> None:
    price = r.prices.rule[TOPIC_PARALLEL]
    for block in blocks:
        extra = r.breach(price, r.m.rooms - 1)
        r.cp.add(r.count(topic, block) == r.meets[topic, block] + extra)


def _rooms(r: Relaxation, topic: int, blocks: list[int]) -> None:
    if not (price := r.prices.rule[TOPIC_ROOMS]):
        return
    used = []
    for kind, rooms in enumerate(r.kinds):
        own = [r.sessions[topic, b][kind] for b in blocks if kind in r.sessions[topic, b]]
        if own:
            used.append(r.cp.new_int_var(0, len(rooms), ""))
            for sessions in own:
                r.cp.add(used[-1] >= sessions)
    extra = r.breach(price, r.m.rooms - 1)
    r.cp.add(total(used) <= 1 + extra)
    for block in blocks:
        r.cp.add(r.count(topic, block) <= r.meets[topic, block] + extra)


def _gaps(r: Relaxation, topic: int, blocks: list[int]) -> None:
    """Left out where blocks share a step through the event."""
    if not (price := r.prices.rule[TOPIC_GAP]) or r.m.periods != r.m.blocks:
        return
    gap = r.breach(price)
    meets = [r.meets.get((topic, block), 0) for block in range(blocks[0], blocks[-1] + 1)]
    starts = [r.cp.new_bool_var("") for _ in meets]
    for start, (before, now) in zip(starts, pairwise([0, *meets]), strict=True):
        r.cp.add(start >= now - before)
    r.cp.add(total(starts) <= 1 + (len(meets) - 1) // 2 * gap)
    # The same for each three blocks, which is much the tighter where sessions are fractions.
    if not isinstance(gap, int):
        for middle in range(1, len(meets) - 1):
            earlier, later = r.cp.new_bool_var(""), r.cp.new_bool_var("")
            for n, one in enumerate(meets):
                if n != middle:
                    r.cp.add((earlier if n < middle else later) >= one)
            r.cp.add(earlier + later - meets[middle] <= 1 + gap)


def _similar_topics(r: Relaxation, topic: int, blocks: list[int]) -> None:
    for other, price in r.encoded.encoding.topic_clashes[topic].items():
        for block in (b for b in blocks if other > topic and (other, b) in r.meets):
            pairs = r.breach(price, r.m.rooms**2)
            one, two = r.meets[topic, block], r.meets[other, block]
            r.cp.add(pairs >= one + two - 1)
            for own, others in ((topic, other), (other, topic)):
                r.cp.add(pairs >= r.count(own, block) - r.m.rooms * (1 - r.meets[others, block]))


def _order(r: Relaxation, topic: int, blocks: list[int]) -> None:
    """A paper keeps its place only in the block that the topic's running count reaches it in."""
    m, price = r.m, r.prices.rule[ORDER]
    papers = {paper for block in blocks for paper in r.under.get((topic, block), ())}
    is_closed = all(r.topics_of(paper) == [topic] for paper in papers) and not any(
        (m.topics, block) in r.under for block in blocks
    )
    ordered = sorted((int(m.order[paper]), paper) for paper in papers if m.order[paper])
    if not (price and ordered and is_closed):
        return
    counts = list(accumulate(total(list(r.under[topic, block].values())) for block in blocks))
    off, done = {}, {}
    for place, paper in ordered:
        off[paper] = wrong = r.breach(price)
        done[paper] = list(accumulate(r.at[paper].get(block, 0) for block in blocks))
        for count, is_done in zip(counts, done[paper], strict=True):
            r.cp.add(count >= place * (is_done - wrong))
            r.cp.add(count <= place - 1 + max(0, len(papers) - place + 1) * (is_done + wrong))
    for (_, first), (_, second) in pairwise(ordered):
        for one, other in zip(done[first], done[second], strict=True):
            r.cp.add(other <= one + off[first] + off[second])
    for block in blocks if not m.in_minutes and not m.has_overruns else ():
        if m.posters[block]:
            continue
        slots = [int(m.slots[p]) * r.at[p][block] for _, p in ordered if block in r.at[p]]
        most = int(r.most[block] // m.slot_seconds[block])
        at_once = r.breach(price, sum(int(m.slots[paper]) for _, paper in ordered))
        r.cp.add(total(slots) <= most * r.meets[topic, block] + at_once)


def _clashes(r: Relaxation) -> None:
    """Two papers in one block are taken to share a session wherever they could."""
    m = r.m
    for paper, others in enumerate(r.encoded.encoding.clashes):
        for other, (speaker, block_price, slot_price) in others.items():
            if other < paper:
                continue
            topics = r.topics_of(paper), r.topics_of(other)
            may_share = not all(topics) or not set(topics[0]).isdisjoint(topics[1])
            for block in r.at[paper].keys() & r.at[other].keys():
                excess = int(r.load[paper, block] + r.load[other, block] - r.most[block])
                if may_share and excess <= 0:
                    continue
                is_timed = m.posters[block] == 0 and not m.has_overruns
                slots = max(0, excess) // m.slot_seconds[block] if is_timed else 0
                if (
                    price := r.prices.rule[SPEAKER_CLASH] * speaker
                    + block_price
                    + slot_price * slots
                ):
                    r.cp.add(r.at[paper][block] + r.at[other][block] <= 1 + r.breach(price))


def _speakers(r: Relaxation) -> None:
    """Whatever one speaker gives in a block is in one session."""
    own = defaultdict(list)
    for paper, shown in enumerate(r.encoded.encoding.papers):
        own[r.encoded.facts.people.speaker[shown.id]].append(paper)
    busy = (papers for speaker, papers in own.items() if speaker and len(papers) > 2)
    for papers, block in product(busy if r.prices.rule[SPEAKER_CLASH] else (), range(r.m.blocks)):
        loads = [int(r.load[p, block]) * r.at[p][block] for p in papers if block in r.at[p]]
        r.cp.add(total(loads) <= int(r.most[block]))
