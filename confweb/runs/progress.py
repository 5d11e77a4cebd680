"""What a run's page shows of all its searches together."""

from __future__ import annotations

from django.db import transaction

from confweb.runs.models import ACTIVE, Run, State

MOST_POINTS = 400
_MOST_TELLING_FIRST = (State.SEARCHING, State.COMPILING, State.FINISHING, State.QUEUED)


@transaction.atomic
def summarise(pk: int, best: tuple[int, int] | None = None, share: float = 0.0) -> None:
    """`best` is one search's hard violations and cost, and `share` how much of it is done."""
    run = Run.objects.select_for_update().filter(pk=pk, state__in=ACTIVE).first()
    if run is None:
        return
    searches = list(run.searches.values_list("state", "searched"))
    states = {state for state, _ in searches}
    run.state = next((state for state in _MOST_TELLING_FIRST if state in states), run.state)
    run.searched = sum(seconds for _, seconds in searches) / len(searches)
    by_clock = run.searched / max(run.seconds, 1e-9)
    run.fraction = min(1.0, max(run.fraction, by_clock, share / len(searches)))
    if best:
        if len(run.history) >= MOST_POINTS:
            run.history = run.history[1::2]
        lowest = min([list(best), *(point[1:] for point in run.history[-1:])])
        run.history.append([round(run.searched, 2), *lowest])
    run.save(update_fields=["state", "searched", "fraction", "history"])
