"""The part of an author's form that is about one paper. Its co-authors share these answers."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from confweb.planners.programme.models import Consent, Request
from confweb.planners.programme.people.participants import OwnPaper
from confweb.planners.programme.preferences import consents, talks
from confweb.planners.programme.preferences.chains import Chains
from confweb.planners.programme.preferences.fields import FastSelect, OneOption, TalkField
from confweb.planners.programme.preferences.person_form import PersonForm
from scheduler_core.programme.problem import POSTER
from scheduler_core.programme.problem.people import people_of
from scheduler_core.tables.names import name_key

RANKS, NEIGHBOURS_SUGGESTED = 3, 3
# Beyond this many papers, those that someone else presents start folded.
MOST_OPEN = 2
RELATIONS = Request.Relation.values


class PapersForm(PersonForm):
    """A form with a `PaperPart` for each of an author's papers. The parts read these attributes."""

    codes: list[str]
    requests: list[Request]
    consents: list[Consent]
    parts: list[PaperPart]

    # Django's, as Python 3.11's makes all forms wait for one.
    @cached_property
    def related(self) -> dict[str, list[str]]:
        return talks.related(self.event, self.codes)


class PaperPart:
    def __init__(self, form: PapersForm, paper: OwnPaper) -> None:
        self.form, self.paper, self.row, self.code = form, paper, paper.row, paper.row.code
        self.asked = {c.relation: c for c in form.consents if c.paper_id == self.row.pk}
        self.owed = {f"consent-{c.pk}": c for c in form.consents if c.other_id == self.row.pk}
        self.ranks: list[str] = []
        self.presentations = form.outline.presentations([paper.facts])
        self.has_talk = any(own.kind != POSTER for own in self.presentations)
        self._add_speaker()
        self._add_topics()
        self._add_requests()
        self._add_consents()

    def field(self, name: str) -> str:
        return f"{name}-{self.row.pk}"

    def _add_speaker(self) -> None:
        people = people_of(self.paper.facts)
        names = dict.fromkeys(person.name for person in people)
        only_talks = all(own.kind != POSTER for own in self.presentations)
        field = forms.ChoiceField(
            choices=[(name, name) for name in names],
            label=_("Who will give the talk?") if only_talks else _("Who will present it?"),
            widget=OneOption,
            required=False,
        )
        self.form.add(self.field("speaker"), field, people[0].name, self.form.asks("speaker"))

    def _add_topics(self) -> None:
        own = self.row.topics
        offered = self.form.outline.topics_by_track.get(self.row.track, [])
        if (self.row.track and not offered) or not (self.has_talk and self.form.asks("topics")):
            return
        names = list(dict.fromkeys(offered + own))
        for rank in range(max(len(own), min(RANKS, len(names)))):
            field = forms.ChoiceField(
                choices=[("", "—"), *((name, name) for name in names)],
                label=_("Topic, choice %(rank)s") % {"rank": rank + 1},
                widget=FastSelect,
                required=False,
            )
            self.ranks.append(self.field(f"topic{rank + 1}"))
            self.form.add(self.ranks[-1], field, own[rank] if rank < len(own) else "")

    def _add_requests(self) -> None:
        wanted = {r.relation: r.other for r in self.form.requests if r.paper_id == self.row.pk}
        wanted |= {relation: consent.other.code for relation, consent in self.asked.items()}
        labels = {"after": _("Directly after"), "before": _("Directly before")}
        titles, asked = self.form.outline.titles, self.has_talk and self.form.asks("requests")
        for relation in RELATIONS:
            consent, other = self.asked.get(relation), wanted.get(relation, "")
            field = TalkField(titles, self._neighbours, label=labels[relation])
            field.help_text = consent.get_state_display() if consent else ""
            self.form.add(self.field(relation), field, other if other in titles else "", asked)

    def _neighbours(self) -> list[str]:
        near = self.form.related[self.code][:NEIGHBOURS_SUGGESTED]
        return [code for code in self.form.codes + near if code != self.code]

    def _add_consents(self) -> None:
        questions = {
            "after": _("May “%(title)s” come directly after your talk?"),
            "before": _("May “%(title)s” come directly before your talk?"),
        }
        for name, consent in self.owed.items():
            field = forms.ChoiceField(
                choices=[(Consent.State.AGREED, _("Yes")), (Consent.State.DECLINED, _("No"))],
                label=questions[consent.relation] % {"title": consent.paper.title},
                help_text=_("Its authors have asked for this."),
                widget=OneOption,
                required=False,
            )
            self.form.add(
                name, field, "" if consent.state == Consent.State.ASKED else consent.state
            )

    def shown(self) -> dict[str, Any]:
        """The bound fields, for the template."""
        requests = self._bound(map(self.field, RELATIONS))
        own = [self.field("speaker"), *self.ranks, *map(self.field, RELATIONS)]
        urgent = self.owed or any(name in self.form.errors for name in own)
        return {
            "open": bool(urgent or self.paper.speaks or len(self.form.parts) <= MOST_OPEN),
            "speaker": self._bound([self.field("speaker")]),
            "formats": [(own.format, own.minutes) for own in self.presentations if own.format],
            "topics": [self.form[name] for name in self.ranks],
            "requests": requests,
            "requested": any(field.value() or field.errors for field in requests),
            "consents": [self.form[name] for name in self.owed],
        }

    def _bound(self, names: Iterable[str]) -> list[forms.BoundField]:
        return [self.form[name] for name in names if name in self.form.fields]

    def new_speaker(self) -> str:
        name = self.field("speaker")
        return self.form.value(name) if self.form.edited(name) else ""

    def will_speak(self) -> bool:
        if speaker := self.new_speaker():
            return name_key(speaker) in self.form.person.names
        return self.paper.speaks

    def _reranked(self) -> bool:
        return any(map(self.form.edited, self.ranks))

    def ranking(self) -> list[str]:
        """A ranking is one answer: mixing two people's ranks could repeat a topic."""
        if not self._reranked():
            return self.row.topics
        return list(dict.fromkeys(filter(None, map(self.form.cleaned_data.get, self.ranks))))

    def check_topics(self) -> None:
        if not self._reranked():
            return
        chosen = [self.form.cleaned_data.get(name) for name in self.ranks]
        if not any(chosen):
            self.form.add_error(self.ranks[0], _("Please choose at least one topic."))
        for rank, topic in enumerate(chosen):
            if topic and topic in chosen[:rank]:
                text = _("You have ranked this topic already. Choose another, or none.")
                self.form.add_error(self.ranks[rank], text)

    def _edited_requests(self) -> dict[str, str]:
        names = {relation: self.field(relation) for relation in RELATIONS}
        return {r: self.form.value(name) for r, name in names.items() if self.form.edited(name)}

    def _decisions(self) -> list[tuple[str, Consent, str]]:
        return [
            (name, consent, state)
            for name, consent in self.owed.items()
            if self.form.edited(name) and (state := self.form.value(name))
        ]

    def touches_chains(self) -> bool:
        return bool(self._reranked() or self._edited_requests() or self._decisions())

    def drop_requests(self, chains: Chains) -> None:
        for relation in self._edited_requests():
            chains.drop(self.code, relation)
        for _name, consent, _state in self._decisions():
            chains.drop(consent.paper.code, consent.relation)

    def check_requests(self, chains: Chains) -> None:
        if self._reranked() and not chains.share_topic(chains.through(self.code)):
            text = _("Your talk is to be next to another, so they need a topic in common.")
            self.form.add_error(self.ranks[0], text)
            return
        edited = self._edited_requests()
        # The paper's own request that still waits for consent must agree with a new one too.
        for relation, consent in self.asked.items():
            if edited and relation not in edited and consent.state == Consent.State.ASKED:
                chains.add(self.code, relation, consent.other.code)
        for relation, other in edited.items():
            if other and (objection := chains.add(self.code, relation, other)):
                self.form.add_error(self.field(relation), objection)
        for name, consent, state in self._decisions():
            if state == Consent.State.AGREED and (
                objection := chains.add(consent.paper.code, consent.relation, self.code)
            ):
                self.form.add_error(name, objection)

    def save(self) -> None:
        if self._reranked():
            self.row.topics = self.ranking()
            self.row.save(update_fields=["topics"])
        for _name, consent, state in self._decisions():
            if Consent.objects.filter(pk=consent.pk).exists():
                consents.decide(consent, state)
        for relation, other in self._edited_requests().items():
            consents.ask(self.row, relation, other, own=other in self.form.codes)
