"""One change to many papers."""

from __future__ import annotations

from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from confweb.events.records import SelectionForm
from confweb.planners.programme import models
from confweb.planners.programme.forms.pickers import SuggestingInput
from confweb.planners.programme.presentation_ids import presentations_following
from scheduler_core.programme.problem import POSTER
from scheduler_core.programme.workbook.paper_sheets import MINUTES
from scheduler_core.tables.limits import ID_CHARACTERS

_SHORTEST, _LONGEST = MINUTES.bounds or (0, 0)


class PapersSelectionForm(SelectionForm):
    changes = {
        "format": (_("Set the format"), "format"),
        "add-format": (_("Add a format"), "format"),
        "remove-format": (_("Remove a format"), "format"),
        "minutes": (_("Set the length"), "minutes"),
        "track": (_("Set the track"), "track"),
        "group": (_("Set the organised session"), "group"),
        "withdraw": (_("Withdraw"), ""),
        "restore": (_("Undo the withdrawal"), ""),
    }

    format = forms.ChoiceField(label=_("Format"), required=False)
    minutes = forms.IntegerField(
        label=_("Minutes"), min_value=int(_SHORTEST), max_value=int(_LONGEST), required=False
    )
    track = forms.CharField(label=_("Track"), max_length=ID_CHARACTERS, required=False)
    group = forms.CharField(label=_("Organised session"), max_length=ID_CHARACTERS, required=False)

    def prepare(self) -> None:
        formats = models.Format.objects.filter(event=self.event)
        self.kinds = dict(formats.values_list("name", "kind"))
        self.fields["format"].choices = [(name, name) for name in self.kinds]  # type: ignore[attr-defined]
        if not self.kinds:
            self.leave_out("format")
        papers = models.Paper.objects.filter(event=self.event)
        for name in ("track", "group"):
            used = papers.exclude(**{name: ""}).order_by(name).values_list(name, flat=True)
            self.fields[name].widget = SuggestingInput(f"all-{name}", dict.fromkeys(used, ""))
            self.fields[name].widget.attrs["placeholder"] = _("Empty for none")
        self.fields["minutes"].widget.attrs["placeholder"] = _("Minutes")

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("change", "").endswith("format") and data.get("format") == "":
            self.add_error("format", _("Choose a format."))
        return data

    def apply(self, rows: QuerySet[Any]) -> None:
        data = self.cleaned_data
        change = data["change"]
        if change in ("withdraw", "restore"):
            with presentations_following(self.event):
                rows.update(withdrawn=change == "withdraw")
        elif change == "minutes":
            rows.update(minutes=data["minutes"] or 0)
        elif change in ("track", "group"):
            rows.update(**{change: data[change]})
        else:
            with presentations_following(self.event):
                self._change_formats(rows, change, data["format"])

    def _change_formats(self, rows: QuerySet[Any], change: str, name: str) -> None:
        talks = [own for own, kind in self.kinds.items() if kind != POSTER]
        by_formats: dict[tuple[str, ...], list[int]] = {}
        for pk, old in rows.values_list("pk", "formats"):
            if change == "add-format":
                # A paper with no format is a talk, and must not lose it for a poster.
                new = [*(old or (talks[:1] if self.kinds[name] == POSTER else [])), name]
            else:
                new = [name] if change == "format" else [own for own in old if own != name]
            by_formats.setdefault(tuple(dict.fromkeys(new)), []).append(pk)
        for formats, pks in by_formats.items():
            models.Paper.objects.filter(pk__in=pks).update(formats=list(formats))
