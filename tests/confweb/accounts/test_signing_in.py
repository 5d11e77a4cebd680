import datetime as dt
import re

import pytest
from django.test import Client
from django.utils import timezone

from confweb.accounts.first_account import first_account_path
from confweb.accounts.models import Attempts, User
from confweb.mail.delivery import deliver
from confweb.mail.models import Mail

PHRASE = "a long test phrase"


def sign_in(password, email="owner@example.org", sender="192.0.2.1"):
    response = Client(REMOTE_ADDR=sender).post(
        "/sign-in/", {"username": email, "password": password}
    )
    if response.status_code == 302:
        return "in"
    return response.context["form"].errors["__all__"].data[0].code


@pytest.mark.django_db
def test_the_first_account_link_works_once(client):
    link = first_account_path()
    assert client.get("/welcome/guess/").status_code == 404
    secret = {"password1": PHRASE, "password2": PHRASE}
    assert client.post(link, {"email": "Ada@Example.org", **secret}).url == "/"
    assert client.post(link, {"email": "bo@example.org", **secret}).status_code == 404
    assert sign_in(PHRASE, "ADA@example.org") == "in"
    assert User.objects.get().email == "ada@example.org"


def test_wrong_passwords_lock_the_sender_out_for_a_while_but_not_the_owner(user):
    assert [sign_in("wrong") for _ in range(6)] == ["invalid_login"] * 5 + ["limited"]
    assert sign_in(PHRASE, "OWNER@example.org") == "limited"
    assert sign_in(PHRASE, sender="192.0.2.2") == "in"
    Attempts.objects.update(expires=timezone.now() - dt.timedelta(seconds=1))
    assert [sign_in(PHRASE) for _ in range(31)] == ["in"] * 31


def test_one_network_cannot_try_many_accounts(user):
    tried = [sign_in("wrong", f"u{n}@example.org", f"2001:db8::{n}") for n in range(31)]
    assert tried == ["invalid_login"] * 30 + ["limited"]


def test_a_password_is_reset_by_a_link_that_works_once(owner, inbox):
    client = Client()
    for address in ("nobody@example.org", *["Owner@example.org"] * 4):
        assert "is on its way" in client.post("/password/forgotten/", {"email": address}).text
    deliver()
    assert inbox.recipients == [["owner@example.org"]] * 3
    assert set(Mail.objects.values_list("body", flat=True)) == {""}
    link = re.search(r"http\S+", inbox.mails[0].get_content())[0]
    opened = client.get(link)
    assert opened["Referrer-Policy"] == "strict-origin"
    new = "another long phrase"
    assert client.post(opened.url, {"new_password1": new, "new_password2": new}).url == "/"
    assert (sign_in(PHRASE), sign_in(new)) == ("invalid_login", "in")
    assert owner.get("/").url.startswith("/sign-in/")
    assert "This link does not work" in Client().get(link).text


def test_with_no_mail_server_no_reset_link_is_made(client, user):
    assert "changepassword" in client.post("/password/forgotten/", {"email": user.email}).text
    assert not Mail.objects.exists()
