"""What a session chair is asked."""

from __future__ import annotations

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from confweb.planners.programme.models import Chair
from confweb.planners.programme.preferences.fields import SomeOptions
from confweb.planners.programme.preferences.person_form import PersonForm
from confweb.preferences.models import PersonalLink


class ChairForm(PersonForm):
    def __init__(self, link: PersonalLink, data: Any = None) -> None:
        super().__init__(link, data)
        if not self.person.chairs:
            raise Chair.DoesNotExist
        self.chair = chair = self.person.chairs[-1]
        if names := list(dict.fromkeys(self.outline.topics + chair.topics)):
            topics = forms.MultipleChoiceField(
                choices=[(name, name) for name in names],
                label=_("Which topics would you like to chair?"),
                help_text=_("Tick none if any topic will do."),
                widget=SomeOptions,
                required=False,
            )
            self.add("topics", topics, [name for name in names if name in chair.topics])
        self.add_absences()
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
        never = self.outline.blocks and self.missed() >= self.outline.blocks.keys()
        if never and self.value("max_sessions"):
            text = _("You offer to chair, but have marked every time. Free one, or enter 0.")
            self.add_error("max_sessions", text)
        else:
            self.check_time([paper.facts for paper in self.person.papers if paper.speaks])

    def save(self) -> None:
        self.save_availability()
        names = ("topics", "max_sessions")
        edits = {name: self.value(name) for name in names if self.edited(name)}
        Chair.objects.filter(pk=self.chair.pk).update(**edits)
