"""The core's wording, as filters."""

from django import template

from scheduler_core.workshops import overview, wording

register = template.Library()
for function in (wording.show_dates, wording.name_of, wording.outcome_of, overview.mark_of):
    register.filter(function)
register.filter("strength", lambda name: wording.STRENGTHS[name])
register.filter("choice_title", wording.choice_title)
