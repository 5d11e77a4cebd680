from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.i18n import set_language

from confweb.health import health

urlpatterns = [
    path("health/", health, name="health"),
    path("language/", login_not_required(set_language), name="set_language"),
    path("", include("confweb.accounts.urls")),
    path("", include("confweb.events.urls")),
    path("", include("confweb.preferences.urls")),
    path("", include("confweb.planners.programme.publishing.urls")),
    path("", include("confweb.api.urls")),
    path("events/<int:event_id>/", include("confweb.mail.urls")),
    path("events/<int:event_id>/", include("confweb.runs.urls")),
    path("events/<int:event_id>/", include("confweb.editing.urls")),
    path("events/<int:event_id>/", include("confweb.uploads.urls")),
    path("events/<int:event_id>/programme/", include("confweb.planners.programme.urls")),
    path("events/<int:event_id>/rooms/", include("confweb.planners.rooms.urls")),
    path("events/<int:event_id>/roster/", include("confweb.planners.roster.urls")),
    path("events/<int:event_id>/workshops/", include("confweb.planners.workshops.urls")),
]
