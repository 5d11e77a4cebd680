"""An installation of real processes, used over HTTP and watched through its database."""

import os
import re
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, suppress
from http.client import HTTPConnection
from http.cookies import SimpleCookie
from typing import NamedTuple
from urllib.parse import urlencode

import psycopg

from scripts.services import free_port

# Enough for a busy machine to compile the search.
PATIENCE = 300
ACCOUNT = {"name": "Olive Owner", "email": "olive@example.org"}
PASSWORD = "a long test phrase"


def until(condition, seconds=PATIENCE):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "This never came about."
        time.sleep(0.1)
    return value


class Reply(NamedTuple):
    status: int
    headers: object
    content: bytes

    @property
    def text(self):
        return self.content.decode()


class Visitor:
    def __init__(self, port, **headers):
        self.port, self.headers, self.cookies = port, headers, SimpleCookie()

    def request(self, method, path, body=None, kind="application/x-www-form-urlencoded"):
        cookies = {name: cookie.value for name, cookie in self.cookies.items()}
        headers = {
            "Content-Type": kind,
            "Cookie": "; ".join(map("=".join, cookies.items())),
            "X-CSRFToken": cookies.get("csrftoken", ""),
        }
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)) as connection:
            connection.request(method, path, body, headers | self.headers)
            response = connection.getresponse()
            for line in response.headers.get_all("Set-Cookie", ()):
                self.cookies.load(line)
            return Reply(response.status, response.headers, response.read())

    def get(self, path):
        return self.request("GET", path)

    def read(self, path):
        reply = self.get(path)
        assert reply.status == 200
        return reply.text

    def post(self, path, **form):
        """Returns the address that the form leads to."""
        return self._led_to(self.request("POST", path, urlencode(form, doseq=True)))

    def upload(self, event, name, content):
        head = f'--cut\r\nContent-Disposition: form-data; name="files"; filename="{name}"\r\n\r\n'
        body = head.encode() + content + b"\r\n--cut--\r\n"
        kind = "multipart/form-data; boundary=cut"
        return self._led_to(self.request("POST", f"{event}upload/", body, kind))

    def confirm(self, preview):
        token = re.search(r'name="token" value="(\w+)"', self.read(preview))[1]
        return self.post(preview, confirm="", token=token)

    @staticmethod
    def _led_to(reply):
        assert reply.status == 302, reply.text
        return reply.headers["Location"]


class Site:
    """`settings` are environment variables. None that name another installation are inherited."""

    def __init__(self, folder, program=(sys.executable, "-m", "confweb"), **settings):
        self.folder, self.data, self.program = folder, folder / "data", program
        inherited = {
            k: v for k, v in os.environ.items() if not k.startswith(("CONFWEB_", "DJANGO"))
        }
        self.env = (
            inherited | {"CONFWEB_DATA": str(self.data), "CONFWEB_SENTENCE_MODEL": "off"} | settings
        )
        self.database_url = settings.get("CONFWEB_DATABASE_URL")
        self.port, self.processes, self.logs = free_port(), [], []
        self.owner = Visitor(self.port)
        folder.mkdir(parents=True, exist_ok=True)

    def __enter__(self):
        return self

    def __exit__(self, error, *_):
        self.kill(*self.processes)
        if error:
            print(self.log)

    @property
    def log(self):
        return "".join(path.read_text() for path in self.logs)

    def spawn(self, *arguments):
        self.logs.append(self.folder / f"{len(self.logs)}.log")
        with self.logs[-1].open("w") as out:
            process = subprocess.Popen(
                [*self.program, *arguments],
                env=self.env,
                cwd=self.folder,
                stdout=out,
                stderr=out,
                start_new_session=True,
            )
        process.log = self.logs[-1]
        self.processes.append(process)
        return process

    def kill(self, *processes):
        """With their children, as when a machine loses power."""
        for process in processes:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
            self.processes.remove(process)

    def command(self, *arguments, program=None):
        command = [*(program or self.program), *map(str, arguments)]
        return subprocess.run(
            command, env=self.env, cwd=self.folder, capture_output=True, text=True
        )

    def python(self, code):
        shell = ("shell", "--settings", "confweb.settings", "--no-imports", "--command", code)
        done = self.command(*shell, program=(sys.executable, "-m", "django"))
        assert done.returncode == 0, done.stderr
        return done.stdout

    def serve(self, arguments=("serve", "--no-worker")):
        self.web = self.spawn(*arguments, "--port", str(self.port))
        log = self.logs[-1]
        until(lambda: "Ctrl-C" in log.read_text() or self.web.poll() is not None)
        assert self.web.poll() is None, log.read_text()
        if welcome := re.search(r"/welcome/\S+", log.read_text()):
            self.owner.read(welcome[0])
            self.owner.post(welcome[0], **ACCOUNT, password1=PASSWORD, password2=PASSWORD)

    def start_worker(self):
        worker = self.spawn("worker")
        until(lambda: self.sql(f"SELECT 1 FROM runs_worker WHERE name LIKE '%:{worker.pid}'"))
        return worker

    def connect(self):
        if self.database_url:
            return closing(psycopg.connect(self.database_url, autocommit=True))
        return closing(sqlite3.connect(self.data / "confweb.sqlite3", 60, isolation_level=None))

    def sql(self, query):
        with self.connect() as database:
            cursor = database.execute(query)
            return cursor.fetchall() if cursor.description else []

    def is_writing(self):
        """Whether some process is inside a transaction."""
        if self.database_url:
            others = "backend_type = 'client backend' AND pid <> pg_backend_pid()"
            return bool(
                self.sql(f"SELECT 1 FROM pg_stat_activity WHERE {others} AND state <> 'idle'")
            )
        for path in self.data.glob("*.sqlite3"):
            try:
                with closing(sqlite3.connect(path, 0, isolation_level=None)) as database:
                    database.execute("BEGIN EXCLUSIVE")
            except sqlite3.OperationalError:
                return True
        return False

    def demo(self, planner="programme"):
        return self.owner.post(f"/demo/{planner}/")

    def start_run(self, event, **form):
        return Watched(self, self.owner.post(f"{event}runs/start/", **form))


class Watched:
    """A run, by its page's address."""

    def __init__(self, site, path):
        self.site, self.path = site, path
        self.event, number = re.findall(r"\d+", path)
        where = f"event_id = {self.event} AND number = {number}"
        [(self.pk,)] = site.sql(f"SELECT id FROM runs_run WHERE {where}")

    def row(self, columns):
        return self.site.sql(f"SELECT {columns} FROM runs_run WHERE id = {self.pk}")[0]

    def searches(self, columns):
        return self.site.sql(
            f"SELECT {columns} FROM runs_search WHERE run_id = {self.pk} ORDER BY id"
        )

    @property
    def state(self):
        return self.row("state")[0]

    @property
    def revisions(self):
        return len(self.site.sql(f"SELECT 1 FROM events_revision WHERE event_id = {self.event}"))

    def says(self, words):
        return words in self.site.owner.get(f"{self.path}status/").text

    def wait_for_saved_best(self):
        until(lambda: all(cost is not None for (cost,) in self.searches("cost")))

    def wait_for_end(self):
        until(lambda: self.state in ("done", "stopped", "failed"))
        return self.state

    def stop(self):
        self.site.owner.post(f"{self.path}stop/")
        return self.wait_for_end()
