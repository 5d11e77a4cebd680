from django.urls import URLPattern, URLResolver, include, path

from confweb.preferences.views import answering, organising, outcomes

of_event = [
    path("", organising.start, name="start"),
    path("wishes/", outcomes.wishes, name="wishes"),
    path("links/<int:pk>/", organising.change_link, name="link"),
    path("of/<slug:audience>/", organising.people, name="people"),
    path("of/<slug:audience>/invite/", organising.write, {"remind": False}, name="invite"),
    path("of/<slug:audience>/remind/", organising.write, {"remind": True}, name="remind"),
    path("of/<slug:audience>/links.csv", organising.download, name="download"),
]
urlpatterns: list[URLPattern | URLResolver] = [
    path("p/<str:token>/", answering.answer, name="answer"),
    path("events/<int:event_id>/preferences/", include(of_event)),
]
