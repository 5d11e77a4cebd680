"""What an upload would change, as the preview lists it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import is_dataclass
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from confweb.uploads.importing import Import
from scheduler_core.tables.labels import label
from scheduler_core.tables.merging import Change, identity
from scheduler_core.tables.schema import Sheet
from scheduler_core.tables.times import DAY, from_clock
from scheduler_core.tables.values import to_line

TITLES = {
    "conflict": gettext_lazy("Changed both here and in the file"),
    "added": gettext_lazy("Added"),
    "changed": gettext_lazy("Changed"),
    "withdrawn": gettext_lazy("Withdrawn"),
    "removed": gettext_lazy("Removed"),
    "kept": gettext_lazy("Edits that are kept"),
}
MOST_LISTED = 500


def contents(work: Import) -> list[tuple[str, int]]:
    """How many records of each sheet the files hold."""
    problem = work.document.problem if work.document else None
    records = ((s, getattr(problem, s.name.replace(" ", "_"), None)) for s in work.format.sheets)
    return [(label(sheet), len(own)) for sheet, own in records if isinstance(own, tuple) and own]


def groups(work: Import) -> Iterator[dict[str, Any]]:
    changes = work.merged.changes if work.merged else []
    sheets = {sheet.name.replace(" ", "_"): sheet for sheet in work.format.sheets}
    for kind, title in TITLES.items():
        if own := [change for change in changes if change.kind == kind]:
            counts = Counter(label(sheets[change.table]) for change in own)
            yield {
                "kind": kind,
                "title": title,
                "counts": list(counts.items()),
                "entries": [_entry(change, sheets[change.table]) for change in own[:MOST_LISTED]],
                "more": max(0, len(own) - MOST_LISTED),
            }


def _entry(change: Change, sheet: Sheet) -> dict[str, Any]:
    differences = []
    for name, here, file in change.differences:
        by_field = (own for own in sheet.columns if own.field == name)
        column = sheet.by_name.get(name.replace("_", " ")) or next(by_field, None)
        if name in ("start", "end") and isinstance(here, int):
            here, file = _time(here), _time(file)
        differences.append((label(column or name.replace("_", " ")), *_excerpts(here, file)))
    return {
        "key": label(sheet) if change.table == "settings" else _text(identity(change.record)),
        "title": getattr(change.record, "title", ""),
        "differences": differences,
    }


def _time(minutes: int) -> str:
    """Such as "17:00 (+2)" for two days later."""
    days, rest = divmod(minutes, DAY)
    return f"{from_clock(rest)} (+{days})" if minutes > DAY else from_clock(minutes)


def _excerpts(one: Any, other: Any) -> list[str]:
    """Long texts are shown from just before their first difference."""
    texts = [_text(one), _text(other)]
    same = next(
        (i for i, (a, b) in enumerate(zip(*texts, strict=False)) if a != b), min(map(len, texts))
    )
    start = same - 40 if same > 120 else 0
    return [
        "…" * bool(start) + text[start : start + 200] + "…" * (len(text) > start + 200)
        or _("(empty)")
        for text in texts
    ]


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if is_dataclass(value):
        return " · ".join(_text(part) for part in vars(value).values() if part)
    if isinstance(value, Iterable) and not isinstance(value, str | Mapping):
        return "; ".join(filter(None, map(_text, value)))
    return to_line(value)
