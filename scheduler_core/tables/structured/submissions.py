"""Lists of submissions in JSON: HotCRP's download, and pretalx's export and API."""

from __future__ import annotations

import re
from typing import Any

from scheduler_core.findings import Finding
from scheduler_core.messages import Message
from scheduler_core.tables.structured.entries import Entry, authors_of, with_dated_start

_LISTS = ("results", "papers", "submissions", "talks")
_PEOPLE = ("authors", "speakers", "speaker names")
# HotCRP's tags and conflicts are the committee's private notes, and would pass for keywords.
_HOTCRP_ONLY = re.compile(
    r"object|pid|status|decision|tags|pc_conflicts|contacts|collaborators|reviews|comments|draft"
    r"|submission|final|withdraw\w*|(?:final_)?submitted|\w+_at"
)
_PRETALX_FIELDS = {
    "code": "id",
    "title": "title",
    "speakers": "speakers",
    "state": "state",
    "submission_type": "type",
    "track": "track",
    "tags": "tags",
    "abstract": "abstract",
    "duration": "duration",
}


def find_submissions(data: Any) -> list[Entry]:
    """Empty unless the data is, or holds, a list of objects with titles."""
    if isinstance(data, dict):
        data = next((data[key] for key in _LISTS if key in data), [data] if "pid" in data else None)
    if not isinstance(data, list) or not all(isinstance(entry, dict) for entry in data):
        return []
    titled = any(re.search("tit[elru]|タイトル", key, re.I) for own in data for key in own)
    return data if titled else []


def flattened(entry: Entry) -> Entry:
    if "pid" in entry:
        entry = _from_hotcrp(entry)
    elif _is_pretalx(entry):
        entry = _from_pretalx(entry)
    row: dict[str, Any] = {}
    for key, value in entry.items():
        named = key.casefold() in _PEOPLE and isinstance(value, list) and "authors" not in row
        row |= authors_of(value) if named else {key: value}
    return row


def shortcomings(name: str, data: Any, entries: list[Entry]) -> list[Finding]:
    """An answer of pretalx's API may be one page, with codes in place of names."""
    messages = []
    if isinstance(data, dict) and (data.get("next") or data.get("previous")):
        text = Message("“%(name)s” is one page of a longer list. Add the other pages.", name=name)
        messages.append(text)
    if any(
        _is_pretalx(own) and own.get("speakers") and not _spelt(own["speakers"]) for own in entries
    ):
        text = Message(
            "“%(name)s” has codes in place of the speakers' names. Use pretalx's export of "
            "sessions instead.",
            name=name,
        )
        messages.append(text)
    return [Finding("file", "warning", message) for message in messages]


def _from_hotcrp(entry: Entry) -> Entry:
    """A decision has any name, but the status says whether it accepts."""
    status, decision = str(entry.get("status") or ""), str(entry.get("decision") or "")
    if status.startswith("accept") and decision:
        status = decision if "accept" in decision.casefold() else f"Accept ({decision})"
    elif status in ("", "submitted"):
        status = decision or status
    kept = {key: value for key, value in entry.items() if not _HOTCRP_ONLY.fullmatch(key)}
    return {"id": entry["pid"], **kept, "decision": status}


def _is_pretalx(entry: Entry) -> bool:
    return "code" in entry and "submission_type" in entry


def _from_pretalx(entry: Entry) -> Entry:
    row = {column: entry.get(field) for field, column in _PRETALX_FIELDS.items()}
    row |= {name: None for name in ("type", "track") if isinstance(row[name], int)}
    row["speakers"] = _spelt(row["speakers"])
    row["tags"] = [tag for tag in row["tags"] or () if not isinstance(tag, int)]
    for slot in _spelt(entry.get("slots") or [entry.get("slot")])[:1]:
        start, end = str(slot.get("start") or ""), str(slot.get("end") or "")
        row |= {"date": start[:10], "start": start[11:16], "end": end[11:16]}
        row["room"] = slot.get("room")
    return with_dated_start(row)


def _spelt(related: Any) -> list[Entry]:
    """The related objects that the answer holds whole, and not by their ids."""
    return [own for own in related if isinstance(own, dict)] if isinstance(related, list) else []
