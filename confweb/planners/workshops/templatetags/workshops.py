"""The core's wording, as filters."""

from django import template

from scheduler_core.workshops.problem.date_wording import show_dates
from scheduler_core.workshops.rules import overview, wording

register = template.Library()
for function in (show_dates, wording.name_of, wording.outcome_of, overview.mark_of):
    register.filter(function)
register.filter("strength", lambda name: wording.STRENGTHS[name])
register.filter("choice_title", wording.choice_title)
