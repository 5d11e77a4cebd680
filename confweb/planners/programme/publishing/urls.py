from django.urls import include, path, register_converter
from django.urls.converters import StringConverter

from confweb.planners.programme.publishing.views import organising, polling, public


class FileName(StringConverter):
    """Without its dot, a page's address that lacks the last slash would be taken for a file's."""

    regex = r"[^/]+\.\w+"


register_converter(FileName, "file")

of_event = [
    path("", organising.overview, name="overview"),
    path("online/", organising.set_online, name="online"),
    path("appearance/", organising.appearance, name="appearance"),
    path("attendees/", polling.overview, name="poll"),
    path("notices/", organising.send_notices, name="notices"),
    path("<int:number>/", organising.version, name="version"),
]
# Ids may hold any character, so they travel in the query.
for_everyone = [
    path("", public.programme, name="programme"),
    path("talk/", public.talk, name="talk"),
    path("authors/", public.authors, name="authors"),
    path("authors/<slug:person>/", public.author, name="author"),
    path("mine/", public.my_talks, name="mine"),
    path("changes/", public.changes, name="changes"),
    path("talks.ics", public.calendar, name="calendar"),
    path("<file:name>", public.file, name="file"),
]
urlpatterns = [
    path("events/<int:event_id>/publish/", include((of_event, "publishing"))),
    path("public/<slug:slug>/", include((for_everyone, "public"))),
    path("marks/<str:token>/", polling.ballot, name="marks"),
]
