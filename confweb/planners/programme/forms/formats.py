"""The edit form of a format."""

from __future__ import annotations

from typing import Any

from django import forms
from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event
from confweb.planners.programme import models
from confweb.planners.programme.forms.base import ProgrammeForm
from confweb.planners.programme.forms.columns import field_names, fields_from
from confweb.planners.programme.presentation_ids import presentations_following
from scheduler_core.programme import problem as core
from scheduler_core.programme.workbook import sheets


def add_talk_and_poster(event: Event) -> None:
    """Without formats, any paper may go to a poster block. So every paper becomes a talk."""
    talk, poster = gettext("Talk"), pgettext("format", "Poster")
    models.Format.objects.create(event=event, name=talk, kind=core.TALK, number=0)
    models.Format.objects.create(event=event, name=poster, kind=core.POSTER, number=1)
    papers = [paper for paper in _papers(event) if not paper.formats]
    _give(papers, talk)


def _papers(event: Event) -> list[models.Paper]:
    return list(models.Paper.objects.filter(event=event).only("formats"))


def _give(papers: list[models.Paper], name: str) -> None:
    for paper in papers:
        paper.formats = list(dict.fromkeys([*paper.formats, name]))
    models.Paper.objects.bulk_update(papers, ["formats"], batch_size=500)


class FormatForm(ProgrammeForm):
    kind, unique = "format", "name"

    given_to = forms.ChoiceField(
        label=_("Also give it to"),
        required=False,
        choices=[
            ("", _("No more papers")),
            ("bare", _("Every paper that has no format")),
            ("all", _("Every paper, beside the formats that it has")),
        ],
        help_text=_("A paper is presented once in each of its formats."),
    )

    class Meta:
        model = models.Format
        formfield_callback = fields_from(sheets.FORMATS)
        fields = field_names(core.Format, sheets.FORMATS)
        help_texts = {
            "name": "",
            "kind": "",
            "minutes": _("The length of a talk, with its questions. Leave it empty for a poster."),
            "mixes_with": "",
        }

    def prepare(self) -> None:
        name, others = self.instance.name, list(self.others())
        # Either side may say so, and the form shows both.
        theirs = [other.name for other in others if name in other.mixes_with]
        self.initial["mixes_with"] = list(dict.fromkeys([*self.instance.mixes_with, *theirs]))
        self.offer_several("mixes_with", [other.name for other in others])
        super().prepare()

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if data.get("kind") == core.POSTER and data.get("minutes"):
            self.add_error("minutes", _("A poster lasts for its whole block. Leave this empty."))
        return data

    def save(self, commit: bool = True) -> models.Format:
        with presentations_following(self.event):
            own = super().save()
            for other in self.others().exclude(name__in=own.mixes_with):
                other.mixes_with = [name for name in other.mixes_with if name != own.name]
                other.save(update_fields=["mixes_with"])
            if to := self.cleaned_data["given_to"]:
                known = set(self.names(models.Format))
                papers = _papers(self.event)
                _give([p for p in papers if to == "all" or known.isdisjoint(p.formats)], own.name)
        self._follow_in_blocks(own.name)
        return own

    def _follow_in_blocks(self, name: str) -> None:
        """A block that takes formats of only one kind is of that kind."""
        kinds = dict(models.Format.objects.filter(event=self.event).values_list("name", "kind"))
        for block in models.Block.objects.filter(event=self.event):
            if name in block.formats and len({kinds.get(own) for own in block.formats}) == 1:
                block.posters = kinds[name] == core.POSTER
                block.save(update_fields=["posters"])

    def delete(self) -> None:
        with presentations_following(self.event):
            super().delete()
