from django.contrib.auth.views import LogoutView
from django.urls import path

from confweb.accounts import views

urlpatterns = [
    path("sign-in/", views.SignIn.as_view(), name="sign_in"),
    path("sign-out/", LogoutView.as_view(), name="sign_out"),
    path("password/", views.ChangePassword.as_view(), name="password"),
    path("welcome/<str:token>/", views.first_account, name="first"),
]
