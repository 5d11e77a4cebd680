"""What an upload would do to its event, and doing it."""

from __future__ import annotations

import hashlib
import json
from dataclasses import replace
from functools import cached_property
from typing import Any

from django.db import transaction
from django.utils import timezone

from confweb.accounts.models import User
from confweb.events.models import Revision
from confweb.events.plans import Outdated, current_revision, store_plan
from confweb.uploads.corrections import Corrections
from confweb.uploads.formats import Format
from confweb.uploads.models import Upload
from confweb.uploads.originals import applied_uploads
from scheduler_core.findings import Finding, InputError
from scheduler_core.messages import Message
from scheduler_core.planner import Document
from scheduler_core.tables.layout import Layout, lay_out
from scheduler_core.tables.merging import Merged, Policy
from scheduler_core.tables.questions import Interview, Question
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import Table


class Import:
    """Each part is worked out on first use. Only `apply` changes anything."""

    def __init__(self, upload: Upload) -> None:
        self.upload, self.event = upload, upload.event
        self.adapter = self.event.adapter
        self.format: Format = self.event.adapter.upload_format
        self.corrections = Corrections(**upload.choices)
        self._interview = Interview(
            self.corrections.answers, self.corrections.use_plan is not False
        )
        self.previous = applied_uploads(self.event).first()
        self.token = self._token()

    def _token(self) -> str:
        """A fingerprint of the preview's inputs, so that only what was seen is confirmed."""
        revision = current_revision(self.event)
        state = [self.event.data_version, revision and revision.number, self.upload.choices]
        return hashlib.sha256(json.dumps(state, sort_keys=True).encode()).hexdigest()[:16]

    @cached_property
    def tables(self) -> list[Table]:
        found = self.format.prepare(read_tables(self.upload.files(), self.corrections.encodings))
        chosen = [replace(t, choices=self.corrections.for_table(n)) for n, t in enumerate(found)]
        return chosen if self.format.is_fixed(chosen) else self.format.with_meanings(chosen)

    @cached_property
    def is_fixed(self) -> bool:
        return self.format.is_fixed(self.tables)

    @cached_property
    def layouts(self) -> list[Layout | None]:
        return [] if self.is_fixed else lay_out(self.tables, self.format.sheets)

    @cached_property
    def current(self) -> Any:
        return self.adapter.load(self.event)

    def main_records(self, problem: Any) -> tuple[Any, ...]:
        return getattr(problem, self.format.sheets[0].name)

    @cached_property
    def is_supplement(self) -> bool:
        """Such as a list of chairs alone, for an event that has its papers."""
        sheets = {layout.sheet for layout in self.layouts if layout and layout.sheet.columns}
        alone = bool(sheets) and self.format.sheets[0] not in sheets
        return alone and bool(self.main_records(self.current))

    @cached_property
    def _reading(self) -> tuple[Document[Any, Any] | None, tuple[Finding, ...]]:
        tables = list(self.tables)
        main = self.format.sheets[0]
        if self.is_supplement:
            tables.append(Table(main.name, [[*main.missing(())]]))
        for number, layout in enumerate(self.layouts):
            if layout and self.corrections.use_plan is False and (unmapped := _placing(layout)):
                choices = layout.table.choices
                choices = replace(choices, columns={**choices.columns, **unmapped})
                tables[number] = replace(layout.table, choices=choices)
        try:
            if self.format.read and not self.is_fixed:
                document = self.format.read(tables, self._interview, self.current)
            else:
                document = self.adapter.planner.read(tables)
        except InputError as error:
            return None, error.findings
        if not self.is_supplement and not self.main_records(document.problem):
            message = Message("There is nothing to import: no rows, or none that pass the filters.")
            return None, (Finding("empty", "error", message), *document.findings)
        # Only an owner renames the event, and last year's workbook must not.
        named = replace(document.problem.settings, name=self.event.name)
        document = replace(document, problem=replace(document.problem, settings=named))
        return document, document.findings

    @property
    def document(self) -> Document[Any, Any] | None:
        """None where the files have errors."""
        return self._reading[0]

    @property
    def findings(self) -> tuple[Finding, ...]:
        return self._reading[1]

    @property
    def questions(self) -> list[tuple[Question, str]]:
        """What the reader asked, each with the answer that it used."""
        _ = self._reading
        return list(self._interview.asked.values())

    @cached_property
    def merged(self) -> Merged | None:
        if self.document is None:
            return None
        base = self.adapter.load_problem(self.previous.base) if self.previous else None
        own = self.corrections
        policy = Policy(own.drop_missing, own.file_wins, self._has_column)
        return self.format.merge(base, self.current, self.document, policy)

    def _has_column(self, table: str, field: str) -> bool:
        if table == "settings":
            # Only our own downloads list every setting; elsewhere a missing one means nothing.
            if field == "time_zone":
                return False
            field = "meaning"
        sheet, name = table.replace("_", " "), {"pin": "pinned"}.get(field, field).replace("_", " ")
        own = (layout for layout in self.layouts if layout and layout.sheet.name == sheet)
        columns = (layout.sheet.by_name[column] for layout in own for column in layout.columns)
        return self.is_fixed or any(name in (column.name, column.field) for column in columns)

    @property
    def offers_plan(self) -> bool:
        found = bool(self.merged and self.merged.plan) and not self.is_supplement
        return found or self.corrections.use_plan is False

    @cached_property
    def plan_text(self) -> str:
        return self.adapter.dump(self.merged.plan) if self.merged and self.merged.plan else ""

    @cached_property
    def uses_plan(self) -> bool:
        """By default, a placement that the last file also had does not replace later work."""
        if self.corrections.use_plan is not None:
            return self.corrections.use_plan
        return not (
            self.previous and self.previous.plan == self.plan_text and current_revision(self.event)
        )

    def apply(self, author: User) -> None:
        """All or nothing. Raises InputError, or Outdated if anything has changed meanwhile."""
        if (merged := self.merged) is None:
            raise InputError(*self.findings)
        base = self.adapter.dump(merged.base)
        with transaction.atomic():
            self.event.lock()
            waiting = Upload.objects.filter(pk=self.upload.pk, applied=None)
            if self._token() != self.token or not waiting.exists():
                raise Outdated
            with self.adapter.keeping_pins(self.event):
                if merged.moved:
                    self.adapter.follow_ids(self.event, merged.moved)
                self.adapter.save(self.event, merged.problem)
                if merged.plan and self.offers_plan and self.uses_plan:
                    label = str(self.upload)
                    store_plan(
                        self.event, merged.plan, Revision.Origin.UPLOAD, author=author, label=label
                    )
            self.event.uploads.update(base="", plan="")
            waiting.update(applied=timezone.now(), base=base, plan=self.plan_text)


def _placing(layout: Layout) -> dict[int, str]:
    return {i: "" for name, i in layout.columns.items() if layout.sheet.by_name[name].places}
