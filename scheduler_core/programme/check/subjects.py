"""What findings point at."""

from __future__ import annotations

from scheduler_core.findings import Subject

PAPERS, GRID, CHAIRS, SETTINGS, TOPIC_USE = (
    (Subject(page, ""),) for page in ("papers", "grid", "chairs", "settings", "topic use")
)
