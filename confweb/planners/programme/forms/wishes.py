"""The edit forms of consecutive talks, rules between papers, and room and block wishes."""

from __future__ import annotations

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.planners.programme import models
from confweb.planners.programme.forms.base import ProgrammeForm
from confweb.planners.programme.forms.pickers import PaperField
from scheduler_core.rules import LARGEST_WEIGHT


class PaperNamingForm(ProgrammeForm):
    def paper_named(self, field: str) -> models.Paper | None:
        code = self.cleaned_data[field]
        paper = models.Paper.objects.filter(event=self.event, code=code).first()
        if code and paper is None:
            raise forms.ValidationError(_("No paper matches this."))
        return paper


class RequestForm(PaperNamingForm):
    first = PaperField(label=_("Paper"))
    other = PaperField(label=_("Other paper"))
    field_order = ["first"]

    class Meta:
        model = models.Request
        fields = ["relation", "other"]

    def prepare(self) -> None:
        super().prepare()
        if self.instance.pk:
            self.initial["first"] = self.instance.paper.code

    def clean_first(self) -> str:
        self.instance.paper = self.paper_named("first")
        return self.cleaned_data["first"]

    def clean_other(self) -> str:
        self.paper_named("other")
        return self.cleaned_data["other"]

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if self.errors:
            return data
        if data["first"] == data["other"]:
            self.add_error("other", _("A paper cannot follow itself."))
        elif self.others().filter(paper=self.instance.paper, relation=data["relation"]).exists():
            self.add_error("relation", _("This paper has such a request already."))
        return data


class PairForm(PaperNamingForm):
    paper = PaperField(label=_("Paper"))
    other = PaperField(label=_("Other paper"))

    class Meta:
        model = models.Pair
        fields = ["paper", "rule", "other", "strength"]

    def clean_paper(self) -> str:
        self.paper_named("paper")
        return self.cleaned_data["paper"]

    def clean_other(self) -> str:
        self.paper_named("other")
        return self.cleaned_data["other"]

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if self.errors:
            return data
        if data["paper"] == data["other"]:
            self.add_error("other", _("Choose two different papers."))
        elif self.others().filter(**{name: data[name] for name in models.Pair.identity}).exists():
            self.add_error("rule", _("These papers have this rule already."))
        return data


class WishForm(PaperNamingForm):
    PAIRS = [{who, where} for who in ("paper", "topic") for where in ("block", "room")]
    PAIRS.append({"block", "room"})
    sections = {"block": _("Is to avoid")}

    paper = PaperField(label=_("Paper"), required=False)
    penalty = forms.IntegerField(
        label=_("Strength"),
        min_value=1,
        max_value=LARGEST_WEIGHT,
        help_text=_("1 is weak, 3 medium and 10 strong."),
    )

    class Meta:
        model = models.Wish
        fields = ["paper", "topic", "block", "room", "penalty"]

    def prepare(self) -> None:
        super().prepare()
        self.offer_names("topic", models.Topic)
        self.offer_block("block")
        self.offer_names("room", models.Room)

    def clean_paper(self) -> str:
        self.paper_named("paper")
        return self.cleaned_data["paper"]

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        given = {name for name in ("paper", "topic", "block", "room") if data.get(name)}
        if not self.errors and given not in self.PAIRS:
            text = _(
                "Fill in exactly two: a paper or a topic with a block or a room, "
                "or else a block with a room."
            )
            self.add_error(None, text)
        return data
