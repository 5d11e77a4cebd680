"""The questions from which a timetable is proposed."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.events.conflicts import GuardedForm
from confweb.forms import DateField, ListField, MinutesField, RowsField
from scheduler_core.programme.check.topic_sizes import too_small
from scheduler_core.programme.editing.giving import given_as
from scheduler_core.programme.problem import POSTER, TALK, Problem
from scheduler_core.programme.problem.areas import topics_bind
from scheduler_core.programme.problem.cells import Cells
from scheduler_core.programme.problem.days import Day, GridRequest, is_plain_pause
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.rules.catalogue import WRONG_TOPIC

MOST_DAYS = 60
MOST_ROOMS = 500
MOST_BOARDS = 10_000
_LONGEST_LUNCH = 120


def _minutes(label: Any, least: int = 0, help_text: Any = "") -> forms.IntegerField:
    return forms.IntegerField(
        label=label, min_value=least, max_value=720, help_text=help_text, required=False
    )


class GridForm(GuardedForm, forms.Form):
    """Only the dates are needed. An empty answer takes its default."""

    FURTHER = (
        *("session_minutes", "poster_minutes", "boards"),
        *("lunch_start", "lunch_minutes", "overrun", "room_names"),
    )

    days = RowsField(
        {
            "date": DateField(label=_("Date")),
            "start": MinutesField(label=_("Start"), initial=Day.start),
            "end": MinutesField(label=_("End"), initial=Day.end),
            "rooms": forms.IntegerField(
                label=_("Rooms at most"), min_value=1, max_value=MOST_ROOMS, required=False
            ),
        },
        _("Add a day"),
        label=_("Days"),
        help_text=_("Leave the rooms empty for as many as needed. Clear a date to remove its day."),
        error_messages={"required": _("Give at least one day.")},
    )
    given = forms.ChoiceField(
        label=_("Every paper is given as"),
        required=False,
        choices=[
            ("", _("Its own format, or else a talk")),
            (TALK, _("A talk")),
            (f"{TALK} {POSTER}", _("A talk and a poster")),
            (POSTER, _("A poster")),
        ],
    )
    talk_minutes = _minutes(
        _("Minutes for a talk"),
        1,
        _("Questions included. It also serves formats that give no minutes."),
    )
    mix_topics = forms.BooleanField(
        label=_("Let sessions mix topics"),
        required=False,
        help_text=_("Related papers still come together, and sessions are fuller."),
    )
    session_minutes = _minutes(_("Minutes for a session"), 1)
    poster_minutes = _minutes(_("Minutes for a poster session"), 1)
    boards = forms.IntegerField(
        label=_("Poster boards"),
        required=False,
        min_value=1,
        max_value=MOST_BOARDS,
        help_text=_("Leave it empty for as many as needed."),
    )
    lunch_start = MinutesField(label=_("Lunch at about"), required=False)
    lunch_minutes = _minutes(_("Minutes for lunch"), 0, _("0 means no lunch."))
    overrun = forms.BooleanField(label=_("A session may overrun by one talk"), required=False)
    room_names = ListField(
        label=_("Names of the rooms"),
        required=False,
        help_text=_("Optional. The best room first, separated by semicolons."),
    )

    def __init__(self, data: Any, problem: Problem) -> None:
        super().__init__(data, initial=_answers_for(problem))
        if not (topics_bind(problem.settings) and any(paper.topics for paper in problem.papers)):
            del self.fields["mix_topics"]
        elif not problem.blocks:
            self.initial["mix_topics"] = too_small(Facts(problem))

    def further_touched(self) -> bool:
        return self.is_bound and not {*self.errors, *self.changed_data}.isdisjoint(self.FURTHER)

    def clean_days(self) -> list[dict[str, Any]]:
        if len(self.cleaned_data["days"]) > MOST_DAYS:
            raise forms.ValidationError(
                _("Give at most %(most)s days."), params={"most": MOST_DAYS}
            )
        return self.cleaned_data["days"]

    def request(self) -> GridRequest:
        data = self.cleaned_data
        numbers = ("talk_minutes", *self.FURTHER[:5])
        return GridRequest(
            days=tuple(Day(**{**day, "rooms": day["rooms"] or 0}) for day in data["days"]),
            extra_slots=int(data["overrun"]),
            room_names=tuple(data["room_names"]),
            **{name: data[name] for name in numbers if data[name] is not None},
        )

    def applied_to(self, problem: Problem) -> Problem:
        """The problem with the answers that are about its papers."""
        if kinds := self.cleaned_data["given"].split():
            problem = given_as(problem, kinds, self.request().talk_minutes)
        if self.cleaned_data.get("mix_topics"):
            weights = {**problem.settings.weights, WRONG_TOPIC.id: "off"}
            problem = replace(problem, settings=replace(problem.settings, weights=weights))
        return problem


def _answers_for(problem: Problem) -> dict[str, Any]:
    """The answers that describe the present grid, or else the defaults."""
    talks = [block for block in problem.blocks if not block.posters]
    cells = Cells(replace(problem, blocks=tuple(talks))).open
    used = {room for _block, room in cells}
    names = [r.name for r in problem.rooms if r.name in used or not (talks or r.boards)]
    answers = {**vars(GridRequest(())), "room_names": names, "days": []}
    for date, own in groupby(problem.blocks, lambda block: block.date):
        blocks = list(own)
        ids = {block.id for block in blocks}
        rooms = len({room for block, room in cells if block in ids}) or None
        start, end = min(b.start for b in blocks), max(Day.end, *(b.end for b in blocks))
        answers["days"].append(
            {"date": date, "start": start, "end": min(end, 1439), "rooms": rooms}
        )
        items = [i for i in problem.fixed_items if i.date == date and not is_plain_pause(i)]
        for one, other in pairwise(blocks):
            free = not any(one.end <= item.start < other.start for item in items)
            if free and problem.settings.shortest_lunch <= other.start - one.end <= _LONGEST_LUNCH:
                answers |= {"lunch_start": one.end, "lunch_minutes": other.start - one.end}
    if lengths := [own.minutes for own in problem.formats if own.minutes]:
        answers["talk_minutes"] = min(lengths[0], answers["session_minutes"])
        answers["session_minutes"] = _session_for(lengths)
    for block in talks[:1]:
        answers["session_minutes"] = length = block.end - block.start
        answers["overrun"] = block.capacity > block.slots
        if block.slots:
            answers["talk_minutes"] = max(1, length // block.slots)
    for block in [block for block in problem.blocks if block.posters][:1]:
        answers["poster_minutes"] = block.end - block.start
    return answers | {"boards": next((room.boards for room in problem.rooms if room.boards), None)}


def _session_for(lengths: list[int]) -> int:
    """The usual length, or one near it that whole talks fill better."""
    usual = GridRequest.session_minutes
    near = [own for own in (usual, 90, 75, 60, 100) if own >= max(lengths)] or [max(lengths)]
    return min(near, key=lambda own: sum(own % length for length in lengths))
