from __future__ import annotations

from typing import Any

from django import forms
from django.utils.text import slugify
from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event
from confweb.planners.programme.publishing.models import Publication
from scheduler_core.tables.cells import clean_text

TAKEN = _("Another event has this address. Choose a different one.")


class PublishForm(forms.Form):
    """The address is asked for only the first time, since links to it must last."""

    slug = forms.SlugField(
        label=_("Name in the public address"),
        max_length=60,
        help_text=_("Letters, digits and hyphens. It cannot be changed later."),
    )
    note = forms.CharField(
        label=_("Note for readers"),
        required=False,
        max_length=2000,
        widget=forms.Textarea({"rows": 2}),
        help_text=_("Optional. It is shown with this version, and in the notices to speakers."),
    )
    seen = forms.CharField(widget=forms.HiddenInput)

    def __init__(self, data: Any, event: Event, seen: str) -> None:
        slug = slugify(event.name)[:50].strip("-")
        if not any(map(str.isalpha, slug)) or Publication.objects.filter(slug=slug).exists():
            slug = f"{slug or 'event'}-{event.uid.hex[:6]}"
        super().__init__(data, initial={"slug": slug, "seen": seen})
        if Publication.objects.filter(event=event).exists():
            del self.fields["slug"]

    def clean_slug(self) -> str:
        slug = self.cleaned_data["slug"].lower()
        if Publication.objects.filter(slug=slug).exists():
            raise forms.ValidationError(TAKEN)
        return slug

    def clean_note(self) -> str:
        return clean_text(self.cleaned_data["note"])
