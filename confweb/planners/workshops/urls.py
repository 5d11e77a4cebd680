from django.urls import path

from confweb.planners.workshops import edits, notices
from confweb.planners.workshops.views import calendar, holidays, rules

app_name = "workshops"
urlpatterns = [
    path("", calendar.calendar, name="calendar"),
    path("edit/", edits.edit, name="edit"),
    path("rules/", rules.rules, name="rules"),
    path("holidays/", holidays.holidays, name="holidays"),
    path("notices/", notices.notices, name="notices"),
]
