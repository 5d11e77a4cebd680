"""What an author or a panellist is asked: about each of their papers, and about themself."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from confweb.planners.programme.models import Request
from confweb.planners.programme.people.availability import change_speaker
from confweb.planners.programme.preferences import talks
from confweb.planners.programme.preferences.chains import Chains
from confweb.planners.programme.preferences.consents import consents_about
from confweb.planners.programme.preferences.fields import TalkField, ZoneField
from confweb.planners.programme.preferences.paper_part import PaperPart, PapersForm
from confweb.planners.programme.wording import day_name, time_span
from confweb.preferences.models import PersonalLink
from scheduler_core.tables.names import name_key

# So that one person's list cannot outweigh everyone else's.
MOST_HEARD = 20


class AuthorForm(PapersForm):
    def __init__(self, link: PersonalLink, data: Any = None) -> None:
        super().__init__(link, data)
        rows = [paper.row for paper in self.person.papers]
        self.codes = [row.code for row in rows]
        self.requests = list(Request.objects.filter(paper__in=rows))
        self.consents = consents_about(self.event, rows)
        self.parts = [PaperPart(self, paper) for paper in self.person.papers]
        self.add_absences()
        zone = ZoneField(label=_("If you speak remotely, from which time zone?"), required=False)
        self.add("time_zone", zone, self.stored["time_zone"])
        hear = TalkField(
            self.outline.titles,
            lambda: talks.interleaved(self.related),
            many=True,
            label=_("Which talks would you like to hear?"),
            help_text=_("We try not to run them at the same time as each other, or as yours."),
        )
        self.add("hear", hear, self._heard())
        self.remember()

    def engagements(self) -> list[tuple[str, str]]:
        """The title and time of each fixed item that the person takes part in."""
        return [(i.title, f"{day_name(i.date)} {time_span(i)}") for i in self.person.items]

    def _heard(self) -> list[str]:
        """The data lists attendees by name alone, so a namesake sees only their own answer."""
        marked = talks.listed(self.event).exclude(attendees=[]).values_list("code", "attendees")
        keys, everyone = self.person.names, {name for _code, names in marked for name in names}
        own = {name for name in everyone if name_key(name) in keys}
        codes = {code for code, names in marked if not own.isdisjoint(names)}
        if self.person.has_namesake:
            codes &= set(self.link.answer.get("hear", ()))
        return sorted(codes)

    def clean(self) -> None:
        for part in self.parts:
            part.check_topics()
        if any(part.touches_chains() for part in self.parts):
            chains = Chains(self.event, {part.code: part.ranking() for part in self.parts})
            for part in self.parts:
                part.drop_requests(chains)
            for part in self.parts:
                part.check_requests(chains)
        spoken = (part for part in self.parts if part.will_speak())
        self.check_time([replace(p.paper.facts, topics=tuple(p.ranking())) for p in spoken])
        if self.edited("hear") and len(self.value("hear")) > MOST_HEARD:
            self.add_error("hear", _("Please choose at most %(count)s.") % {"count": MOST_HEARD})

    def save(self) -> None:
        self.save_availability()
        self.link.answer["hear"] = self.value("hear")
        self._save_heard()
        for part in self.parts:
            part.save()
        if not (handed_over := [part for part in self.parts if part.new_speaker()]):
            self.event.minor_changes += 1
            return
        self.link.save(update_fields=["answer"])
        for part in handed_over:
            change_speaker(self.event, part.row, part.paper.facts, part.new_speaker())
        self.link.refresh_from_db(fields=["answer"])

    def _save_heard(self) -> None:
        before, now = set(self.initial["hear"]), set(self.value("hear"))
        changed = talks.listed(self.event).filter(code__in=before ^ now)
        keys = self.person.names
        for paper in changed.only("code", "attendees"):
            if paper.code in now:
                paper.attendees.append(self.person.invitee.name)
            else:
                own = [name for name in paper.attendees if name_key(name) in keys]
                for name in own[:1] if self.person.has_namesake else own:
                    paper.attendees.remove(name)
            paper.save(update_fields=["attendees"])
