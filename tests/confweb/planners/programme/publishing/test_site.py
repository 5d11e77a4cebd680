import io
import posixpath
import re
import subprocess
import sys
import zipfile
from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

import scheduler_core
from tests.confweb.planners.programme.publishing.conftest import DATA
from tests.confweb.sample import PLAN

HOME = "/public/test/"
LOGO = b"""<svg xmlns="http://www.w3.org/2000/svg" width="40" height="10">
<script>alert(1)</script><rect width="40" height="10" fill="teal"/></svg>"""


@pytest.fixture
def dress(owner, url):
    return lambda **fields: owner.post(url("publishing:appearance"), fields)


def site_of(owner, url):
    answer = owner.get(url("runs:download", "site.zip"))
    archive = zipfile.ZipFile(io.BytesIO(answer.getvalue()))
    return {name: archive.read(name) for name in archive.namelist()}


def test_every_link_of_the_site_leads_to_one_of_its_files(published, owner, url, dress):
    dress(colour="8A1538", logo=SimpleUploadedFile("logo.svg", LOGO))
    files = site_of(owner, url)
    assert {"index.html", "ja/index.html", "ja/talks/1.html", "logo.png"} <= files.keys()
    for name in (name for name in files if name.endswith(".html")):
        text = files[name].decode()
        assert re.findall("example.org|Niue|Private|<script>alert|<b>&", text) == [], name
        for link in re.findall(r'(?:href|src|action)="([^"#]+)', text):
            assert posixpath.normpath(posixpath.join(posixpath.dirname(name), link)) in files, name


def test_the_look_changes_at_once_and_the_logo_is_only_a_picture(published, owner, url, dress):
    assert "logo.png" not in Client().get(HOME).text
    dress(colour="#ff0", logo=SimpleUploadedFile("logo.svg", LOGO), language="ja")
    page = Client().get(HOME).text
    assert ("logo.png" in page, "マイスケジュール" in page, "English" in page) == (
        True,
        True,
        False,
    )
    assert Client().get(HOME + "logo.png").content.startswith(b"\x89PNG")
    assert "--on-brand: #000000" in Client().get(HOME + "theme.css").text
    assert "en/index.html" not in site_of(owner, url)


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("colour", "red; background: url(x)"),
        ("embedders", "https://a.example; script-src *"),
        ("embedders", "*"),
        ("logo", SimpleUploadedFile("logo.png", b"\x89PNG and no more")),
    ],
)
def test_a_bad_look_is_refused(event, dress, field, value):
    assert list(dress(**{field: value}).context["form"].errors) == [field]


def test_only_the_named_sites_may_embed_and_only_the_public_pages(published, owner, url, dress):
    assert Client().get(HOME)["X-Frame-Options"] == "DENY"
    dress(embedders="https://Conf.example.org/2027/programme")
    page = Client().get(HOME)
    assert "X-Frame-Options" not in page
    assert re.search(
        "frame-ancestors https://conf.example.org(;|$)", page["Content-Security-Policy"]
    )
    assert owner.get(url("publishing:overview"))["X-Frame-Options"] == "DENY"


def test_the_command_replaces_its_own_files_and_no_others(tmp_path):
    def convert(problem):
        scheduler_core.save(scheduler_core.Document(problem, PLAN), tmp_path / "in.xlsx")
        command = [sys.executable, "-m", "confweb", "convert", "in.xlsx", "--out", "site/"]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    site = tmp_path / "site"
    site.mkdir()
    (site / "index.html").write_text("ours")
    assert "not part of a site that Confweb wrote" in convert(DATA).stderr
    (site / "index.html").rename(site / "about.html")
    assert convert(DATA).returncode == 0
    assert (site / "talks/4.html").exists()
    assert convert(replace(DATA, papers=DATA.papers[:3])).returncode == 0
    assert not (site / "talks/4.html").exists()
    assert (site / "about.html").read_text() == "ours"
