"""Record the checked-out release as a fixture: `python -m tests.releases.make format-2`.

Run it once, at the release's own commit. A fixture is never made again by later code.
It needs PostgreSQL and Redis, and writes these files into a new folder beside this one:

- `data.tar.xz`: a data folder on SQLite, with its queue and its cache.
- `embedded.zip` and `scaled-out.zip`: backups of SQLite and of PostgreSQL.
- `embedded.json.xz` and `scaled-out.json.xz`: the users' keys, and what the release showed.
- `PLANNER.xlsx` and `workbooks.json.xz`: the workbooks, and what the release read in them.
- `interfaces.json`: the Python names with their arguments, and the commands with their flags.
"""

import io
import json
import lzma
import pickle
import shutil
import socket
import sqlite3
import sys
import tarfile
import tempfile
from contextlib import closing
from functools import partial
from pathlib import Path

from tests.deployment.site import Visitor
from tests.deployment.stacks import STACKS, installed
from tests.releases import addresses, offline, visiting
from tests.releases.filling import Filling
from tests.releases.inside import look_inside
from tests.smtp import receiving

# So that nothing in a fixture expires, or waits for a date.
TIMELESS = (
    "UPDATE events_invitation SET created = '2999-01-01 00:00:00'",
    "UPDATE django_session SET expire_date = '2999-01-01 00:00:00'",
    "UPDATE mail_mail SET due = '2000-01-01 00:00:00'",
)
CONVERSIONS = {
    "programme": ("talks.csv", "talks.ics", "schedule.xml", "schedule.json"),
    "rooms": ("clusters.csv",),
    "workshops": ("workshops.csv", "workshops.ics"),
    "roster": ("jobs.csv", "jobs.ics"),
}


def write_json(path, value):
    path.write_bytes(lzma.compress(json.dumps(value, ensure_ascii=False, indent=1).encode()))


def record_installation(stack, folder, scratch):
    with (
        receiving() as inbox,
        installed(stack, scratch, CONFWEB_SMTP_URL=f"smtp://127.0.0.1:{inbox.port}") as site,
    ):
        site.serve()
        keys = Filling(site).fill()
        keys |= {"routes": addresses.routes(site, keys), "links": addresses.personal_links(site)}
        for statement in TIMELESS:
            site.sql(statement)
        site.kill(site.web)
        assert site.command("backup", folder / f"{stack}.zip").returncode == 0
        if stack == "embedded":
            pack_data_folder(site.data, folder / "data.tar.xz")

        # Visits change records, so they come after the copies.
        shown = {"keys": keys, **look_inside(site)}
        del site.env["CONFWEB_SMTP_URL"]
        site.serve()
        visitor_with = partial(Visitor, site.port)
        shown["pages"] = visiting.pages(visitor_with, keys)
        shown["links"] = visiting.links(visitor_with, keys)
        if stack == "embedded":
            record_workbooks(site, keys, folder)
        shown["carried on"] = visiting.carry_on(visitor_with, keys)
        write_json(folder / f"{stack}.json.xz", shown)


def pack_data_folder(data, target):
    with closing(sqlite3.connect(data / "queue.sqlite3", isolation_level=None)) as queue:
        # Celery signs each message with the sender's host.
        host = f"@{socket.gethostname()}"
        queue.execute("UPDATE kombu_message SET payload = replace(payload, ?, '@host')", [host])
    for path in data.glob("*.sqlite3"):
        with closing(sqlite3.connect(path, isolation_level=None)) as database:
            database.execute("VACUUM")
    for path in data.glob("cache/*"):
        # An entry starts with the time at which it expires.
        pickle.load(entry := io.BytesIO(path.read_bytes()))
        path.write_bytes(pickle.dumps(None) + entry.read())
    with tarfile.open(target, "w:xz") as archive:
        for path in sorted(filter(Path.is_file, data.rglob("*"))):
            member = tarfile.TarInfo(path.relative_to(data).as_posix())
            member.size = path.stat().st_size
            archive.addfile(member, io.BytesIO(path.read_bytes()))


def record_workbooks(site, keys, folder):
    facts = {}
    for planner, names in CONVERSIONS.items():
        path = next(own for own in keys["routes"][planner] if own.endswith(".xlsx"))
        script = Visitor(site.port, Authorization=f"Bearer {keys['tokens'][planner]}")
        (workbook := folder / f"{planner}.xlsx").write_bytes(script.get(path).content)
        facts[workbook.name] = offline.workbook_facts(workbook, names, site.folder)
    write_json(folder / "workbooks.json.xz", facts)


def make(name):
    if (folder := Path(__file__).parent / name).exists():
        sys.exit(f"{name} is recorded already.")
    with tempfile.TemporaryDirectory() as scratch:
        (draft := Path(scratch, name)).mkdir()
        for stack in STACKS:
            record_installation(stack, draft, Path(scratch, stack))
        interfaces = {"python": offline.python_names(), "commands": offline.command_flags()}
        (draft / "interfaces.json").write_text(json.dumps(interfaces, indent=1) + "\n")
        shutil.copytree(draft, folder, copy_function=shutil.copyfile)


if __name__ == "__main__":
    make(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
