"""What the programme's record forms share."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from confweb.events.records import RecordForm
from confweb.programme import models, references
from confweb.programme.wording import day_name, time_span


class BlocksField(forms.MultipleChoiceField):
    widget = forms.CheckboxSelectMultiple


class ProgrammeForm(RecordForm):
    """`kind` is what other records call this one, in `references.REFERENCES`."""

    kind = ""

    def renamed(self, old: str, new: str) -> None:
        references.rename(self.event, self.kind, old, new)

    def delete(self) -> None:
        name = getattr(self.instance, self.unique) if self.kind else ""
        if name and not self.others().filter(**{self.unique: name}).exists():
            references.forget(self.event, self.kind, name)
        super().delete()

    def names(self, model: Any, field: str = "name") -> list[str]:
        return list(model.objects.filter(event=self.event).values_list(field, flat=True))

    def offer(self, name: str, choices: Iterable[tuple[str, str]]) -> None:
        """Make a text field a menu. A value that names nothing stays on offer, not to be lost."""
        field, options = self.fields[name], dict(choices)
        if value := self.initial.get(name):
            options.setdefault(value, _("%(name)s (unknown)") % {"name": value})
        self.fields[name] = forms.ChoiceField(
            choices=[("", "—"), *options.items()],
            label=field.label,
            required=field.required,
            help_text=field.help_text,
        )

    def offer_names(self, name: str, model: Any) -> None:
        self.offer(name, ((text, text) for text in self.names(model)))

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
