"""Which structured text a file is, and its tables."""

from __future__ import annotations

import json
import re
from dataclasses import replace
from pathlib import PurePosixPath

from defusedxml import ElementTree

from scheduler_core.tables import limits
from scheduler_core.tables.structured import frab, submissions
from scheduler_core.tables.structured.entries import table_of
from scheduler_core.tables.table import Table

# Pasted JSON may come with a comment or a Markdown fence around it.
_JSON = re.compile(r'(?:\s*(?://|#|```).*\n)*+\s*(?=\[\s*\{|\{\s*")')
_XML_ROOT = re.compile(r"\s*(?:<[?!][^>]*>\s*(?:\]>\s*)?)*<([\w:.-]+)[\s>]")
_YAML = re.compile(
    r"(?:(?:#.*|---|\w+:|)\r?\n)*+ *- +[\w-]+:(?: .*)?\r?\n +[\w-]+:\s|---\r?\n[\w-]+:\s"
)


def syntax_of(text: str) -> str:
    """One of "JSON", "XML" and "YAML", or "" for any other text."""
    start = text[:5000]
    if _JSON.match(start):
        return "JSON"
    if (root := _XML_ROOT.match(start)) and root[1].lower() not in ("html", "table"):
        whole = text.rstrip().endswith(f"</{root[1]}>")
        return "XML" if whole or root[1] == "schedule" else ""
    return "YAML" if _YAML.match(start) else ""


def read_structured(file: str, text: str, allowance: limits.Allowance) -> list[Table]:
    """Empty where the content is not known. Raises ValueError or ParseError if it is damaged."""
    try:
        return _tables(file, text, allowance)
    except (AttributeError, TypeError, RecursionError):
        # Some part is not of the type that the format gives it.
        return []


def _tables(file: str, text: str, allowance: limits.Allowance) -> list[Table]:
    if start := _JSON.match(text):
        data = json.loads(text[start.end() :].rstrip("` \r\n"), parse_constant=lambda _: None)
    elif syntax_of(text) == "XML":
        data = frab.from_xml(ElementTree.fromstring(text.lstrip()))
    else:
        return []
    if data and frab.is_schedule(data):
        sheets = frab.schedule_sheets(data).items()
        return [table_of(name, file, rows, allowance) for name, rows in sheets if rows]
    if not (entries := submissions.find_submissions(data)):
        return []
    rows = list(map(submissions.flattened, entries))
    table = table_of(PurePosixPath(file).stem, file, rows, allowance)
    return [replace(table, findings=tuple(submissions.shortcomings(file, data, entries)))]
