from django.urls import path

from confweb.events.settings_page import settings_view
from confweb.planners.programme.forms.setup import ProgrammeSettingsForm
from confweb.planners.programme.timetable.views import timetable
from confweb.planners.programme.views import (
    details,
    grid,
    setup,
    spellings,
    titles,
    topics,
    why_not,
)
from confweb.planners.programme.views.lookup import lookup
from scheduler_core.programme.problem import Settings

app_name = "programme"
# Ids and names may hold any character, so they travel in the query.
urlpatterns = [
    path("", grid.grid, name="grid"),
    path("talk/", details.talk, name="talk"),
    path("session/", details.session, name="session"),
    path("titles/", titles.review, name="titles"),
    path("why-not/", why_not.explain, name="why_not"),
    path("edit/", grid.edit, name="edit"),
    path("days/", setup.setup, name="setup"),
    path("timetable/", timetable, name="timetable"),
    path("settings/", settings_view("programme", ProgrammeSettingsForm, Settings), name="settings"),
    path("topics/", topics.topics, name="topics"),
    path("names/", spellings.spellings, name="spellings"),
    path("lookup/", lookup, name="lookup"),
    path("merge/", setup.merge, name="merge"),
]
