"""Whether the chairs are enough for the sessions of talks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from scheduler_core.findings import Finding, about, listed
from scheduler_core.messages import Message
from scheduler_core.programme.check.subjects import CHAIRS
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.supply import Supply


def findings(facts: Facts, supply: Supply) -> Iterator[Finding]:
    cells = facts.talk_cells
    largest = max((supply.most[cell] for cell in cells), default=0)
    if not (facts.problem.chairs and facts.talks and largest):
        return
    rooms = Counter(block for block, _ in cells)
    present: Counter[str] = Counter()
    offered = 0
    for chair in facts.problem.chairs:
        free = rooms.keys() - facts.absences.get(facts.people.key(chair), ())
        limit = facts.most_sessions(chair)
        most = len(free) if limit is None else min(len(free), limit)
        present.update(free if most else ())
        offered += most
    offered = min(offered, sum(min(n, present[block]) for block, n in rooms.items()))
    needed = min(len(cells), supply.demand.fewest(supply.demand.talks, largest))
    advice = Message("Add chairs, or ask some for more time. Otherwise sessions are left open.")
    if offered < needed:
        message = Message(
            "There will be at least %(needed)s sessions, but the chairs can take %(offered)s.",
            needed=needed,
            offered=offered,
        )
        yield Finding("too few chairs", "warning", message, advice, CHAIRS)
    elif short := [block for block in facts.blocks if present[block] < rooms[block]]:
        message = Message(
            "These blocks have more rooms than available chairs: %(ids)s.", ids=listed(short)
        )
        yield Finding("too few chairs", "note", message, advice, CHAIRS + about("block", short))
