import re
import runpy
import sys
import tomllib
from importlib.metadata import requires
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]


def needed(requirements, extras=("",), found=None):
    found = set() if found is None else found
    for requirement in map(Requirement, requirements):
        marker, key = requirement.marker, (canonicalize_name(requirement.name), *requirement.extras)
        if key not in found and (not marker or any(marker.evaluate({"extra": e}) for e in extras)):
            found.add(key)
            needed(requires(requirement.name) or (), ("", *requirement.extras), found)
    return {name for name, *_ in found}


@pytest.mark.skipif(
    (sys.platform, sys.version_info[:2]) != ("linux", (3, 11)), reason="the pins are made there"
)
def test_every_dependency_is_pinned_and_nothing_else():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    optional = [line for extra in project["optional-dependencies"].values() for line in extra]
    lines = (ROOT / "constraints.txt").read_text().splitlines()
    pins = [
        re.fullmatch(r"([\w.-]+)==[\w.]+(;.+)?", line) for line in lines if not line.startswith("#")
    ]
    assert all(pins)
    assert {pin[1] for pin in pins} == needed([*project["dependencies"], *optional])


@pytest.mark.parametrize(
    ("version", "system", "machine", "said"),
    [
        ((3, 14), "macosx-10.15-universal2", "arm64", ""),
        ((3, 13), "macosx-10.15-universal2", "x86_64", ""),
        ((3, 14), "macosx-10.15-universal2", "x86_64", "3.11 to 3.13"),
        ((3, 15), "linux-x86_64", "x86_64", "with python3.14"),
        ((3, 9), "linux-aarch64", "aarch64", "this is 3.9"),
        ((3, 12), "win32", "AMD64", "64-bit"),
    ],
)
def test_a_python_with_no_wheels_is_told_what_is_needed(version, system, machine, said):
    fault = runpy.run_path(ROOT / "scripts/environment.py")["python_fault"](
        version, system, machine
    )
    assert said in fault if said else not fault
