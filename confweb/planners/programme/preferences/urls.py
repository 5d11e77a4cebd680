from django.urls import URLPattern, URLResolver, path

from confweb.planners.programme.preferences import views

# This joins the "preferences" namespace.
urlpatterns: list[URLPattern | URLResolver] = [
    path("events/<int:event_id>/preferences/consents/", views.consents, name="consents")
]
