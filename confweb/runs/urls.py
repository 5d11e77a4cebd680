from django.urls import path

from confweb.runs.views import compare, results, runs

urlpatterns = [
    path("runs/", runs.run_list, name="list"),
    path("runs/start/", runs.start, name="start"),
    path("runs/<int:number>/", runs.detail, name="detail"),
    path("runs/<int:number>/status/", runs.status, name="status"),
    path("runs/<int:number>/stop/", runs.stop, name="stop"),
    path("violations/", results.violations, name="violations"),
    path("downloads/", results.downloads, name="downloads"),
    path("downloads/<str:name>", results.download, name="download"),
    path("compare/", compare.compare, name="compare"),
    path("compare/upload/", compare.upload_reference, name="upload_reference"),
]
