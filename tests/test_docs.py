"""The manual names exactly the public surface, and its links lead somewhere."""

import re
from pathlib import Path

import pytest
from django.urls import URLResolver, get_resolver

import scheduler_core
from confweb.cli.arguments import parser

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def section(page, heading):
    text = (ROOT / "docs" / page).read_text("utf-8")
    return text.split(f"\n## {heading}\n")[1].split("\n## ")[0]


def routes(patterns, prefix="/"):
    for one in patterns:
        route = prefix + re.sub(r"<\w+:", "<", str(one.pattern))
        yield from routes(one.url_patterns, route) if isinstance(one, URLResolver) else [route]


def test_the_routes():
    rows = re.findall(r"(?m)^\| `(.+?)` \|(.+)\|$", section("interfaces.md", "Routes"))
    listed = [
        under + ("" if rest == "." else rest)
        for under, own in rows
        for rest in re.findall("`(.+?)`", own)
    ]
    assert sorted(listed) == sorted(routes(get_resolver().url_patterns))


def test_the_exported_names():
    names = re.findall(r"(?m)^\| `(\w+)", section("interfaces.md", "Python"))
    assert sorted(names) == sorted(scheduler_core.__all__)


def test_the_commands_and_their_options():
    synopsis = section("interfaces.md", "Commands").split("\n\n")[0]
    listed = {
        name: set(re.findall(r"--[\w-]+", rest))
        for name, rest in re.findall(r"confweb (\w+)(.*)", synopsis)
    }
    commands = parser()._subparsers._group_actions[0].choices
    assert listed == {
        name: set(re.findall(r"--[\w-]+", own.format_usage())) - {"--language"}
        for name, own in commands.items()
    }


def test_the_settings():
    source = "".join(
        path.read_text("utf-8")
        for package in ("confweb", "scheduler_core")
        for path in ROOT.glob(f"{package}/**/*.py")
    )
    named = re.compile(r"CONFWEB_\w+").findall
    assert set(named(section("deployment.md", "Settings"))) == set(named(source))


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.+)", page.read_text("utf-8"))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links(page):
    broken = []
    for path, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append((path, anchor))
    assert broken == []
