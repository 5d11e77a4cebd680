"""What uploading needs to know about a planner's files: its adapter's `upload_format`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from scheduler_core.planner import Document
from scheduler_core.tables.merging import Merged, Policy, merge
from scheduler_core.tables.questions import Interview
from scheduler_core.tables.schema import Sheet
from scheduler_core.tables.table import Table


def merge_document(base: Any, ours: Any, document: Document[Any, Any], policy: Policy) -> Merged:
    return replace(merge(base, ours, document.problem, policy), plan=document.plan)


@dataclass(frozen=True)
class Format:
    """The first of `sheets` is the main one. A problem's fields are named as its sheets are.

    `is_fixed` recognises a foreign format that is read as it is, with no columns to map. `prepare`
    reshapes tables as the planner's reader would, so that the preview shows what is read.
    `with_meanings` adds the choices that the reader would make where the organiser has made none.
    `read` stands in for the planner's reader where that asks questions; it also gets the event.
    """

    sheets: Sequence[Sheet]
    template: Callable[[], bytes]
    merge: Callable[[Any, Any, Document[Any, Any], Policy], Merged] = merge_document
    is_fixed: Callable[[Sequence[Table]], bool] = lambda tables: False
    prepare: Callable[[Sequence[Table]], list[Table]] = list
    with_meanings: Callable[[Sequence[Table]], list[Table]] = list
    read: Callable[[Sequence[Table], Interview, Any], Document[Any, Any]] | None = None
