"""How long a run goes on when nobody has said.

Annealing improves only near the end of its budget, so a quiet spell says nothing. An automatic run
is therefore a series of whole searches, each from the best so far, until one gains next to nothing.
"""

from __future__ import annotations

from confweb.events.models import Event

MOST_ROUNDS = 5
_ITEMS_A_SECOND, _SHORTEST_ROUND, _LONGEST_ROUND = 35, 3, 60
_WORTHWHILE = 0.005


def longest_seconds(event: Event) -> float:
    items = event.adapter.records[0].rows(event).count()
    return MOST_ROUNDS * min(max(round(items / _ITEMS_A_SECOND), _SHORTEST_ROUND), _LONGEST_ROUND)


def improves(before: tuple[int, int] | None, now: tuple[int, int]) -> bool:
    """Each is a count of hard violations and a cost."""
    return before is None or now < (before[0], before[1] * (1 - _WORTHWHILE))
