"""What a session chair is asked."""

from __future__ import annotations

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from confweb.planners.programme.models import Block, Chair, Topic
from confweb.planners.programme.preferences.fields import SomeOptions, UnavailabilityField
from confweb.preferences.models import PersonalLink
from confweb.preferences.shared_form import SharedForm


class ChairForm(SharedForm):
    def __init__(self, link: PersonalLink, data: Any = None) -> None:
        super().__init__(link, data)
        self.chair = chair = Chair.objects.get(event=self.event, pk=link.key)
        names = [*Topic.objects.filter(event=self.event).values_list("name", flat=True)]
        if names := list(dict.fromkeys(names + chair.topics)):
            topics = forms.MultipleChoiceField(
                choices=[(name, name) for name in names],
                label=_("Which topics would you like to chair?"),
                help_text=_("Tick none if any topic will do."),
                widget=SomeOptions,
                required=False,
            )
            self.add("topics", topics, [name for name in names if name in chair.topics])
        self.away = UnavailabilityField(
            Block.objects.filter(event=self.event), _("Times are those at the venue.")
        )
        if self.away.blocks:
            self.add("unavailable", self.away, self.away.shortest(chair.unavailable))
        most = forms.IntegerField(
            label=_("How many sessions at most?"),
            help_text=_("Leave it empty for no limit. Enter 0 if you cannot chair at all."),
            min_value=0,
            max_value=999,
            required=False,
        )
        self.add("max_sessions", most, chair.max_sessions)
        self.remember()

    def clean(self) -> None:
        never = self.away.blocks and not self.away.free(self.value("unavailable"))
        if never and self.value("max_sessions"):
            text = _("You offer to chair, but have marked every time. Free one, or enter 0.")
            self.add_error("max_sessions", text)

    def save(self) -> None:
        names = ("topics", "unavailable", "max_sessions")
        edits = {name: self.value(name) for name in names if self.edited(name)}
        Chair.objects.filter(pk=self.chair.pk).update(**edits)
