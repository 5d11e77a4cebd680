"""Lengths and pauses that give a finished programme's talks the times that its file states."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from scheduler_core.programme.problem import TALK, Block, Problem
from scheduler_core.programme.problem.presentations import all_presentations
from scheduler_core.programme.workbook.imports.meetings import Meeting


def is_timed(meeting: Meeting) -> bool:
    """A talk alone may have its session's time, with room for more; then it is `stated`."""
    alone = len(meeting.papers) == 1 and meeting.stated
    return not alone and all(i in meeting.starts for i in meeting.papers)


def talk_minutes(meeting: Meeting) -> dict[str, int]:
    """Each timed talk lasts as long as the file says, or else until the next."""
    times = pairwise([*(meeting.starts[i] for i in meeting.papers), meeting.end])
    return {
        i: max(1, min(meeting.lengths.get(i, b - a), b - a))
        for i, (a, b) in zip(meeting.papers, times, strict=True)
    }


def in_slots(held: Sequence[Meeting], slots: Mapping[str, int]) -> dict[str, int]:
    """A block's timed talks in slots of the shortest, if that fits and they have no lengths yet."""
    if any(i not in m.starts or slots[i] > 1 for m in held for i in m.papers):
        return {}
    lengths = {i: n for m in held if is_timed(m) for i, n in talk_minutes(m).items()}
    unit = min(lengths.values(), default=0)
    if not unit or any(length % unit for length in lengths.values()):
        return {}
    return {i: length // unit for i, length in lengths.items()}


def slots_keep_times(block: Block, held: Sequence[Meeting], slots: Mapping[str, int]) -> bool:
    """To the minute, as a slot need not last whole minutes."""
    slot = (block.end - block.start) / block.slots
    for meeting in filter(is_timed, held):
        times = accumulate((slot * slots[i] for i in meeting.papers), initial=float(block.start))
        for (i, length), (start, end) in zip(
            talk_minutes(meeting).items(), pairwise(times), strict=True
        ):
            if max(abs(meeting.starts[i] - start), abs(meeting.starts[i] + length - end)) >= 1:
                return False
    return True


def in_minutes(block: Block, meeting: Meeting) -> Iterator[tuple[str, int, int]]:
    """Each talk with its minutes, and those of the pause before it."""
    if not is_timed(meeting):
        share = max(1, (meeting.end - meeting.start) // len(meeting.papers))
        yield from ((i, share, 0) for i in meeting.papers)
        return
    free = block.start
    for i, length in talk_minutes(meeting).items():
        yield i, length, max(0, meeting.starts[i] - free)
        free = meeting.starts[i] + length


def with_minutes(problem: Problem, minutes: Mapping[str, int]) -> Problem:
    """A format takes its talks' usual length, and a paper only says where it differs."""
    if not minutes:
        return problem
    shown = all_presentations(problem)
    seen: dict[str, Counter[int]] = defaultdict(Counter)
    for i, length in minutes.items():
        seen[shown[i].format][length] += 1
    formats = tuple(
        replace(own, minutes=own.minutes or seen[own.name].most_common(1)[0][0])
        if own.kind == TALK and seen[own.name]
        else own
        for own in problem.formats
    )
    usual = {own.name: own.minutes for own in formats}
    papers = (
        replace(p, minutes=0 if usual.get(shown[p.id].format) == minutes[p.id] else minutes[p.id])
        if p.id in minutes
        else p
        for p in problem.papers
    )
    return replace(problem, papers=tuple(papers), formats=formats)
