"""Giving and taking places, with the exact change in cost, and taking changes back."""

from __future__ import annotations

from scheduler_core.roster.engine.limits import is_away, lacks_tag, strain
from scheduler_core.roster.engine.model import NOBODY, Model, State
from scheduler_core.search.bundle import Ints2
from scheduler_core.search.jit import entry, kernel, leaf


@leaf
def meet(m: Model, one: int, other: int) -> bool:
    return (m.start[one] < m.end[other]) & (m.start[other] < m.end[one])


@leaf
def grants(m: Model, wish: int, job: int) -> bool:
    return (m.wish_job[wish] == job) | (m.wish_kind[wish] == m.kind[job])


@leaf
def is_free(s: State, person: int, job: int) -> bool:
    for k in range(s.count[person]):
        if meet(s.model, job, s.model.job[s.load[person, k]]):
            return False
    return True


@kernel
def may_take(s: State, person: int, job: int) -> bool:
    """Whether the person is free, and would break no further limit."""
    if not is_free(s, person, job):
        return False
    return not s.model.has_limits or strain(s, person, job) <= s.strain[person]


@kernel
def price(s: State, person: int, job: int) -> int:
    """What the cost would rise by, if the person also had the job."""
    m = s.model
    rise = m.away_price * is_away(m, person, job)
    rise += m.tag_price * lacks_tag(m, person, job)
    if s.count[person] >= m.most[person]:
        rise += m.over_price
    day = m.rest_day[job]
    if m.repeat_price[person] or day >= 0:
        repeats = before = same = after = False
        for k in range(s.count[person]):
            other = m.job[s.load[person, k]]
            if m.kind[other] == m.kind[job]:
                repeats = True
                before |= m.rest_day[other] == day - 1
                same |= m.rest_day[other] == day
                after |= m.rest_day[other] == day + 1
        rise += m.repeat_price[person] * repeats
        if day >= 0 and not same:
            rise += m.rest_price * before + m.rest_price * after
    for wish in range(m.wish_from[person], m.wish_from[person + 1]):
        if grants(m, wish, job) and s.hits[wish] == 0:
            rise -= m.wish_price[wish]
    for post in range(m.post_from[person], m.post_from[person + 1]):
        row = m.post_row[post]
        if m.row_start[row] >= m.end[job]:
            break
        if m.start[job] < m.row_end[row] and s.blocked[post] == 0 and s.spare[row] <= 0:
            rise += m.cover_price
    return rise


@kernel
def _count(s: State, person: int, job: int, step: int) -> None:
    """Add (1) or remove (-1) a job in every total but the cost."""
    m = s.model
    s.open -= step
    s.count[person] += step
    if m.has_limits:
        now = strain(s, person, -1)
        s.broken += now - s.strain[person]
        s.strain[person] = now
    worked = s.worked[person] + step * m.minutes[job]
    s.spread += worked * worked - s.worked[person] * s.worked[person]
    s.worked[person] = worked
    for wish in range(m.wish_from[person], m.wish_from[person + 1]):
        if grants(m, wish, job):
            s.hits[wish] += step
            if s.hits[wish] == max(step, 0):
                s.broken -= step * m.wish_must[wish]
    for post in range(m.post_from[person], m.post_from[person + 1]):
        row = m.post_row[post]
        if m.row_start[row] >= m.end[job]:
            break
        if m.start[job] < m.row_end[row]:
            s.blocked[post] += step
            if s.blocked[post] == max(step, 0):
                s.spare[row] -= step


@kernel
def _link(s: State, place: int, person: int) -> None:
    s.holder[place] = person
    s.load[person, s.count[person]] = place
    _count(s, person, s.model.job[place], 1)


@kernel
def _unlink(s: State, place: int) -> None:
    person, k = s.holder[place], 0
    while s.load[person, k] != place:
        k += 1
    s.load[person, k] = s.load[person, s.count[person] - 1]
    s.holder[place] = NOBODY
    _count(s, person, s.model.job[place], -1)


@leaf
def begin(s: State) -> None:
    """Keep the changes so far. Call it often: the journal has room for one move."""
    s.changes = 0
    s.cost_before = s.cost


@leaf
def _note(s: State, place: int) -> None:
    s.changed_place[s.changes] = place
    s.changed_from[s.changes] = s.holder[place]
    s.changes += 1


@kernel
def give(s: State, place: int, person: int) -> None:
    """The place must be open. The caller sees to it that the person is free."""
    _note(s, place)
    s.cost += price(s, person, s.model.job[place])
    _link(s, place, person)


@kernel
def release(s: State, place: int) -> None:
    person = s.holder[place]
    if person != NOBODY:
        _note(s, place)
        _unlink(s, place)
        s.cost -= price(s, person, s.model.job[place])


@kernel
def undo_to(s: State, changes: int, cost: int) -> None:
    """Go back to when the journal had this length, and the roster this cost."""
    while s.changes > changes:
        s.changes -= 1
        if s.changed_from[s.changes] == NOBODY:
            _unlink(s, s.changed_place[s.changes])
        else:
            _link(s, s.changed_place[s.changes], s.changed_from[s.changes])
    s.cost = cost


@leaf
def undo(s: State) -> None:
    undo_to(s, 0, s.cost_before)


@kernel
def load_roster(s: State, rosters: Ints2, row: int) -> None:
    """Take on a stored roster, paying only for the places that differ."""
    begin(s)
    for place in range(len(s.holder)):
        if s.holder[place] != rosters[row, place]:
            if s.holder[place] == NOBODY:
                _note(s, place)
            else:
                release(s, place)
    for k in range(s.changes):
        place = s.changed_place[k]
        if rosters[row, place] != NOBODY:
            give(s, place, rosters[row, place])
    begin(s)


@kernel
def store(s: State, rosters: Ints2, row: int) -> None:
    for place in range(len(s.holder)):
        rosters[row, place] = s.holder[place]


@entry
def restore(s: State, rosters: Ints2) -> None:
    """Take on the first of `rosters`."""
    load_roster(s, rosters, 0)
