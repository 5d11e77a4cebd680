"""Every figure of docs/benchmarks.md, as Markdown.

python -m benchmarks FOLDER [NAME ...]

FOLDER holds the instances, in cosplib/, conferences/, rooms/, workshops/ and roster/. A benchmark
whose folder is missing is skipped. Run nothing else meanwhile.
"""

from __future__ import annotations

import argparse
import subprocess
import sys
from pathlib import Path

from benchmarks.trial import IS_TRIAL

Arguments = list[str | Path]


def commands(folder: Path) -> list[tuple[str, Arguments]]:
    def workbooks(name: str) -> Arguments:
        return [*sorted((folder / name).glob("*.xlsx"))] or [folder / name]

    return [
        ("cosplib", [folder / "cosplib"]),
        ("scale", [folder / "conferences"]),
        ("whole", [folder / "conferences"]),
        ("committees", [folder / "conferences"]),
        ("meaning", [folder / "conferences"]),
        ("titles", [folder / "conferences"]),
        ("allconf", []),
        ("rooms", [folder / "rooms"]),
        ("workshops", workbooks("workshops")),
        ("roster", ["solve", *workbooks("roster")]),
        ("roster", ["scale"]),
        ("roster", ["paper"]),
        ("roster", ["early", "--days", "1", "--contradictions", "0"]),
        ("imports", []),
        ("editing", []),
        ("pages", []),
        ("static_site", []),
        ("load", []),
    ]


def main() -> int:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", help="only these benchmarks")
    options = parser.parse_args()
    known = commands(options.folder)
    if unknown := set(options.names) - {name for name, _ in known}:
        parser.error(f"no such benchmark: {', '.join(sorted(unknown))}")
    if IS_TRIAL:
        print("This is a trial at tiny sizes. Its figures mean nothing.")
    failed = False
    for name, arguments in known:
        if options.names and name not in options.names:
            continue
        print(f"\n## {name}", flush=True)
        if missing := [path for path in arguments if isinstance(path, Path) and not path.exists()]:
            print(f"\nSkipped: there is no {missing[0]}.")
        else:
            command = [sys.executable, "-m", f"benchmarks.{name}", *map(str, arguments)]
            failed |= subprocess.run(command, check=False).returncode != 0
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
