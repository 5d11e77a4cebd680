"""Authors answer their forms and staff watch a run, while the run uses every core.

python -m benchmarks.load [--papers 500] [--authors 200] [--staff 20] [--over 30 15]

It starts its own servers on loopback. For each `--over`, authors arrive at random over that many
seconds; each opens the form, saves it and loads the page that follows.
"""

from __future__ import annotations

import argparse
import html
import json
import re
import tempfile
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from pathlib import Path
from random import Random
from statistics import quantiles
from threading import Event
from urllib.parse import urlencode

from benchmarks.reporting import heading, row
from benchmarks.trial import sized
from tests.deployment.site import Site, Visitor, Watched, until
from tests.deployment.stacks import STACKS, installed

KINDS = ("open", "save", "poll")
PREPARE = """
import json, random
from confweb.events.models import Event
from confweb.preferences.audiences import audiences_of
from confweb.preferences.links import call_of, holders
from scheduler_core.programme.generate import convention

event, problem = Event.objects.get(), convention({papers}, 1)
event.adapter.save(event, problem)
audience = audiences_of(event)["authors"]
chosen = random.Random(1).sample(holders(call_of(event, audience), audience), {authors})
links = dict((link.get_absolute_url(), link.name) for _, link in chosen)
print(json.dumps([links, [paper.id for paper in problem.papers]]))
"""


class Crowd:
    """Everyone marks the same talk, so that a lost update would show."""

    def __init__(self, site: Site, run: Watched, talk: str) -> None:
        self.site, self.run, self.talk = site, run, talk
        self.times: dict[str, list[float]] = defaultdict(list)
        self.errors: list[str] = []
        self.over = Event()

    def ask(self, kind: str, visitor: Visitor, path: str, form: dict | None = None) -> str:
        began, text = time.perf_counter(), ""
        try:
            reply = visitor.request("POST" if form else "GET", path, form and urlencode(form, True))
            if reply.status == (302 if form else 200):
                text = reply.text or reply.headers["Location"]
        except (OSError, HTTPException):
            pass
        self.times[kind].append(time.perf_counter() - began)
        if not text:
            self.errors.append(kind)
        return text

    def author(self, link: str, delay: float) -> None:
        time.sleep(delay)
        visitor = Visitor(self.site.port)
        if found := re.search(r'name="shown" value="(.*?)"', self.ask("open", visitor, link)):
            shown = html.unescape(found[1])
            form = {**json.loads(shown), "hear": [self.talk], "time_zone": "GMT+9", "shown": shown}
            if saved := self.ask("save", visitor, link, form):
                self.ask("open", visitor, saved)

    def watcher(self, delay: float) -> None:
        visitor = Visitor(self.site.port)
        visitor.cookies.update(self.site.owner.cookies)
        while not self.over.wait(delay):
            page = self.ask("poll", visitor, f"{self.run.path}status/")
            delay = int(every[1]) / 1000 if (every := re.search(r"every (\d+)ms", page)) else 1

    def arrive(self, links: list[str], staff: int, seconds: float) -> None:
        random = Random(1)
        with ThreadPoolExecutor(len(links) + staff) as pool:
            watching = pool.map(self.watcher, [random.random() for _ in range(staff)])
            try:
                list(pool.map(self.author, links, [random.uniform(0, seconds) for _ in links]))
            finally:
                self.over.set()
            list(watching)

    def attendees(self) -> set[str]:
        [(names,)] = self.site.sql(
            f"SELECT attendees FROM programme_paper WHERE code = '{self.talk}'"
        )
        return set(json.loads(names) if isinstance(names, str) else names)


def measure(site: Site, options: argparse.Namespace) -> list[list[object]]:
    site.serve(["serve"])
    event = site.owner.post("/", name="Crowd", planner="programme")
    links, talks = json.loads(site.python(PREPARE.format(**vars(options))))
    run, rows = site.start_run(event, seconds=3600), []
    until(lambda: run.state == "searching")
    until(lambda: site.sql("SELECT 1 FROM runs_worker WHERE compiling = '[]'"))
    for seconds, talk in zip(options.over, talks, strict=False):
        crowd = Crowd(site, run, talk)
        crowd.arrive(list(links), options.staff, seconds)
        if run.searches("state, turn") != [("searching", 1)]:
            raise RuntimeError("The run did not last through the measurement.")
        everything = [seconds for kind in KINDS for seconds in crowd.times[kind]]
        samples = [*(crowd.times[kind] for kind in KINDS), everything]
        slow = [quantiles(own, n=20)[-1] for own in samples]
        figures = [f"{value:.2f}" for value in (*slow, max(everything))]
        lost = set(links.values()) - crowd.attendees()
        database = "PostgreSQL" if site.database_url else "SQLite"
        rows.append([database, seconds, len(everything), *figures, len(crowd.errors), len(lost)])
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--papers", type=int, default=sized(500, 30))
    parser.add_argument("--authors", type=int, default=sized(200, 5))
    parser.add_argument("--staff", type=int, default=sized(20, 2))
    parser.add_argument("--over", type=int, nargs="+", default=sized([30, 15], [2]))
    parser.add_argument("--stacks", choices=STACKS, nargs="+", default=STACKS)
    options = parser.parse_args()
    times = (*(f"{kind.title()}, p95 s" for kind in (*KINDS, "all")), "Longest s")
    heading("Load", "Database", "Arriving over s", "Requests", *times, "Errors", "Lost answers")
    for stack in options.stacks:
        with tempfile.TemporaryDirectory() as folder, installed(stack, Path(folder)) as site:
            for cells in measure(site, options):
                row(*cells)


if __name__ == "__main__":
    main()
