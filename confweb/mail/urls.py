from django.urls import path

from confweb.mail import views

app_name = "mail"
urlpatterns = [
    path("outbox/", views.outbox, name="outbox"),
    path("outbox/<int:pk>.eml", views.download, name="download"),
]
