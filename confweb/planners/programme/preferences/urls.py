from django.urls import URLPattern, URLResolver, path

from confweb.planners.programme.chairing.views import chairing, notices
from confweb.planners.programme.preferences import views

# This joins the "preferences" namespace.
urlpatterns: list[URLPattern | URLResolver] = [
    path("events/<int:event_id>/preferences/consents/", views.consents, name="consents"),
    path("events/<int:event_id>/preferences/chairing/", chairing, name="chairing"),
    path("events/<int:event_id>/preferences/chairing/notices/", notices, name="chair_notices"),
]
