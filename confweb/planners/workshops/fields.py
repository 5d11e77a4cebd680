"""Entering dates: each period as a first and a last day, with the half of the day for each."""

from __future__ import annotations

from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext as _

from scheduler_core.tables.dates import to_date
from scheduler_core.tables.values import CellError
from scheduler_core.workshops.problem.periods import MOST_PERIODS, Period, dates_of, joined
from scheduler_core.workshops.rules.wording import choice_title
from scheduler_core.workshops.workbook.sheets import MOST_PEOPLE


class PeriodInput(NamedTuple):
    """One period as it stands in the form. The halves are "am" or "pm"."""

    start: str = ""
    starts: str = "am"
    end: str = ""
    ends: str = "pm"


def _typed(text: str) -> list[PeriodInput]:
    return [
        PeriodInput(
            str(p.start), "pm" if p.from_noon else "am", str(p.end), "am" if p.to_noon else "pm"
        )
        for p in dates_of(text).periods
    ]


class DatesWidget(forms.Widget):
    """The first day's input has the field's own name, so that errors can be put beside it."""

    template_name = "workshops/dates_widget.html"
    use_fieldset = True

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[PeriodInput]:
        names = (name, *(f"{name}-{part}" for part in PeriodInput._fields[1:]))
        rows = map(PeriodInput, *(data.getlist(own)[:MOST_PERIODS] for own in names))
        return [row for row in rows if row.start or row.end]

    def value_omitted_from_data(self, data: Any, files: Any, name: str) -> bool:
        return False

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        rows = _typed(value) if isinstance(value, str) else list(value or ())
        return {"name": name, "rows": rows + [PeriodInput()] * (2 - len(rows)), "given": len(rows)}

    def id_for_label(self, id_: str) -> str:
        return ""


class DatesField(forms.Field):
    """Cleans to the text that problems hold. An empty last day means the first day alone."""

    widget = DatesWidget

    def to_python(self, value: Any) -> str:
        periods = []
        for start, starts, end, ends in value or ():
            if not start:
                raise forms.ValidationError(_("Give the first day too."))
            try:
                days = to_date(start), to_date(end or start)
                periods.append(Period.between(*days, starts == "pm", ends == "am"))
            except CellError as error:
                raise forms.ValidationError(str(error.message)) from error
        return str(joined(periods))


class ChoiceFields(forms.BaseForm):
    """A form with a field for each of a workshop's choices."""

    choice_names: list[str]

    def add_choices(self, choices: list[str], count: int) -> None:
        self.choice_names = [f"choice_{rank}" for rank in range(1, max(count, len(choices)) + 1)]
        for rank, name in enumerate(self.choice_names, 1):
            self.fields[name] = DatesField(label=str(choice_title(rank)), required=False)
        self.initial.update(zip(self.choice_names, choices, strict=False))

    def cleaned_choices(self) -> list[str]:
        choices = [self.cleaned_data.get(name, "") for name in self.choice_names]
        while choices and not choices[-1]:
            choices.pop()
        return choices


def people_field(label: Any, **more: Any) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=0, max_value=MOST_PEOPLE, **more)
