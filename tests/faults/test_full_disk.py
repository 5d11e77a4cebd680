"""The data folder is a small file system that only the server's process sees."""

import json
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlencode

import pytest

from scheduler_core.programme.workbook import write_programme
from tests.confweb.sample import PLAN, PROBLEM
from tests.deployment.site import Site, Visitor

pytestmark = pytest.mark.processes
MOUNT = 'mkdir -p data && mount -t tmpfs -o size=24m tmpfs data && exec "$@"'
ON_SMALL_DISK = ("unshare", "--map-root-user", "--mount", "sh", "-c", MOUNT, "sh")


def test_pages_can_be_read_and_a_save_names_the_cause(tmp_path):
    if not shutil.which("unshare") or subprocess.call([*ON_SMALL_DISK, "true"], cwd=tmp_path):
        pytest.skip("This system gives a process no file system of its own.")
    with Site(tmp_path, program=(*ON_SMALL_DISK, sys.executable, "-m", "confweb")) as site:
        site.serve()
        owner = site.owner
        event = owner.post("/", name="Spring", planner="programme")
        owner.confirm(owner.upload(event, "in.xlsx", write_programme(PROBLEM, PLAN)))
        seen = re.search(r'name="seen" value="(\w+)"', owner.read(f"{event}publish/"))[1]
        owner.post(f"{event}publish/", slug="spring", seen=seen)
        made = owner.request("POST", f"{event}tokens/", "name=script").text
        secret = re.search(r"confweb_\w+", made)[0]
        script = Visitor(site.port, Authorization=f"Bearer {secret}")
        data = Path(f"/proc/{site.web.pid}/root{site.data}")
        shutil.rmtree(data / "cache")
        with suppress(OSError), (data / "filler").open("wb", 0) as filler:
            while True:
                filler.write(bytes(2**16))

        # The database's journal may have room for a few more saves.
        for number in range(2000):
            refused = owner.request("POST", f"{event}manage/", urlencode({"name": number}))
            if refused.status != 302:
                break
        assert (refused.status, "disk is full" in refused.text) == (507, True)
        pages = ("", "programme/", "check/", "data/papers/", "downloads/programme.xlsx")
        public = ("/public/spring/", "/public/spring/schedule.xml")
        for path in (*(event + page for page in pages), *public):
            assert owner.get(path).status == 200, path
        assert script.get("/api/v1/result").status == 200
        reply = script.request("POST", "/api/v1/runs", "{}", "application/json")
        assert (reply.status, "disk is full" in json.loads(reply.text)["error"]) == (507, True)
        health = owner.get("/health/")
        assert (health.status, json.loads(health.text)["disk"]) == (503, "full")

        (data / "filler").unlink()
        owner.post(f"{event}manage/", name="Summer")
        assert owner.get("/health/").status == 200
