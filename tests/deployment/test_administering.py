import os
import subprocess
import sys
from urllib.parse import urlsplit

import pytest

from tests.deployment.site import Visitor
from tests.deployment.stacks import installed

pytestmark = pytest.mark.processes


def test_an_account_is_shut_out_and_given_a_new_password(tmp_path):
    with installed("embedded", tmp_path) as site:
        site.serve()
        [(address,)] = site.sql("SELECT email FROM accounts_user")
        for option, status in (("--disable", 302), ("--enable", 200)):
            assert site.command("account", address, option).returncode == 0
            assert site.owner.get("/").status == status
        link, guest = site.command("account", address, "--reset").stdout, Visitor(site.port)
        form = guest.get(urlsplit(link.strip()).path).headers["Location"]
        assert 'name="new_password1"' in guest.read(form)
        assert "No account has" in site.command("account", "no@example.org", "--reset").stderr


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("CONFWEB_URL", "programme.example.org"),
        ("CONFWEB_SMTP_URL", "smtps://127.0.0.1"),
        ("CONFWEB_TURN_SECONDS", "soon"),
        ("CONFWEB_WEB_PROCESSES", "0"),
    ],
)
def test_a_wrong_setting_is_named(tmp_path, name, value):
    command = [sys.executable, "-m", "confweb", "worker", "--check", "--data", tmp_path]
    done = subprocess.run(command, env={**os.environ, name: value}, capture_output=True, text=True)
    assert (done.returncode, f"{name} must be" in done.stderr) == (2, True)
