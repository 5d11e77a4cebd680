from django.urls import path

from confweb.uploads import views

app_name = "uploads"
urlpatterns = [
    path("upload/", views.upload, name="upload"),
    path("upload/template.xlsx", views.template, name="template"),
    path("upload/<int:upload_id>/", views.review, name="preview"),
    path("upload/<int:upload_id>/discard/", views.discard, name="discard"),
    path("upload/files/<int:original_id>/", views.original, name="original"),
]
