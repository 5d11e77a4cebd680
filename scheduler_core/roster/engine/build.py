"""A first roster, made greedily in order of time."""

from __future__ import annotations

from scheduler_core.roster.engine.model import NOBODY, State
from scheduler_core.roster.engine.state import (
    begin,
    give,
    is_free,
    may_take,
    meet,
    price,
    release,
    undo,
)
from scheduler_core.search.jit import kernel
from scheduler_core.search.rng import Rng, below

# The further random jobs that are tried for a `must` wish that names a kind. Tuned.
_KIND_RETRIES = 40


@kernel
def wished_job(s: State, rng: Rng, wish: int) -> int:
    """The wish's job, or a random one of its kind."""
    m, kind = s.model, s.model.wish_kind[wish]
    if kind < 0:
        return m.wish_job[wish]
    first, jobs = m.of_kind_from[kind], m.of_kind_from[kind + 1] - m.of_kind_from[kind]
    pick = below(rng, jobs + (m.wish_job[wish] >= 0))
    return m.of_kind[first + pick] if pick < jobs else m.wish_job[wish]


@kernel
def unpinned_place(s: State, rng: Rng, job: int) -> int:
    """An open place of the job, else a random one that is not pinned, else -1."""
    m = s.model
    first, last = m.place_from[job], m.place_from[job + 1]
    while first < last and m.pinned[first] != NOBODY:
        first += 1
    for place in range(first, last):
        if s.holder[place] == NOBODY:
            return place
    return first + below(rng, last - first) if first < last else -1


@kernel
def _grant_musts(s: State, rng: Rng) -> None:
    """Wishes for one job go first, as a kind leaves a choice."""
    m = s.model
    for by_kind in range(2):
        for wish in range(len(m.wish_job)):
            if m.wish_must[wish] and (m.wish_kind[wish] >= 0) == by_kind:
                for attempt in range(1 + _KIND_RETRIES * by_kind):
                    person, job = m.wish_person[wish], wished_job(s, rng, wish)
                    place = unpinned_place(s, rng, job)
                    vacant = place >= 0 and s.holder[place] == NOBODY
                    if not vacant or s.hits[wish] or not is_free(s, person, job):
                        continue
                    # It goes against a limit only once other jobs of the kind have been tried.
                    if 2 * attempt >= _KIND_RETRIES * by_kind or may_take(s, person, job):
                        begin(s)
                        give(s, place, person)


@kernel
def cheapest_free(s: State, job: int, first: int, candidates: int) -> int:
    """The cheapest of the next `candidates` free people from `first` on, or NOBODY."""
    people, best, least = len(s.count), NOBODY, 0
    for k in range(first, first + people):
        person = k if k < people else k - people
        if may_take(s, person, job):
            rise = price(s, person, job) if candidates > 1 or best != NOBODY else 0
            if best == NOBODY or rise < least:
                best, least = person, rise
            candidates -= 1
            if candidates == 0:
                break
    return best


@kernel
def _take_from_longer(s: State, place: int) -> bool:
    """Free the person whose job ends last, if that is after this one does.

    Without pins and `must` wishes, this rule leaves the fewest places open.
    """
    m, job, broken = s.model, s.model.job[place], s.broken
    latest = -1
    for other in range(m.place_from[job]):
        ends = m.end[job] if latest < 0 else m.end[m.job[latest]]
        held = s.holder[other] != NOBODY and m.pinned[other] == NOBODY
        if held and m.end[m.job[other]] > ends and meet(m, job, m.job[other]):
            person = s.holder[other]
            release(s, other)
            if s.broken <= broken and may_take(s, person, job):
                latest = other
            undo(s)
    if latest >= 0:
        person = s.holder[latest]
        release(s, latest)
        give(s, place, person)
    return latest >= 0


@kernel
def fill(s: State, rng: Rng, candidates: int) -> None:
    """Fill the open places. With `candidates` of 1, cost plays no part."""
    m = s.model
    _grant_musts(s, rng)
    for job in range(len(m.start)):
        for place in range(m.place_from[job], m.place_from[job + 1]):
            if s.holder[place] == NOBODY:
                begin(s)
                person = cheapest_free(s, job, below(rng, len(s.count)), candidates)
                if person != NOBODY:
                    give(s, place, person)
                elif not _take_from_longer(s, place):
                    break
    begin(s)
