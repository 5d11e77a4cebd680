import os
import re
import shutil
import stat
from zipfile import ZipFile

import pytest

from scripts.services import PostgreSQL
from tests.deployment.site import Site
from tests.deployment.stacks import STACKS, installed, need

pytestmark = pytest.mark.processes
PAPERS = "title,authors\n日本語の発表,山田 花子\nSecond talk,Bo Sato\n".encode()
# Version 17 sets `transaction_timeout` in this way, which older servers do not know.
NEWER_CLIENT = """#!/bin/sh
{} "$@" || exit
for option; do
  case $option in --file=/*) sed -i '1i SET future_timeout = 0;' "${{option#--file=}}";; esac
done
"""
ONE_ACCOUNT = """
from django.core.management import call_command
from confweb.accounts.models import User
call_command("migrate", verbosity=0)
User.objects.create_user("olive@example.org", name=' "Plan-7".x')
"""


def refusal(done):
    assert (done.returncode, "Traceback" in done.stderr) == (2, False)
    return done.stderr


@pytest.mark.parametrize("stack", STACKS)
def test_a_backup_of_a_running_site_brings_everything_back(stack, tmp_path):
    backup = tmp_path / "backup.zip"
    with installed(stack, tmp_path / "old") as old, installed(stack, tmp_path / "new") as new:
        old.serve()
        event = old.owner.post("/", name="Spring meeting", planner="programme")
        old.owner.confirm(old.owner.upload(event, "papers.csv", PAPERS))
        original = re.search(r'[^"]+/upload/files/\d+/', old.owner.read(f"{event}upload/"))[0]
        queued = old.start_run(old.demo(), seconds=1)
        assert old.command("backup", backup).returncode == 0
        assert stat.S_IMODE(backup.stat().st_mode) == 0o600

        assert new.command("restore", backup).returncode == 0
        new.serve()
        # The old session holds only if the secret key came too.
        new.owner.cookies.update(old.owner.cookies)
        assert "日本語の発表" in new.owner.read(f"{event}data/papers/")
        assert new.owner.get(original).content == PAPERS
        new.start_worker()
        queued.site = new
        assert queued.wait_for_end() == "done"
        assert new.demo() == "/events/3/"
        assert "Stop it" in refusal(new.command("restore", backup, "--replace"))

        later = old.demo()
        old.owner.upload(later, "later.csv", PAPERS)
        old.owner.post(f"{event}delete/")
        old.kill(old.web)
        old.sql("CREATE TABLE newer (event bigint REFERENCES events_event (id))")
        assert "--replace" in refusal(old.command("restore", backup))
        damaged = tmp_path / "damaged.zip"
        damaged.write_bytes(backup.read_bytes()[:400] + bytes(50) + backup.read_bytes()[450:])
        assert "is damaged" in refusal(old.command("restore", damaged, "--replace"))
        assert old.sql("SELECT id FROM events_event ORDER BY id") == [(2,), (3,)]
        assert old.command("restore", backup, "--replace").returncode == 0
        assert old.sql("SELECT id FROM events_event ORDER BY id") == [(1,), (2,)]
        assert [path.read_bytes() for path in old.data.glob("uploads/*")] == [PAPERS]

    if stack == "scaled-out":
        message = refusal(Site(tmp_path / "other").command("restore", backup))
        assert "The backup is of postgresql, and this installation uses sqlite." in message


def test_a_wrong_path_is_named(tmp_path):
    site = Site(tmp_path)
    assert "nothing to back up" in refusal(site.command("backup", "backup.zip"))
    assert "Cannot write" in refusal(site.command("backup", "nowhere/backup.zip"))
    assert "Cannot read absent.zip" in refusal(site.command("restore", "absent.zip"))


def test_a_backup_of_a_later_release_is_refused(tmp_path):
    with ZipFile(backup := tmp_path / "backup.zip", "w") as archive:
        archive.writestr("database.sqlite", "")
        archive.writestr("migrations.txt", "events 0001_initial\nevents 9999_later\n")
    assert "later release" in refusal(Site(tmp_path).command("restore", backup))


def test_a_backup_moves_between_schemas_and_from_a_newer_client(tmp_path):
    need("initdb", "pg_restore")
    backup, newer = tmp_path / "backup.zip", tmp_path / "newer" / "pg_restore"
    newer.parent.mkdir()
    newer.write_text(NEWER_CLIENT.format(shutil.which("pg_restore")))
    newer.chmod(0o755)
    path = f"{newer.parent}{os.pathsep}{os.environ['PATH']}"
    with PostgreSQL() as postgres:
        plain = Site(tmp_path, CONFWEB_DATABASE_URL=postgres.url, PATH=path)
        plain.sql(f"CREATE ROLE \"Plan-7\" LOGIN PASSWORD '{postgres.password}'")
        plain.sql('CREATE SCHEMA AUTHORIZATION "Plan-7"')
        plain.sql("CREATE SCHEMA others CREATE TABLE secrets (word text)")
        own = Site(tmp_path, CONFWEB_DATABASE_URL=postgres.url.replace("confweb:", "Plan-7:"))
        own.python(ONE_ACCOUNT)
        assert own.command("backup", backup).returncode == 0
        own.sql("UPDATE accounts_user SET name = 'Later'")
        for site, schema in ((own, '"Plan-7"'), (plain, "public")):
            done = site.command("restore", backup, "--replace")
            assert done.returncode == 0, done.stderr
            assert site.sql(f"SELECT name FROM {schema}.accounts_user") == [(' "Plan-7".x',)]
            assert site.sql("SELECT nextval('accounts_user_id_seq')") == [(2,)]
