from django.urls import include, path

from confweb.dashboard.views import (
    check,
    copying,
    events,
    members,
    password_reset,
    records,
    weights,
)

app_name = "events"
of_event = [
    path("", events.home, name="home"),
    path("manage/", events.manage, name="manage"),
    path("members/", members.member_list, name="members"),
    path("members/<int:pk>/", members.change_member, name="member"),
    path("invitations/<int:pk>/", members.withdraw_invitation, name="invitation"),
    path("copy/", copying.copy, name="copy"),
    path("delete/", events.delete, name="delete"),
    path("check/", check.check, name="check"),
    path("weights/", weights.weights, name="weights"),
    path("data/<slug:slug>/", records.record_list, name="records"),
    path("data/<slug:slug>/new/", records.edit_record, name="new_record"),
    path("data/<slug:slug>/change/", records.change_records, name="change_records"),
    path("data/<slug:slug>/find/", records.find_record, name="find_record"),
    path("data/<slug:slug>/<int:pk>/", records.edit_record, name="record"),
    path("data/<slug:slug>/<int:pk>/delete/", records.delete_record, name="delete_record"),
]
urlpatterns = [
    path("", events.event_list, name="list"),
    path("join/<str:token>/", members.join, name="join"),
    path("demo/<slug:planner>/", events.demo, name="demo"),
    path("events/<int:event_id>/", include(of_event)),
]
# These join the "accounts" namespace.
account_urlpatterns = [
    path("password/forgotten/", password_reset.forgotten, name="forgotten"),
    path("reset/<str:uidb64>/<str:token>/", password_reset.ChoosePassword.as_view(), name="reset"),
]
