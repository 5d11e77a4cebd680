"""Two crowds: authors who answer their forms during a run, and attendees who read the programme.

python -m benchmarks.load [--papers 500] [--authors 200] [--staff 20] [--over 10]
                          [--attendees 2000] [--attendees-over 30] [--processes N]

It starts its own servers on loopback. For each `--over`, authors arrive at random over that many
seconds; each opens the form, saves it and loads the page that follows, while staff watch the run.
The run's result is then published for the attendees. CPU time is that of the web processes.
"""

from __future__ import annotations

import argparse
import asyncio
import html
import json
import os
import re
import tempfile
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.client import HTTPException
from pathlib import Path
from random import Random
from statistics import quantiles
from threading import Event
from urllib.parse import urlencode

from benchmarks.attendees import Audience
from benchmarks.reporting import heading, row
from benchmarks.trial import sized
from tests.deployment.site import Site, Visitor, Watched, until
from tests.deployment.stacks import STACKS, installed

Row = list[object]
PUBLIC, CPU = "/public/crowd/", "CPU ms a request"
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


def web_seconds(site: Site) -> float:
    """The CPU time of the web processes so far, where the system has /proc."""
    ticks = 0
    for path in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            fields = path.read_text().rpartition(")")[2].split()
            # The server's process group, but for the worker, which has a lower priority.
            if int(fields[2]) == site.web.pid and int(fields[16]) == os.nice(0):
                ticks += int(fields[11]) + int(fields[12])
    return ticks / os.sysconf("SC_CLK_TCK")


def p95(*samples: list[float]) -> list[str]:
    return [f"{quantiles(own, n=20, method='inclusive')[-1]:.2f}" for own in samples]


def authors(
    site: Site, run: Watched, links: dict[str, str], talk: str, staff: int, over: int
) -> Row:
    crowd, before = Crowd(site, run, talk), web_seconds(site)
    crowd.arrive(list(links), staff, over)
    if run.searches("state, turn") != [("searching", 1)]:
        raise RuntimeError("The run did not last through the measurement.")
    everything = [seconds for kind in KINDS for seconds in crowd.times[kind]]
    slow = [*p95(*(crowd.times[kind] for kind in KINDS), everything), f"{max(everything):.2f}"]
    cpu = f"{1000 * (web_seconds(site) - before) / len(everything):.1f}"
    lost = set(links.values()) - crowd.attendees()
    return [over, len(everything), *slow, cpu, len(crowd.errors), len(lost)]


def attendees(site: Site, event: str, count: int, over: int) -> Row:
    seen = re.findall(r'name="seen" value="(\w+)"', site.owner.read(f"{event}publish/"))[0]
    site.owner.post(f"{event}publish/", slug="crowd", seen=seen)
    days = set(re.findall(r'href="(\?day=[\d-]+)"', site.owner.read(PUBLIC)))
    audience = Audience(site.port, [PUBLIC + day for day in ("", *sorted(days))])
    before = web_seconds(site)
    asyncio.run(audience.arrive(count, over))
    slow = p95(*(audience.times[kind] for kind in ("page", "whole", "again")))
    cpu = f"{1000 * (web_seconds(site) - before) / audience.requests:.1f}"
    longest, size = f"{max(audience.times['whole']):.2f}", audience.received // count // 1000
    return [count, over, audience.requests, *slow, longest, size, cpu, audience.errors]


def measure(site: Site, options: argparse.Namespace) -> tuple[list[Row], Row]:
    site.serve(["serve"])
    event = site.owner.post("/", name="Crowd", planner="programme")
    links, talks = json.loads(site.python(PREPARE.format(**vars(options))))
    run = site.start_run(event, seconds=3600)
    run.wait_for_saved_best()
    until(lambda: site.sql("SELECT 1 FROM runs_worker WHERE compiling = '[]'"))
    answering = [
        authors(site, run, links, talk, options.staff, over)
        for over, talk in zip(options.over, talks, strict=False)
    ]
    run.stop()
    return answering, attendees(site, event, options.attendees, options.attendees_over)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--papers", type=int, default=sized(500, 30))
    parser.add_argument("--authors", type=int, default=sized(200, 5))
    parser.add_argument("--staff", type=int, default=sized(20, 2))
    parser.add_argument("--over", type=int, nargs="+", default=sized([10], [2]))
    parser.add_argument("--attendees", type=int, default=sized(2000, 5))
    parser.add_argument("--attendees-over", type=int, default=sized(30, 1))
    parser.add_argument("--processes", default="", help="of the web server")
    parser.add_argument("--stacks", choices=STACKS, nargs="+", default=STACKS)
    options, reading = parser.parse_args(), []
    times = (*(f"{kind.title()}, p95 s" for kind in (*KINDS, "all")), "Longest s", CPU)
    heading("Authors", "Database", "Arriving over s", "Requests", *times, "Errors", "Lost answers")
    for stack in options.stacks:
        with (
            tempfile.TemporaryDirectory() as folder,
            installed(stack, Path(folder), CONFWEB_WEB_PROCESSES=options.processes) as site,
        ):
            database = "PostgreSQL" if site.database_url else "SQLite"
            answering, read = measure(site, options)
        for cells in answering:
            row(database, *cells)
        reading.append([database, *read])
    sizes = "Attendees", "Arriving over s", "Requests"
    times = ("Page, p95 s", "With its files, p95 s", "Again, p95 s", "Longest s", "kB each", CPU)
    heading("Attendees", "Database", *sizes, *times, "Errors")
    for cells in reading:
        row(*cells)


if __name__ == "__main__":
    main()
