"""What the programme's record forms share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from copy import deepcopy
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from confweb.events.records import RecordForm
from confweb.forms import RowsField
from confweb.planners.programme import models, references
from confweb.planners.programme.forms.columns import BlocksField
from confweb.planners.programme.forms.hours import HoursField, hours_rows
from confweb.planners.programme.forms.pickers import PaperField, SuggestingInput, pick_from
from confweb.planners.programme.wording import day_name, time_span
from scheduler_core.programme.problem.clock import read_hours


class ProgrammeForm(RecordForm):
    """`kind` is what other records call this one, in `references.REFERENCES`.

    `people_fields` hold people's names, and offer those that the event has.
    """

    kind = ""
    people_fields: Sequence[str] = ()

    def prepare(self) -> None:
        for name in self._fields_of(BlocksField):
            self._offer_hours(name)
            self.offer_blocks(name)
        for name, field in self.fields.items():
            if isinstance(field, PaperField):
                field.offer(self.event, self.initial.get(name, ""))
            elif name in self.people_fields and isinstance(field, RowsField):
                field.columns = field.widget.columns = deepcopy(field.columns)
                pick_from(field.columns["name"], self.event, "person", fills=True)
            elif name in self.people_fields:
                pick_from(field, self.event, "person", fills=self.kind == "chair")

    def _fields_of(self, field_class: type) -> list[str]:
        return [name for name, field in self.fields.items() if isinstance(field, field_class)]

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        for name in data.keys() & self._fields_of(BlocksField):
            data[name] = [*data[name], *data.get(f"{name}_hours", ())]
        # Tick boxes come in the page's order, and the stored order may mean something.
        for name in data.keys() & self._fields_of(forms.MultipleChoiceField):
            kept = [value for value in getattr(self.instance, name) if value in data[name]]
            data[name] = list(dict.fromkeys([*kept, *data[name]]))
        return data

    def renamed(self, old: str, new: str) -> None:
        references.rename(self.event, self.kind, old, new)

    def delete(self) -> None:
        name = getattr(self.instance, self.unique) if self.kind else ""
        if name and not self.others().filter(**{self.unique: name}).exists():
            references.forget(self.event, self.kind, name)
        super().delete()

    def suggest(self, name: str, values: Iterable[str] | Mapping[str, Any]) -> None:
        labelled = values if isinstance(values, Mapping) else dict.fromkeys(sorted(values), "")
        offered = {value: label for value, label in labelled.items() if value}
        self.fields[name].widget = SuggestingInput(f"all-{name}", offered)

    def offer_several(self, name: str, names: Sequence[str]) -> None:
        """With nothing to tick, the field is left out. An unknown name stays on offer."""
        choices = {own: own for own in names}
        for own in self.initial.get(name, ()):
            choices.setdefault(own, _("%(name)s (unknown)") % {"name": own})
        self.fields[name].choices = list(choices.items())  # type: ignore[attr-defined]
        if not choices:
            del self.fields[name]

    def _offer_hours(self, name: str) -> None:
        """The hours among the periods get a table of their own, below the tick boxes."""
        periods, hours = self.initial.get(name, ()), f"{name}_hours"
        self.initial[hours] = hours_rows(periods)
        self.initial[name] = [period for period in periods if not read_hours(period)]
        order = list(self.fields)
        self.fields[hours] = HoursField(_("Or only for these hours"))
        self.order_fields([*order[: order.index(name) + 1], hours])

    def offer_block(self, name: str) -> None:
        blocks = models.Block.objects.filter(event=self.event)
        self.offer(
            name, ((b.code, f"{b.code} · {day_name(b.date)} {time_span(b)}") for b in blocks)
        )

    def offer_blocks(self, name: str) -> None:
        """Tick boxes for whole days and single blocks."""
        days: dict[str, list[tuple[str, str]]] = {}
        for block in models.Block.objects.filter(event=self.event):
            whole = (str(block.date), _("All day"))
            days.setdefault(day_name(block.date), [whole]).append((block.code, time_span(block)))
        known = {value for choices in days.values() for value, _label in choices}
        if unknown := [value for value in self.initial.get(name, ()) if value not in known]:
            days[_("Not in the grid")] = [(value, value) for value in unknown]
        self.fields[name].choices = list(days.items())  # type: ignore[attr-defined]
        if not days:
            self.fields[name].help_text = _("This can be set once there are days and times.")
