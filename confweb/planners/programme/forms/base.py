"""What the programme's record forms share."""

from __future__ import annotations

from django.utils.translation import gettext as _

from confweb.events.records import RecordForm
from confweb.planners.programme import models, references
from confweb.planners.programme.forms.columns import BlocksField
from confweb.planners.programme.wording import day_name, time_span


class ProgrammeForm(RecordForm):
    """`kind` is what other records call this one, in `references.REFERENCES`."""

    kind = ""

    def prepare(self) -> None:
        for name, field in self.fields.items():
            if isinstance(field, BlocksField):
                self.offer_blocks(name)

    def renamed(self, old: str, new: str) -> None:
        references.rename(self.event, self.kind, old, new)

    def delete(self) -> None:
        name = getattr(self.instance, self.unique) if self.kind else ""
        if name and not self.others().filter(**{self.unique: name}).exists():
            references.forget(self.event, self.kind, name)
        super().delete()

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
