from django.urls import path

from confweb.roster.views import edits, pages, timeline

app_name = "roster"
# Ids may hold any character, so they travel in the query.
urlpatterns = [
    path("", timeline.timeline, name="timeline"),
    path("edit/", edits.edit, name="edit"),
    path("calendar/", pages.calendar, name="calendar"),
    path("notify/", pages.notify, name="notify"),
    path("programme/", pages.programme, name="programme"),
    path("settings/", pages.settings, name="settings"),
]
