from django.urls import path

from confweb.planners.programme.preferences import views

# This joins the "preferences" namespace.
urlpatterns = [path("events/<int:event_id>/preferences/consents/", views.consents, name="consents")]
