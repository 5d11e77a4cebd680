import os
import signal
import sys
from contextlib import ExitStack, closing, suppress
from http.client import HTTPConnection
from pathlib import Path

import pytest

from tests.deployment.site import Site, Visitor, until

pytestmark = [
    pytest.mark.processes,
    pytest.mark.skipif(sys.platform != "linux", reason="it finds processes in /proc"),
]
SECRET = "$ecret of a length that would do for a real installation"
UNKNOWN_LINK = f"/p/{'0' * 32}/"


def children(process):
    """Without multiprocessing's own helper."""
    lists = Path(f"/proc/{process.pid}/task").glob("*/children")
    found = [int(pid) for path in lists for pid in path.read_text().split()]
    return [pid for pid in found if b"spawn_main" in command_of(pid)]


def command_of(pid):
    with suppress(OSError):
        return Path(f"/proc/{pid}/cmdline").read_bytes()
    return b""


def test_an_odd_folder_serves_and_nothing_outlives_the_server(tmp_path):
    settings = {"CONFWEB_SECRET_KEY": SECRET, "CONFWEB_WEB_PROCESSES": "2"}
    with Site(tmp_path / "a%20b;c?d#e@f", **settings) as site:
        site.serve(["serve"])
        assert site.start_run(site.demo(), seconds=1).wait_for_end() == "done"
        assert [path.name for path in tmp_path.iterdir()] == [site.folder.name]
        assert (site.data / "queue.sqlite3").stat().st_size > 0
        assert site.python("from django.conf import settings as s; print(s.SECRET_KEY)") == (
            f"{SECRET}\n"
        )
        assert site.command("backup", "backup.zip").returncode == 0
        others = children(site.web)
        assert len(others) == 2
        site.web.kill()
        until(lambda: not any(map(command_of, others)), 60)
        assert site.command("restore", "backup.zip", "--replace").returncode == 0


def test_web_processes_share_sessions_data_and_limits(tmp_path):
    with Site(tmp_path, CONFWEB_WEB_PROCESSES="2", CONFWEB_PROXY="127.0.0.1") as site:
        site.serve()
        event, [first] = site.demo(), children(site.web)
        os.kill(first, signal.SIGKILL)
        [second] = until(lambda: set(children(site.web)) - {first})

        def without(pid, action):
            """The other process must answer, as this one is stopped."""
            until(lambda: not site.is_writing())
            os.kill(pid, signal.SIGSTOP)
            try:
                return action()
            finally:
                os.kill(pid, signal.SIGCONT)

        def guess(address, times):
            visitor = Visitor(site.port, **{"X-Forwarded-For": address})
            return {visitor.get(UNKNOWN_LINK).status for _ in range(times)}

        def cached_rooms():
            return site.owner.read(f"{event}programme/days/")

        assert "Annex" not in without(site.web.pid, cached_rooms)
        without(second, lambda: site.owner.post(f"{event}data/rooms/new/", name="Annex"))
        assert "Annex" in without(site.web.pid, cached_rooms)
        for pid in (site.web.pid, second):
            assert without(pid, lambda: guess("::ffff:192.0.2.1", 15)) == {404}
        assert (guess("192.0.2.1", 1), guess("::ffff:192.0.2.2", 1)) == ({429}, {404})


def test_a_crowd_fits_into_few_open_files(tmp_path):
    limited = ("sh", "-c", 'ulimit -n 256 && exec "$@"', "sh", sys.executable, "-m", "confweb")
    with Site(tmp_path, limited, CONFWEB_WEB_PROCESSES="1") as site, ExitStack() as crowd:
        site.serve()
        browsers = [HTTPConnection("127.0.0.1", site.port, timeout=120) for _ in range(300)]
        for browser in browsers:
            crowd.enter_context(closing(browser)).request("GET", "/health/")
        assert {browser.getresponse().status for browser in browsers} == {200}
        assert "Too many open files" not in site.log
