"""Form fields with touch-sized controls."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cache, lru_cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from confweb.forms import TimeZoneField
from confweb.planners.programme.forms.hours import HoursField, hours_rows
from confweb.planners.programme.wording import day_name, time_span
from scheduler_core.programme.problem import Block

Titles = Mapping[str, str]
Suggest = Callable[[], list[str]]

_REGIONS = (
    "Africa/",
    "America/",
    "Asia/",
    "Atlantic/",
    "Australia/",
    "Europe/",
    "Indian/",
    "Pacific/",
)


class OneOption(forms.RadioSelect):
    template_name = "programme/preferences/widgets/options.html"


class SomeOptions(forms.CheckboxSelectMultiple):
    template_name = "programme/preferences/widgets/options.html"


class Days(forms.CheckboxSelectMultiple):
    template_name = "programme/preferences/widgets/days.html"


class UnavailabilityField(forms.MultipleChoiceField):
    """Block ids and dates, as the data holds them. A date stands for all of its blocks."""

    widget = Days

    def __init__(self, blocks: Iterable[Block], help_text: str) -> None:
        self.blocks = list(blocks)
        days: dict[Any, list[tuple[str, str]]] = {}
        for block in self.blocks:
            whole = (str(block.date), _("All day"))
            days.setdefault(block.date, [whole]).append((block.id, time_span(block)))
        super().__init__(
            choices=[(day_name(date), choices) for date, choices in days.items()],
            label=_("When can you not attend?"),
            help_text=help_text,
            required=False,
        )

    def shortest(self, away: list[str]) -> list[str]:
        named = (str(b.date) if str(b.date) in away else b.id for b in self.blocks)
        return [name for name in dict.fromkeys(named) if name in away]

    def prepare_value(self, value: Any) -> Any:
        return [*(value or ()), *(b.id for b in self.blocks if str(b.date) in (value or ()))]

    def clean(self, value: Any) -> list[str]:
        return self.shortest(super().clean(value))


class AwayHoursField(HoursField):
    """Its initial value is the periods themselves, as a shared form compares them."""

    def __init__(self) -> None:
        super().__init__(_("Or only for these hours"))

    def prepare_value(self, value: Any) -> Any:
        return hours_rows(value) if value and isinstance(value[0], str) else value


@cache
def _zone_options() -> SafeString:
    zones = sorted(zone for zone in available_timezones() if zone.startswith(_REGIONS))
    return format_html_join("", "<option>{}</option>", ((zone,) for zone in zones))


@lru_cache(maxsize=256)
def _options(choices: tuple[tuple[str, str], ...], chosen: str) -> SafeString:
    options = ((value, " selected" if value == chosen else "", label) for value, label in choices)
    return format_html_join("", '<option value="{}"{}>{}</option>', options)


class FastSelect(forms.Select):
    """Rendered in Python: a template for each option takes longer than the rest of the page."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        return format_html(
            '<select name="{}"{}>{}</select>', name, flatatt(attrs), self.menu(value)
        )

    def menu(self, chosen: str) -> str:
        return _options(tuple((value, str(label)) for value, label in self.choices), chosen)


class ZoneSelect(FastSelect):
    def menu(self, chosen: str) -> str:
        self.choices = [("", _("I will be there in person"))] + [(chosen, chosen)] * bool(chosen)
        return super().menu(chosen) + _zone_options()


class ZoneField(TimeZoneField):
    widget = ZoneSelect


class TalkPicker(forms.Widget):
    """The chosen and the suggested talks, and a search for the others."""

    template_name = "programme/preferences/widgets/picker.html"
    use_fieldset = True

    def __init__(self, titles: Titles, suggest: Suggest, many: bool) -> None:
        super().__init__()
        self.titles, self.suggest, self.many = titles, suggest, many

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        return data.getlist(name) if self.many else data.get(name, "")

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        chosen = (value or []) if self.many else [value or ""]
        codes = dict.fromkeys([*chosen, *self.suggest()])
        options = [(code, self.titles[code]) for code in codes if code in self.titles]
        return {"name": name, "many": self.many, "chosen": chosen, "options": options}

    def id_for_label(self, id_: str) -> str:
        return ""


class TalkField(forms.Field):
    """A paper's id, or with `many` a sorted list of them."""

    def __init__(self, titles: Titles, suggest: Suggest, many: bool = False, **kwargs: Any) -> None:
        super().__init__(widget=TalkPicker(titles, suggest, many), required=False, **kwargs)
        self.titles, self.many = titles, many

    def to_python(self, value: Any) -> Any:
        codes = set(filter(None, value if self.many else [value]))
        if not codes <= self.titles.keys():
            raise forms.ValidationError(_("That talk is no longer in the programme."))
        return sorted(codes) if self.many else value
