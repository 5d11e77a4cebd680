from __future__ import annotations

import re
from typing import Any

from django import forms
from django.utils.text import slugify
from django.utils.translation import gettext_lazy as _

from confweb.events.conflicts import GuardedForm
from confweb.events.models import Event
from confweb.languages.catalogues import LANGUAGES
from confweb.planners.programme.publishing.models import Appearance, Publication
from scheduler_core.documents.look import MOST_LOGO_BYTES, read_colour, read_logo
from scheduler_core.findings import InputError
from scheduler_core.tables.cells import clean_text

TAKEN = _("Another event has this address. Choose a different one.")
_ORIGIN = re.compile(r"(https?://[a-z0-9-]+(?:\.[a-z0-9-]+)*(?::\d{1,5})?)(?:[/?#].*)?")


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


class AppearanceForm(GuardedForm, forms.Form):
    logo = forms.FileField(
        label=_("Logo"),
        required=False,
        widget=forms.FileInput({"accept": ".png,.jpg,.jpeg,.svg"}),
        help_text=_("A PNG, JPEG or SVG picture of up to 2 MB."),
    )
    no_logo = forms.BooleanField(label=_("Remove the logo"), required=False)
    colour = forms.CharField(
        label=_("Colour"),
        required=False,
        help_text=_("A hexadecimal code, such as #1f6f54. Text is adjusted to stay readable."),
    )
    language = forms.ChoiceField(
        label=_("Language of the public pages"),
        required=False,
        choices=[("", _("Each reader chooses")), *LANGUAGES.items()],
    )
    embedders = forms.CharField(
        label=_("Sites that may embed the public pages"),
        required=False,
        max_length=1000,
        help_text=_("Addresses such as https://conference.example.org, with spaces between."),
    )

    def __init__(self, data: Any, files: Any, own: Appearance) -> None:
        initial = {name: getattr(own, name) for name in ("colour", "language", "embedders")}
        super().__init__(data, files, initial=initial)
        self.own = own
        if not own.logo:
            del self.fields["no_logo"]

    def clean_logo(self) -> bytes:
        file = self.cleaned_data["logo"]
        try:
            return read_logo(file.read(MOST_LOGO_BYTES + 1)) if file else b""
        except InputError as error:
            raise forms.ValidationError(str(error)) from None

    def clean_colour(self) -> str:
        try:
            return self.cleaned_data["colour"] and read_colour(self.cleaned_data["colour"])
        except InputError as error:
            raise forms.ValidationError(str(error)) from None

    def clean_embedders(self) -> str:
        """Only origins are kept, as they go into a header."""
        origins = []
        for text in self.cleaned_data["embedders"].replace(",", " ").split():
            if not (found := _ORIGIN.fullmatch(text.lower())):
                message = _("“%(text)s” is not an address that starts with https:// or http://.")
                raise forms.ValidationError(message, params={"text": text})
            origins.append(found[1])
        return " ".join(dict.fromkeys(origins))

    def save(self) -> None:
        own, data = self.own, self.cleaned_data
        own.colour, own.language = data["colour"], data["language"]
        own.embedders = data["embedders"]
        own.logo = data["logo"] or (b"" if data.get("no_logo") else own.logo)
        own.save()
