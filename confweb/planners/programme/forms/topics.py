"""The edit forms of topics, and of pairs of similar ones."""

from __future__ import annotations

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.planners.programme import models
from confweb.planners.programme.forms.base import ProgrammeForm
from confweb.planners.programme.forms.columns import field_names, fields_from
from scheduler_core.programme import problem as core
from scheduler_core.programme.workbook import sheets
from scheduler_core.rules import LARGEST_WEIGHT


class TopicForm(ProgrammeForm):
    kind, unique, people_fields = "topic", "name", ("chairs",)

    class Meta:
        model = models.Topic
        formfield_callback = fields_from(sheets.TOPICS)
        fields = field_names(core.Topic, sheets.TOPICS)
        help_texts = {
            "chairs": _("People who attend all of its sessions. Separate names with semicolons.")
        }

    def save(self, commit: bool = True) -> models.Topic:
        self.instance.listed = True
        return super().save()


class SimilarTopicsForm(ProgrammeForm):
    strength = forms.IntegerField(
        label=_("Strength"),
        min_value=1,
        max_value=LARGEST_WEIGHT,
        help_text=_("1 is weak, 3 medium and 10 strong."),
    )

    class Meta:
        model = models.SimilarTopics
        fields = ["topic", "other", "strength"]

    def prepare(self) -> None:
        self.offer_names("topic", models.Topic)
        self.offer_names("other", models.Topic)

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if not self.errors and data["topic"] == data["other"]:
            self.add_error("other", _("Choose two different topics."))
        return data
