from django.urls import include, path

from confweb.api import tokens, views
from confweb.api.access import endpoint

# The token names the event.
operations = [
    path("openapi.json", views.description, name="description"),
    path("event", endpoint(GET=views.event), name="event"),
    path("uploads", endpoint(POST=views.upload), name="uploads"),
    path("check", endpoint(GET=views.check), name="check"),
    path("runs", endpoint(GET=views.run_list, POST=views.start_run), name="runs"),
    path("runs/<int:number>", endpoint(GET=views.run), name="run"),
    path("runs/<int:number>/stop", endpoint(POST=views.stop_run), name="stop"),
    path("runs/<int:number>/changes", endpoint(GET=views.changes), name="changes"),
    path("runs/<int:number>/accept", endpoint(POST=views.accept), name="accept"),
    path("replan", endpoint(POST=views.replan), name="replan"),
    path("result", endpoint(GET=views.result), name="result"),
    path("violations", endpoint(GET=views.violations), name="violations"),
    path("files/<str:name>", endpoint(GET=views.file), name="file"),
]
pages = [
    path("", tokens.token_list, name="list"),
    path("<int:pk>/revoke/", tokens.revoke, name="revoke"),
]
urlpatterns = [
    path("api/v1/", include((operations, "api"))),
    path("events/<int:event_id>/tokens/", include((pages, "tokens"))),
]
