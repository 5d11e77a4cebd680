from django.urls import path

from confweb.events.settings_page import settings_view
from confweb.planners.roster.forms import RosterSettingsForm
from confweb.planners.roster.views import edits, pages, swapping, timeline
from scheduler_core.roster.problem import Settings

app_name = "roster"
# Ids may hold any character, so they travel in the query.
urlpatterns = [
    path("", timeline.timeline, name="timeline"),
    path("edit/", edits.edit, name="edit"),
    path("calendar/", pages.calendar, name="calendar"),
    path("notices/", pages.notices, name="notices"),
    path("swaps/", swapping.overview, name="swaps"),
    path("programme/", pages.programme, name="programme"),
    path("settings/", settings_view("roster", RosterSettingsForm, Settings), name="settings"),
]
