"""Installed outside the checkout, the commands do the main job."""

import io
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
from pathlib import Path

import openpyxl
import pytest

from scheduler_core.programme.generate import demo
from scheduler_core.programme.workbook import write_programme
from tests.deployment.site import Site

pytestmark = pytest.mark.processes
ROOT = Path(__file__).parents[2]


def call(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A repository of the working tree, so that what is tested need not be committed yet."""
    folder = tmp_path_factory.mktemp("source")
    listed = call("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in listed.split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    author = ("-c", "user.name=Test", "-c", "user.email=test@example.org")
    for command in (["init", "-q"], ["add", "."], [*author, "commit", "-qm", "Test"]):
        call("git", *command, cwd=folder)
    return folder


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """The installs share it, as the dependencies take longest."""
    folder = tmp_path_factory.mktemp("environment")
    venv.create(folder, with_pip=True, symlinks=True)
    return folder


def wheel_of(source, folder):
    """From only those files that the image is built from."""
    context = folder / "context"
    context.mkdir()
    lines = (source / ".dockerignore").read_text().splitlines()
    for name in (line[1:] for line in lines if line.startswith("!")):
        (shutil.copytree if (source / name).is_dir() else shutil.copy)(
            source / name, context / name
        )
    call(sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", folder, context)
    return next(folder.glob("*.whl"))


def lowest_versions(folder):
    """Each direct dependency at its lower bound."""
    needed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    pins = (own.split(",")[0].replace(">=", "==") for own in needed if ">=" in own)
    (folder / "lowest.txt").write_text("\n".join(pins))
    return folder / "lowest.txt"


def placed(workbook):
    header, *rows = openpyxl.load_workbook(io.BytesIO(workbook))["papers"].values
    return {tuple(row[header.index(c)] for c in ("block", "room", "position")) for row in rows}


@pytest.mark.parametrize("origin", ["wheel", "git", "lowest"])
def test_an_install_serves_and_solves(origin, source, environment, tmp_path):
    target = f"git+{source.as_uri()}" if origin == "git" else wheel_of(source, tmp_path)
    pins = lowest_versions(tmp_path) if origin == "lowest" else source / "constraints.txt"
    scripts = Path(sysconfig.get_path("scripts", "venv", {"base": environment}))
    call(scripts / "pip", "uninstall", "-qy", "confweb")
    call(scripts / "pip", "install", "-q", "-c", pins, target)
    problem = demo("ja")
    workbook = write_programme(problem)

    with Site(tmp_path / "site", program=[scripts / "confweb"]) as site:
        (site.folder / "in.xlsx").write_bytes(workbook)
        solved = site.command("solve", "in.xlsx", "--out=out.xlsx", "--seconds=3", "--language=ja")
        assert solved.returncode == 0, solved.stderr
        assert "書き" in solved.stderr
        assert len(placed((site.folder / "out.xlsx").read_bytes())) == len(problem.papers)
        assert site.command("convert", "out.xlsx", "--out=out.pdf").returncode == 0
        assert problem.papers[0].title[:4] in call("pdftotext", site.folder / "out.pdf", "-")

        site.serve(["serve"])
        event = site.owner.post("/", name="春の大会", planner="programme")
        site.owner.confirm(site.owner.upload(event, "in.xlsx", workbook))
        run = site.start_run(event, seconds=3)
        assert (run.wait_for_end(), run.row("hard")) == ("done", (0,))
        download = site.owner.get(f"{event}downloads/programme.xlsx").content
        assert len(placed(download)) == len(problem.papers)
        site.owner.headers["Accept-Language"] = "ja"
        assert "座長" in site.owner.read(f"{event}programme/?zoom=talks")
        assert "function" in site.owner.read("/static/vendor/htmx/htmx.min.js")
        site.web.terminate()
        assert (site.web.wait(120), site.sql("SELECT * FROM runs_worker")) == (0, [])
