"""Time a day of the public programme and of the grid, and count their queries.

python -m benchmarks.pages [--papers 500 5000] [--repeats 9]
"""

from __future__ import annotations

import argparse
import time
from importlib import import_module
from statistics import median

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from benchmarks.reporting import heading, row
from benchmarks.site import fresh_site, owned_event
from benchmarks.trial import sized
from scheduler_core.programme.generate import planted_convention


def fetch(client: Client, path: str) -> tuple[int, int, int]:
    """Milliseconds, queries and kilobytes."""
    with CaptureQueriesContext(connection) as queries:
        start = time.perf_counter()
        response = client.get(path)
        seconds = time.perf_counter() - start
    if response.status_code != 200:
        raise SystemExit(f"{path} answered {response.status_code}.")
    return round(1000 * seconds), len(queries), len(response.content) // 1000


def measure(papers: int, repeats: int) -> None:
    from confweb.events import caching
    from confweb.events.models import Revision
    from confweb.events.plans import store_plan
    from confweb.planners.programme.publishing.served import prepare
    from confweb.planners.programme.publishing.versions import publish, state_of
    from confweb.runs.results import current_result

    event, member = owned_event()
    problem, plan = planted_convention(papers)
    event.adapter.save(event, problem)
    store_plan(event, plan, Revision.Origin.RUN)
    if (result := current_result(event)) is None:
        raise SystemExit("The plan was not stored.")
    version = publish(event, None, str(papers), "", state_of(result, None))
    caching.forget_everything()

    def report(name: str, client: Client, path: str) -> None:
        first, first_queries, size = fetch(client, path)
        later = [fetch(client, path) for _ in range(repeats)]
        typical = round(median(own[0] for own in later))
        row(papers, name, size, first, typical, f"{first_queries}, then {later[-1][1]}")

    home, visitor = event.publication.get_absolute_url(), Client(SERVER_NAME="localhost")
    grid = reverse("programme:grid", args=[event.pk])
    report("public day, nothing cached", visitor, home)
    prepare(version, str(papers))
    report("public day, after publishing", visitor, home)
    caching.forget_local()
    report("public day, after a restart", visitor, home)
    report("public search", visitor, f"{home}?q=an")
    report("author index", visitor, f"{home}authors/")
    caching.forget_everything()
    # A large grid is shown before it is scored, and the browser then asks for its marks.
    first, queries, size = fetch(member, grid)
    row(papers, "grid, nothing cached: first shown", size, first, "", queries)
    report("grid, nothing cached: its marks, after that", member, f"{grid}?judged=")
    caching.forget_everything()
    # As a run leaves it: the worker has scored and drawn the result, in a process of its own.
    _ = result.tally
    event.adapter.prepare(result)
    caching.forget_local()
    report("grid, after a run", member, grid)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--papers", type=int, nargs="+", default=sized([500, 5_000], [30]))
    parser.add_argument("--repeats", type=int, default=sized(9, 1))
    options = parser.parse_args()
    with fresh_site():
        # It sets the garbage collector as a served site has it.
        import_module("confweb.wsgi")
        heading("Pages", "Papers", "Page", "kB", "First, ms", "Median after, ms", "Queries")
        for papers in sorted(set(options.papers)):
            measure(papers, options.repeats)


if __name__ == "__main__":
    main()
