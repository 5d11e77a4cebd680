"""What an author is asked: about each of their papers, and about themself."""

from __future__ import annotations

from typing import Any

from django.utils.translation import gettext as _

from confweb.planners.programme.models import Paper, Request
from confweb.planners.programme.preferences import talks
from confweb.planners.programme.preferences.authors import author_of_link, change_speaker
from confweb.planners.programme.preferences.chains import Chains
from confweb.planners.programme.preferences.consents import consents_about
from confweb.planners.programme.preferences.fields import TalkField, UnavailabilityField, ZoneField
from confweb.planners.programme.preferences.outline import outline_of
from confweb.planners.programme.preferences.paper_part import PaperPart, PapersForm
from confweb.preferences.models import PersonalLink
from scheduler_core.programme import problem as core
from scheduler_core.programme.problem.demand import fewest_sessions
from scheduler_core.tables.names import name_key

# So that one person's list cannot outweigh everyone else's.
MOST_HEARD = 20


class AuthorForm(PapersForm):
    def __init__(self, link: PersonalLink, data: Any = None) -> None:
        super().__init__(link, data)
        author = author_of_link(self.event, link.key)
        if author is None:
            raise Paper.DoesNotExist
        self.author, self.name = author, name_key(author.invitee.name)
        self.codes = [paper.row.code for paper in author.papers]
        self.outline = outline_of(self.event)
        self.titles = self.outline.titles
        rows = [paper.row for paper in author.papers]
        self.requests = list(Request.objects.filter(paper__in=rows))
        self.consents = consents_about(self.event, rows)
        self.parts = [PaperPart(self, paper) for paper in author.papers]
        self._add_own_fields()
        self.remember()

    def _add_own_fields(self) -> None:
        own = self.author.availability(self.link.answer)
        note = _("This counts for the talks that you give. Times are those at the venue.")
        self.away = UnavailabilityField(self.outline.blocks, note)
        self.add("unavailable", self.away, self.away.shortest(own["unavailable"]))
        zone = ZoneField(label=_("If you speak remotely, from which time zone?"), required=False)
        self.add("time_zone", zone, own["time_zone"])
        hear = TalkField(
            self.titles,
            lambda: talks.interleaved(self.related),
            many=True,
            label=_("Which talks would you like to hear?"),
            help_text=_("We try not to run them at the same time as each other, or as yours."),
        )
        self.add("hear", hear, self._heard())

    def _heard(self) -> list[str]:
        """The data lists attendees by name alone, so a namesake sees only their own answer."""
        marked = talks.listed(self.event).exclude(attendees=[]).values_list("code", "attendees")
        codes = {code for code, names in marked if self.name in map(name_key, names)}
        if self.author.has_namesake:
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
        self._check_time()
        if self.edited("hear") and len(self.value("hear")) > MOST_HEARD:
            self.add_error("hear", _("Please choose at most %(count)s.") % {"count": MOST_HEARD})

    def _check_time(self) -> None:
        spoken = [
            core.Paper(part.code, "", topics=tuple(part.ranking()), slots=part.row.slots)
            for part in self.parts
            if part.will_speak()
        ]
        free = self.away.free(self.value("unavailable"))
        if not spoken or len(free) == len(self.away.blocks):
            return
        if not free:
            text = _("You have marked every time, but you give a talk. Leave one time free.")
            self.add_error("unavailable", text)
            return
        needed = fewest_sessions(spoken, max(1, *(max(b.slots, b.max_slots) for b in free)))
        if needed > len(free):
            text = _(
                "Your talks need %(count)s different times, and you have left fewer free. "
                "Free another, or name another speaker."
            )
            self.add_error("unavailable", text % {"count": needed})

    def save(self) -> None:
        own = {name: self.value(name) for name in ("unavailable", "time_zone")}
        if edits := {name: value for name, value in own.items() if self.edited(name)}:
            Paper.objects.filter(pk__in=[row.pk for row in self.author.spoken]).update(**edits)
        self.link.answer |= {**own, "hear": self.value("hear")}
        self._save_heard()
        for part in self.parts:
            part.save()
        if not (handed_over := [part for part in self.parts if part.new_speaker()]):
            self.outline.outlast(self.event)
        for part in handed_over:
            self.link.save(update_fields=["answer"])
            change_speaker(self.link.call, part.paper, part.new_speaker())

    def _save_heard(self) -> None:
        before, now = set(self.initial["hear"]), set(self.value("hear"))
        for paper in (
            talks.listed(self.event).filter(code__in=before ^ now).only("code", "attendees")
        ):
            if paper.code in now:
                paper.attendees.append(self.author.invitee.name)
            else:
                paper.attendees.remove(next(n for n in paper.attendees if name_key(n) == self.name))
            paper.save(update_fields=["attendees"])
