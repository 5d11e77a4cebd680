"""What every person is asked about themself, whether they present, chair or join a panel."""

from __future__ import annotations

from typing import Any

from django.utils.translation import gettext as _

from confweb.planners.programme.models import Person
from confweb.planners.programme.people import availability
from confweb.planners.programme.people.outline import outline_of
from confweb.planners.programme.people.participants import participant_of_link
from confweb.planners.programme.preferences.fields import AwayHoursField, UnavailabilityField
from confweb.planners.programme.preferences.free_time import shortage
from confweb.preferences.models import PersonalLink
from confweb.preferences.shared_form import SharedForm
from scheduler_core.programme.problem import Paper
from scheduler_core.programme.problem.clock import read_hours


class PersonForm(SharedForm):
    def __init__(self, link: PersonalLink, data: Any = None) -> None:
        super().__init__(link, data)
        person = participant_of_link(self.event, link.key)
        if person is None:
            raise Person.DoesNotExist
        self.person, self.outline = person, outline_of(self.event)
        self.stored = availability.availability(person, link.answer)

    def add_absences(self) -> None:
        note = _("This holds for all that you present or chair. Times are those at the venue.")
        away = UnavailabilityField(self.outline.blocks.values(), note)
        periods = self.stored["unavailable"]
        self.add("unavailable", away, away.shortest(periods), asked=bool(away.blocks))
        hours = [period for period in periods if read_hours(period)]
        self.add("hours", AwayHoursField(), hours, asked="unavailable" in self.fields)

    def absences(self) -> list[str]:
        """After saving. A day or block that the grid no longer has was not on offer, and stays."""
        if not (self.edited("unavailable") or self.edited("hours")):
            return self.stored["unavailable"]
        offered = {name for b in self.outline.blocks.values() for name in (b.id, str(b.date))}
        kept = [p for p in self.stored["unavailable"] if p not in offered and not read_hours(p)]
        return list(dict.fromkeys([*self.value("unavailable"), *self.value("hours"), *kept]))

    def missed(self) -> set[str]:
        return self.outline.cells.blocks_missed(self.absences())

    def check_time(self, presented: list[Paper]) -> None:
        if "unavailable" in self.fields and (
            text := shortage(self.outline, presented, self.missed())
        ):
            self.add_error("hours" if self.edited("hours") else "unavailable", text)

    def save_availability(self) -> None:
        values = {"unavailable": self.absences()}
        if "time_zone" in self.initial:
            values["time_zone"] = self.value("time_zone")
        if any(values[name] != self.stored[name] for name in values):
            availability.store(self.event, self.person, values)
            availability.forget_answered(self.link)
