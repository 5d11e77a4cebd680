from django.urls import path

from confweb.events.settings_page import settings_view
from confweb.planners.rooms.forms import RoomSettingsForm
from confweb.planners.rooms.views import editing, programmes, schedule, walks
from scheduler_core.rooms.problem import Settings

app_name = "rooms"
urlpatterns = [
    path("", schedule.schedule, name="schedule"),
    path("edit/", editing.edit, name="edit"),
    path("walks/", walks.walks, name="walks"),
    path("settings/", settings_view("rooms", RoomSettingsForm, Settings), name="settings"),
    path("topics/", programmes.take_topics, name="topics"),
    path("wishes/", programmes.hand_over_wishes, name="wishes"),
]
