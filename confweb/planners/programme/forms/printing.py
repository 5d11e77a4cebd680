"""The settings that say how a programme is numbered and printed."""

from __future__ import annotations

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduler_core.programme.problem import PAPER_SIZES
from scheduler_core.programme.problem.number_patterns import pattern_fault
from scheduler_core.tables.cells import clean_text


class PrintingFields(forms.Form):
    numbering = forms.CharField(
        label=_("Pattern of talk numbers"),
        required=False,
        widget=forms.TextInput({"list": "number-patterns", "autocomplete": "off"}),
        help_text=_(
            "{day}{room:A}{block}-{position} gives 1B2-3: day 1, room B, second block, third talk. "
            "A second pattern after “;” is for posters. If empty, 1A3-2 is block 1A, third room, "
            "second talk. A paper's own number is always used."
        ),
    )
    renumber = forms.BooleanField(
        label=_("Number published talks afresh in each version"),
        required=False,
        help_text=_("Otherwise a talk keeps its published number while it stays in its session."),
    )
    speaker_mark = forms.BooleanField(
        label=_("Mark the speaker with ○ instead of underlining"), required=False
    )
    paper_size = forms.ChoiceField(
        label=_("Paper size"), required=False, choices=[(size, size) for size in PAPER_SIZES]
    )

    def clean_numbering(self) -> str:
        text = " ".join(clean_text(self.cleaned_data["numbering"]).split())
        if text and (fault := pattern_fault(text)):
            raise forms.ValidationError(str(fault))
        return text

    def clean_paper_size(self) -> str:
        return self.cleaned_data["paper_size"] or self.initial["paper_size"]
