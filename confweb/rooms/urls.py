from django.urls import path

from confweb.rooms.views import editing, programmes, schedule, settings, walks

app_name = "rooms"
urlpatterns = [
    path("", schedule.schedule, name="schedule"),
    path("edit/", editing.edit, name="edit"),
    path("walks/", walks.walks, name="walks"),
    path("settings/", settings.settings, name="settings"),
    path("topics/", programmes.take_topics, name="topics"),
    path("wishes/", programmes.hand_over_wishes, name="wishes"),
]
