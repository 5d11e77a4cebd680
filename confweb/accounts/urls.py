from django.contrib.auth.views import LogoutView
from django.urls import path

from confweb.accounts import resetting, views

app_name = "accounts"
urlpatterns = [
    path("sign-in/", views.SignIn.as_view(), name="sign_in"),
    path("sign-out/", LogoutView.as_view(), name="sign_out"),
    path("password/", views.ChangePassword.as_view(), name="password"),
    path("password/forgotten/", resetting.forgotten, name="forgotten"),
    path("reset/<str:uidb64>/<str:token>/", resetting.ChoosePassword.as_view(), name="reset"),
    path("welcome/<str:token>/", views.first_account, name="first"),
]
