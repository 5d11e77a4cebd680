#!/usr/bin/env python3
"""Run a command on a throwaway PostgreSQL and Redis: `services.py COMMAND...`.

Both listen on free loopback ports, keep their data in temporary folders, and end with the command.
"""

from __future__ import annotations

import os
import secrets
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self

PATIENCE = 120


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def program(name: str) -> str | None:
    """Debian keeps PostgreSQL's server programs off the PATH."""
    folders = Path("/usr/lib/postgresql").glob("*/bin")
    newest = sorted(folders, key=lambda folder: float(folder.parent.name), reverse=True)
    return shutil.which(name, path=os.pathsep.join([*map(str, newest), os.environ["PATH"]]))


class Service:
    """A server that can be killed and started again on the same port."""

    url: str
    stop_signal = signal.SIGTERM

    def __enter__(self) -> Self:
        self.folder, self.port = Path(tempfile.mkdtemp(prefix="confweb-service-")), free_port()
        self.password = secrets.token_hex(16)
        self.process: subprocess.Popen[bytes] | None = None
        try:
            self.create()
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        shutil.rmtree(self.folder)

    def create(self) -> None:
        raise NotImplementedError

    def start(self) -> None:
        raise NotImplementedError

    def stop(self, number: int | None = None) -> None:
        if self.process:
            self.process.send_signal(number or self.stop_signal)
            self.process.wait()

    def launch(self, command: list[Any], is_ready: Callable[[], bool], **options: Any) -> None:
        log, deadline = self.folder / "log", time.monotonic() + PATIENCE
        with log.open("ab") as out:
            self.process = subprocess.Popen(command, stdout=out, stderr=out, **options)
        while not is_ready():
            if self.process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"{command[0]} did not start:\n{log.read_text()}")
            time.sleep(0.05)


class PostgreSQL(Service):
    stop_signal = signal.SIGINT

    def create(self) -> None:
        self.url = f"postgres://confweb:{self.password}@127.0.0.1:{self.port}/postgres"
        self.owner: dict[str, Any] = {"cwd": self.folder}
        (self.folder / "password").write_text(self.password)
        if os.geteuid() == 0:
            # PostgreSQL refuses to run as root.
            self.owner["user"] = "postgres"
            for path in (self.folder, self.folder / "password"):
                shutil.chown(path, "postgres")
        access = ["--username=confweb", "--pwfile=password", "--auth=scram-sha-256"]
        command = [program("initdb"), "data", *access, "-E", "UTF8", "--no-locale", "--no-sync"]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, **self.owner)

    def start(self) -> None:
        address = ["-h", "127.0.0.1", "-p", str(self.port)]
        self.launch(
            [program("postgres"), "-D", "data", *address, "-k", ""],
            lambda: subprocess.call([program("pg_isready"), "-q", *address]) == 0,
            **self.owner,
        )


class Redis(Service):
    """It saves nothing, so a restart loses every message."""

    def create(self) -> None:
        self.url = f"redis://:{self.password}@127.0.0.1:{self.port}/0"

    def start(self) -> None:
        options = ["--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        command = [program("redis-server"), *options, "--requirepass", self.password]
        self.launch(command, self._listens, cwd=self.folder)

    def _listens(self) -> bool:
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    if not (program("initdb") and program("redis-server")):
        sys.exit("Install PostgreSQL and Redis first (apt-get install postgresql redis-server).")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with PostgreSQL() as database, Redis() as redis:
        named = {"CONFWEB_DATABASE_URL": database.url, "CONFWEB_REDIS_URL": redis.url}
        sys.exit(subprocess.call(sys.argv[1:], env=os.environ | named))
