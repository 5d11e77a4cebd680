"""Time a crowd of authors who open their forms and save them, against the real web server.

python -m benchmarks.answers [--papers 500] [--authors 200] [--over 0 10]

For each `--over`, the saves arrive evenly over that many seconds; 0 is all in the same instant.
The database is SQLite, unless CONFWEB_DATABASE_URL names another.
"""

from __future__ import annotations

import argparse
import html
import json
import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from random import Random
from statistics import median, quantiles
from urllib.parse import urlencode

SERVER = """import socket, sys, waitress
from confweb.serve import SERVER_OPTIONS
from confweb.wsgi import application
waitress.serve(application, sockets=[socket.socket(fileno=int(sys.argv[1]))], **SERVER_OPTIONS)
"""


def fetch(port: int, path: str, form: dict | None = None) -> tuple[float, int, str]:
    started, connection = time.perf_counter(), HTTPConnection("127.0.0.1", port, timeout=300)
    headers = {"Content-Type": "application/x-www-form-urlencoded", "Connection": "close"}
    connection.request("POST" if form else "GET", path, form and urlencode(form, True), headers)
    with connection.getresponse() as response:
        text = response.read().decode()
    return time.perf_counter() - started, response.status, text


def summary(times: list[float]) -> str:
    figures = median(times), quantiles(times, n=20)[-1], max(times)
    return "median {:.3f} s, 95th percentile {:.3f} s, longest {:.3f} s".format(*figures)


def prepare(papers: int, authors: int):
    import django
    from django.core.management import call_command

    django.setup()
    call_command("migrate", verbosity=0)
    from confweb.events.models import Event
    from confweb.preferences.audiences import audiences_of
    from confweb.preferences.links import call_of, holders
    from scheduler_core.programme.generate import convention

    event = Event.objects.create(name="Crowd")
    event.adapter.save(event, convention(papers, 1))
    audience = audiences_of(event)["authors"]
    everyone = holders(call_of(event, audience), audience)
    return event, [link for _, link in Random(1).sample(everyone, authors)]


def crowd(port: int, event, links: list, opened: list, over: float, wanted: int) -> None:
    """Everyone marks the same talk, so that every save changes one row."""
    problem = event.adapter.load(event)
    started = time.perf_counter() + 0.5

    def save(number: int) -> tuple[float, int, str]:
        shown = html.unescape(re.search(r'name="shown" value="(.*?)"', opened[number][2])[1])
        answer = {"hear": [problem.papers[wanted].id], "time_zone": f"GMT+{wanted}"}
        time.sleep(max(0, started + over * number / len(links) - time.perf_counter()))
        form = {**json.loads(shown), **answer, "shown": shown}
        return fetch(port, links[number].get_absolute_url(), form)

    with ThreadPoolExecutor(len(links)) as pool:
        saved = list(pool.map(save, range(len(links))))
    errors = sum(status != 302 for _, status, _ in saved)
    lost = {link.name for link in links} - set(event.adapter.load(event).papers[wanted].attendees)
    times = summary([seconds for seconds, *_ in saved])
    print(f"{len(links)} saves over {over:g} s: {times}; {errors} errors, {len(lost)} lost")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--papers", type=int, default=500)
    parser.add_argument("--authors", type=int, default=200)
    parser.add_argument("--over", type=float, nargs="+", default=[0, 10])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as data, socket.create_server(("127.0.0.1", 0)) as listener:
        os.environ.update(CONFWEB_DATA=data, DJANGO_SETTINGS_MODULE="confweb.settings")
        event, links = prepare(options.papers, options.authors)
        command = [sys.executable, "-c", SERVER, str(listener.fileno())]
        with subprocess.Popen(command, pass_fds=[listener.fileno()]) as server:
            try:
                port = listener.getsockname()[1]
                opened = [fetch(port, link.get_absolute_url()) for link in links]
                print(f"opening, one at a time: {summary([seconds for seconds, *_ in opened])}")
                for number, over in enumerate(options.over):
                    crowd(port, event, links, opened, over, number)
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
