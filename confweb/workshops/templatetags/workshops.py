"""The core's wording, as filters."""

from django import template

from scheduler_core.workshops import overview, wording
from scheduler_core.workshops.date_wording import show_dates

register = template.Library()
for function in (show_dates, wording.name_of, wording.outcome_of, overview.mark_of):
    register.filter(function)
register.filter("strength", lambda name: wording.STRENGTHS[name])
register.filter("choice_title", wording.choice_title)
