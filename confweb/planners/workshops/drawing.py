"""The year as HTML. With thirty rooms it has ten thousand cells, too many for a template."""

from __future__ import annotations

from collections import defaultdict
from html import escape

from django.utils.dateformat import format as format_date
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from confweb.events.templatetags.pages import icon
from confweb.planners.workshops.results import place_of, workshop_url
from confweb.runs.results import Result
from scheduler_core.workshops.problem.date_wording import show_month
from scheduler_core.workshops.problem.periods import dates_of
from scheduler_core.workshops.rules import GRADED_RULES, NO_CHOICE, Entry
from scheduler_core.workshops.rules.overview import Overview, mark_of
from scheduler_core.workshops.rules.wording import name_of
from scheduler_core.workshops.workbook.year import LONGEST_MONTH, Month, Span, months_of

_HALVES = 2 * LONGEST_MONTH


class Year:
    """`chosen` workshops are outlined. Where there is one, the days of its choices are marked."""

    def __init__(
        self, result: Result, overview: Overview, chosen: list[str], editing: bool
    ) -> None:
        self.result, self.overview, self.chosen, self.editing = result, overview, chosen, editing
        self.faults: dict[str, list[tuple[bool, str]]] = defaultdict(list)
        for violation in result.report.violations:
            rule = violation.rule
            if rule not in (*GRADED_RULES, NO_CHOICE) and not result.note_on(violation):
                for i in violation.items:
                    self.faults[i].append((rule.hard, str(rule.title)))
        choices = overview.entries[chosen[0]].workshop.choices if len(chosen) == 1 else ()
        self.asked = {day for text in choices for day in dates_of(text).days}

    def html(self) -> SafeString:
        return mark_safe("".join(map(self._month, months_of(self.overview))))

    def _month(self, month: Month) -> str:
        rest = _HALVES - 2 * len(month.days)
        filler = f'<td class="beyond" colspan="{rest}"></td>' if rest else ""
        rows = "".join(
            f'<tr><th scope="row">{escape(lane.room or _("No room"))}</th>'
            + "".join(self._cell(span, lane.room) for span in lane.spans)
            + f"{filler}</tr>"
            for lane in month.lanes
        )
        name = escape(show_month(month.first))
        return (
            f'<table class="month" id="m{month.first:%Y-%m}" aria-label="{name}">'
            f'<colgroup><col class="rooms"><col span="{_HALVES}"></colgroup>'
            f'<thead><tr><th scope="col">{name}</th>{"".join(map(self._day, month.days))}{filler}'
            f"</tr></thead><tbody>{rows}</tbody></table>"
        )

    def _day(self, day: Span) -> str:
        asked = " asked" * (day.date.toordinal() in self.asked)
        weekday = escape(format_date(day.date, "D")[0])
        return (
            f'<th scope="col" colspan="2" class="{day.shade}{asked}">'
            f"{day.date.day}<small>{weekday}</small></th>"
        )

    def _cell(self, span: Span, room: str) -> str:
        drop = ""
        if self.editing and room:
            target = f"{span.date} {escape(room)}"
            drop = f' data-drop="{target}" data-takes="workshop" data-label="{target}"'
        content = self._bar(span.entry, span.length) if span.entry else ""
        return f'<td colspan="{span.length}" class="{span.shade}"{drop}>{content}</td>'

    def _bar(self, entry: Entry, halves: int) -> str:
        workshop, faults = entry.workshop, self.faults.get(entry.workshop.id, [])
        level = "error" if any(hard for hard, _title in faults) else "warning"
        marks = [icon(level)] if faults else []
        notes = [name_of(workshop), place_of(entry), *dict.fromkeys(title for _h, title in faults)]
        if workshop.pin or workshop.fixed:
            marks.append(icon("pin"))
            notes.append(_("pinned") if workshop.pin else _("fixed"))
        classes = f"bar got-{mark_of(entry)}" + f" {level}" * bool(faults)
        classes += " chosen" * (workshop.id in self.chosen)
        # A short bar has room only for the id; its colour and label still tell the choice.
        rank = f"<b>{entry.rank or '–'}</b>" * (halves > 2)
        title = f"<span>{escape(workshop.title)}</span>" * (halves > 5)
        label = escape("\n".join(notes))
        drag = f' data-drag="workshop:{escape(workshop.id)}" data-label="{escape(workshop.id)}"'
        return (
            f'<a class="{classes}" href="{escape(workshop_url(self.result, workshop.id))}" '
            f'title="{label}" aria-label="{label}" data-in-place{drag * self.editing}>'
            f"{rank}<strong>{escape(workshop.id)}</strong>{''.join(marks)}{title}</a>"
        )
