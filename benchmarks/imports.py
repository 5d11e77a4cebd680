"""Time an import as the browser does it: upload, preview and confirm, into a fresh SQLite database.

python -m benchmarks.imports [--papers 5000 50000] [--format xlsx]
"""

from __future__ import annotations

import argparse
import resource
import sys
import time

from benchmarks.site import fresh_site, owned_event
from benchmarks.trial import sized
from scheduler_core.programme.problem import Paper, Person, Problem
from scheduler_core.programme.workbook import write_programme
from scheduler_core.programme.workbook.imports.authors import format_authors
from scheduler_core.tables.csv_writing import write_csv


def sample(count: int, suffix: str) -> bytes:
    """Papers with three authors, two topics and an abstract of about 600 characters."""
    papers = [
        Paper(
            str(n),
            f"On the subject of paper {n}",
            tuple(
                Person(f"Given{k} Family{k}", f"University {k % 300}")
                for k in (n, count + n, n // 3 + 2 * count)
            ),
            topics=(f"Topic {n % 40}", f"Topic {n % 7 + 40}"),
            abstract=" ".join(f"word{n * k % 9973}" for k in range(70)),
        )
        for n in range(1, count + 1)
    ]
    if suffix == "xlsx":
        return write_programme(Problem(tuple(papers)))
    rows = (
        [p.id, p.title, format_authors(p.authors), "; ".join(p.topics), p.abstract] for p in papers
    )
    return write_csv([["Paper ID", "Paper Title", "Authors", "Subject Areas", "Abstract"], *rows])


def measure(count: int, suffix: str) -> None:
    from django.core.files.uploadedfile import SimpleUploadedFile
    from django.urls import reverse

    from confweb.planners.programme.models import Paper as StoredPaper

    event, client = owned_event()
    file = SimpleUploadedFile(f"papers.{suffix}", sample(count, suffix))

    # A running server has loaded its pages already.
    client.get(reverse("uploads:upload", args=[event.pk]))

    start = time.perf_counter()
    url = client.post(reverse("uploads:upload", args=[event.pk]), {"files": file})["Location"]
    token = client.get(url).text.partition('name="token" value="')[2].partition('"')[0]
    shown = time.perf_counter()
    client.post(url, {"confirm": "", "token": token})
    done = time.perf_counter()

    if StoredPaper.objects.filter(event=event).count() != count:
        sys.exit("The import failed.")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> (
        20 if sys.platform == "darwin" else 10
    )
    seconds = " | ".join(f"{span:.1f}" for span in (shown - start, done - shown, done - start))
    print(f"| {count:,} | {suffix} | {seconds} | {peak} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--papers", type=int, nargs="+", default=sized([5_000, 50_000], [30]))
    parser.add_argument("--format", choices=["xlsx", "csv"], default="xlsx")
    options = parser.parse_args()
    with fresh_site():
        print("| Papers | File | Upload and preview, s | Confirm, s | Total, s | Peak MB |")
        print("|---|---|---|---|---|---|")
        for count in sorted(set(options.papers)):
            measure(count, options.format)


if __name__ == "__main__":
    main()
