from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.decorators.csrf import csrf_exempt
from django.views.i18n import set_language

from confweb.accounts import urls as accounts
from confweb.dashboard import urls as dashboard
from confweb.editing import urls as editing
from confweb.health import health, server_error
from confweb.planners.programme.preferences import urls as programme_preferences
from confweb.planners.roster.views.swapping import shifts
from confweb.preferences import urls as preferences
from confweb.runs import urls as runs

# These namespaces have views in two layers, so they are joined here, above both.
_accounts = accounts.urlpatterns + dashboard.account_urlpatterns, "accounts"
_preferences = preferences.urlpatterns + programme_preferences.urlpatterns, "preferences"
_runs = runs.urlpatterns + editing.run_urlpatterns, "runs"

urlpatterns = [
    path("health/", health, name="health"),
    # With no token in its language switch, a public page is the same for everyone.
    path("language/", csrf_exempt(login_not_required(set_language)), name="set_language"),
    path("", include(_accounts)),
    path("", include(dashboard)),
    path("", include(_preferences)),
    path("", include("confweb.planners.programme.publishing.urls")),
    path("p/<str:token>/shifts/", shifts, name="shifts"),
    path("", include("confweb.api.urls")),
    path("events/<int:event_id>/", include("confweb.mail.urls")),
    path("events/<int:event_id>/", include(_runs)),
    path("events/<int:event_id>/", include(editing)),
    path("events/<int:event_id>/", include("confweb.uploads.urls")),
    path("events/<int:event_id>/programme/", include("confweb.planners.programme.urls")),
    path("events/<int:event_id>/rooms/", include("confweb.planners.rooms.urls")),
    path("events/<int:event_id>/roster/", include("confweb.planners.roster.urls")),
    path("events/<int:event_id>/workshops/", include("confweb.planners.workshops.urls")),
]
handler500 = server_error
