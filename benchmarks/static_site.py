"""Writing the static site of a generated convention, in both languages.

python -m benchmarks.static_site [--papers 5000]
"""

from __future__ import annotations

import argparse
import gzip
import tempfile
from pathlib import Path

import scheduler_core as core
from benchmarks.reporting import confweb, heading, row
from benchmarks.trial import sized
from scheduler_core.programme.generate import planted_convention


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--papers", type=int, default=sized(5000, 30))
    papers = parser.parse_args().papers
    heading("The static site", "Papers", "Seconds", "Peak memory (MB)", "Largest day, gzip (kB)")
    with tempfile.TemporaryDirectory() as folder:
        source, site = Path(folder, "in.xlsx"), Path(folder, "site")
        core.save(core.Document(*planted_convention(papers)), source)
        usage = confweb("convert", source, "--out", f"{site}/")
        largest = max(len(gzip.compress(own.read_bytes(), 6)) for own in site.rglob("day-*.html"))
        row(papers, f"{usage.seconds:.1f}", usage.megabytes, round(largest / 1000))


if __name__ == "__main__":
    main()
