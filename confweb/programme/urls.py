from django.urls import path

from confweb.programme.views import details, grid, setup

app_name = "programme"
# Ids and names may hold any character, so they travel in the query.
urlpatterns = [
    path("", grid.grid, name="grid"),
    path("talk/", details.talk, name="talk"),
    path("session/", details.session, name="session"),
    path("edit/", grid.edit, name="edit"),
    path("days/", setup.setup, name="setup"),
    path("settings/", setup.settings, name="settings"),
    path("merge/", setup.merge, name="merge"),
]
