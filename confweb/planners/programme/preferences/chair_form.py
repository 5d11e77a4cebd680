"""What a session chair is asked."""

from __future__ import annotations

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from confweb.planners.programme.chairing.duties import (
    ACCEPTED,
    DECLINED,
    Duty,
    by_chair,
    free,
    replies,
)
from confweb.planners.programme.models import Chair
from confweb.planners.programme.preferences.fields import OneOption, SomeOptions
from confweb.planners.programme.preferences.person_form import PersonForm
from confweb.preferences.models import PersonalLink
from confweb.runs.results import current_result


class ChairForm(PersonForm):
    def __init__(self, link: PersonalLink, data: Any = None) -> None:
        super().__init__(link, data)
        if not self.person.chairs:
            raise Chair.DoesNotExist
        self.chair = chair = self.person.chairs[-1]
        self.duties = {f"reply-{d.id}": d for d in by_chair(current_result(self.event))[link.key]}
        for name, duty in self.duties.items():
            reply = forms.ChoiceField(
                choices=[(ACCEPTED, _("Yes, I will chair it")), (DECLINED, _("No, I cannot"))],
                label=_("Will you chair this session?"),
                widget=OneOption,
                required=False,
            )
            accepted = replies(link.answer).get(duty.id) == ACCEPTED
            self.add(name, reply, ACCEPTED if accepted else "")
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
        usual = self.event.options.get("chair_sessions")
        note = _("Leave it empty for no limit. Enter 0 if you cannot chair at all.")
        if usual:
            note = _("Leave it empty for %(count)s. Enter 0 if you cannot chair at all.")
            note %= {"count": usual}
        most = forms.IntegerField(
            label=_("How many sessions at most?"),
            help_text=note,
            min_value=0,
            max_value=999,
            required=False,
        )
        self.add("max_sessions", most, chair.max_sessions)
        self.remember()

    def sessions(self) -> list[tuple[Duty, forms.BoundField]]:
        return [(duty, self[name]) for name, duty in self.duties.items()]

    def _declined(self) -> list[Duty]:
        """Also those that the person has just said they cannot attend, or chair at all."""
        missed = self.missed() if self.absences() != self.stored["unavailable"] else set()
        never = self.edited("max_sessions") and self.value("max_sessions") == 0
        return [
            duty
            for name, duty in self.duties.items()
            if self.value(name) == DECLINED or duty.block.id in missed or never
        ]

    def changes_data(self) -> bool:
        """Accepting changes nothing that a plan depends on."""
        own = (name for name in self.fields if name != "shown" and name not in self.duties)
        return any(map(self.edited, own)) or bool(self._declined())

    def clean(self) -> None:
        for name, duty in self.duties.items():
            if self.edited(name) and self.value(name) == ACCEPTED and duty in self._declined():
                text = _("You accept this session, but say below that you cannot chair then.")
                self.add_error(name, text)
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
        declined = self._declined()
        given = {
            duty.id: self.value(name) for name, duty in self.duties.items() if self.edited(name)
        }
        if DECLINED in given.values() and "max_sessions" not in edits:
            # Or the next run would give them the session again.
            edits["max_sessions"] = len(self.duties) - len(declined)
        Chair.objects.filter(pk=self.chair.pk).update(**edits)
        given |= {duty.id: DECLINED for duty in declined}
        self.link.answer["sessions"] = replies(self.link.answer) | given
        if declined:
            free(self.event, {duty.cell for duty in declined})
