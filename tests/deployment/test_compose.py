"""No container is started: the file's commands and health checks run as plain processes."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from tests.deployment.site import Visitor, until
from tests.deployment.stacks import installed, need

pytestmark = pytest.mark.processes
ROOT = Path(__file__).parents[2]
PUBLIC = "https://programme.example.org"


def compose_config(password):
    need("docker-compose")
    env = {"PATH": os.environ["PATH"], "POSTGRES_PASSWORD": password, "CONFWEB_URL": PUBLIC}
    command = ["docker-compose", "config"]
    return subprocess.run(command, cwd=ROOT, env=env, capture_output=True, text=True)


def test_there_is_no_default_password():
    refused = compose_config("")
    assert (refused.returncode, "Put a password of your own" in refused.stderr) == (1, True)


def test_the_services_work_together_behind_a_proxy(tmp_path):
    services = yaml.safe_load(compose_config("unused").stdout)["services"]
    web, worker = services["web"], services["worker"]
    elsewhere = ("CONFWEB_DATABASE_URL", "CONFWEB_REDIS_URL", "PGPASSWORD")
    settings = {name: str(v) for name, v in web["environment"].items() if name not in elsewhere}

    def is_healthy(service):
        _, program, *arguments = service["healthcheck"]["test"]
        arguments = [argument.replace("8000", str(site.port)) for argument in arguments]
        python = [sys.executable] if program == "python" else None
        return site.command(*arguments, program=python).returncode == 0

    with installed("scaled-out", tmp_path, **settings) as site:
        proxied = {"Host": "programme.example.org", "X-Forwarded-Proto": "https"}
        site.owner.headers |= {**proxied, "Origin": PUBLIC}
        assert not is_healthy(web)
        site.serve([part.replace("0.0.0.0", "127.0.0.1") for part in web["command"][1:]])
        assert (is_healthy(web), is_healthy(worker)) == (True, False)
        site.spawn(*worker["command"][1:])
        until(lambda: is_healthy(worker))
        assert site.start_run(site.demo(), seconds=1).wait_for_end() == "done"

        assert site.owner.cookies["sessionid"]["secure"]
        assert "max-age=31536000" in site.owner.get("/").headers["Strict-Transport-Security"]
        plain = Visitor(site.port, **proxied | {"X-Forwarded-Proto": "http"}).get("/")
        assert (plain.status, plain.headers["Location"]) == (301, f"{PUBLIC}/")
