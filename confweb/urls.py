from django.urls import include, path

urlpatterns = [
    path("", include("confweb.accounts.urls")),
    path("", include("confweb.events.urls")),
    path("", include("confweb.preferences.urls")),
    path("events/<int:event_id>/", include("confweb.mail.urls")),
    path("events/<int:event_id>/", include("confweb.runs.urls")),
    path("events/<int:event_id>/", include("confweb.editing.urls")),
    path("events/<int:event_id>/", include("confweb.uploads.urls")),
    path("events/<int:event_id>/programme/", include("confweb.programme.urls")),
]
