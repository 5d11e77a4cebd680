"""Form fields that follow from a sheet's columns."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from django import forms
from django.utils.functional import lazystr

from confweb.forms import DateField, ListField, MinutesField, TimeZoneField
from scheduler_core.programme.workbook.references import PERIODS
from scheduler_core.tables import kinds
from scheduler_core.tables.records import field_columns
from scheduler_core.tables.schema import Sheet


class BlocksField(forms.MultipleChoiceField):
    widget = forms.CheckboxSelectMultiple


FIELD_CLASSES: dict[kinds.Kind, type[forms.Field]] = {
    PERIODS: BlocksField,
    kinds.DATE: DateField,
    kinds.CLOCK: MinutesField,
    kinds.ZONE: TimeZoneField,
}


def field_names(
    record_type: type, sheet: Sheet, first: Sequence[str] = (), last: Sequence[str] = ()
) -> list[str]:
    """For `Meta.fields`: all the record's columns, in the sheet's order unless they are listed."""
    names = ("code" if name == "id" else name for name in field_columns(record_type, sheet))
    return [*first, *(name for name in names if name not in (*first, *last)), *last]


def fields_from(sheet: Sheet) -> Callable[..., forms.Field]:
    """For `Meta.formfield_callback`: the column gives the type, limits and help.

    The model gives the label. `Meta.labels` and `Meta.help_texts` override the label and help.
    """

    def form_field(model_field: Any, **options: Any) -> forms.Field:
        if not (column := sheet.by_name.get(model_field.name.replace("_", " "))):
            return model_field.formfield(**options)
        kind = column.kind
        if column.help:
            options.setdefault("help_text", lazystr(column.help))
        if kind.bounds:
            options["min_value"], options["max_value"] = kind.bounds
        if field_class := FIELD_CLASSES.get(kind, ListField if kind.empty == () else None):
            options.setdefault("label", model_field.verbose_name)
            return field_class(required=not model_field.blank, **options)
        return model_field.formfield(**options)

    return form_field
