from django.urls import path

from confweb.editing import adopting, replanning, views

app_name = "editing"
urlpatterns = [
    path("edits/latest/", views.state, name="state"),
    path("edits/undo/", views.undo, name="undo"),
    path("edits/redo/", views.redo, name="redo"),
    path("violations/accept/", views.accept, name="accept"),
    path("plan-again/", replanning.replan, name="replan"),
    path("plan-again/<int:number>/", replanning.proposal, name="proposal"),
    path("plan-again/<int:number>/accept/", replanning.accept_proposal, name="accept_proposal"),
]
# This joins the "runs" namespace.
run_urlpatterns = [path("runs/<int:number>/use/", adopting.adopt, name="adopt")]
