import datetime as dt
import re

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from confweb.accounts.models import User
from confweb.events.models import Role
from confweb.mail.delivery import deliver

PHRASE = "a long test phrase"
NEW = {"name": "Sam", "password1": PHRASE, "password2": PHRASE}


@pytest.fixture
def invite(owner, event):
    def invite(email="sam@example.org", role=Role.STAFF):
        owner.post(reverse("events:members", args=[event.pk]), {"email": email, "role": role})
        return event.invitations.get(email=email.lower()).get_absolute_url()

    return invite


def roles(event):
    return dict(event.memberships.values_list("user__email", "role"))


def test_a_mailed_invitation_makes_one_account_for_its_own_address(owner, event, invite, inbox):
    path = invite("Sam@example.org")
    for page in ("mail:outbox", "events:members"):
        assert path not in owner.get(reverse(page, args=[event.pk])).text
    deliver()
    link = re.search(r"http\S+", inbox.mails[0].get_content())[0]
    guest = Client()
    assert guest.post(link, {**NEW, "email": "else@example.org"}).url == event.get_absolute_url()
    assert roles(event) == {"owner@example.org": "owner", "sam@example.org": "staff"}
    assert guest.get(event.get_absolute_url()).status_code == 200
    assert Client().post(link, NEW).status_code == 404


def test_with_no_mail_server_the_owner_gets_the_link(owner, event, invite):
    assert invite() in owner.get(reverse("events:members", args=[event.pk])).text


def test_an_invitation_is_no_way_into_an_existing_account(owner, event, invite):
    User.objects.create_user("sam@example.org", PHRASE)
    link = invite(role=Role.ORGANISER)
    for attempt in ({}, NEW, {"username": "owner@example.org", "password": "wrong"}):
        assert owner.post(link, attempt).status_code == 200
    assert "sam@example.org" not in roles(event)
    Client().post(link, {"password": PHRASE})
    assert roles(event)["sam@example.org"] == "organiser"


def test_replaced_withdrawn_and_old_invitations_are_dead(owner, event, invite):
    replaced, withdrawn, old = invite(), invite(), invite("old@example.org")
    owner.post(reverse("events:invitation", args=[event.pk, event.invitations.first().pk]))
    event.invitations.update(created=timezone.now() - dt.timedelta(days=15))
    assert [Client().post(link, NEW).status_code for link in (replaced, withdrawn, old)] == [
        404
    ] * 3


def test_an_event_keeps_an_owner_and_a_former_one_cannot_return(owner, event, user, invite):
    own = reverse("events:member", args=[event.pk, event.memberships.get().pk])
    for change in ({"remove": ""}, {"role": "staff"}):
        assert "needs an owner" in owner.post(own, change, follow=True).text
    Client().post(invite(role=Role.OWNER), NEW)
    spare = invite("spare@example.org", Role.OWNER)
    owner.post(own, {"remove": ""})
    assert roles(event) == {"sam@example.org": "owner"}
    assert owner.get(event.get_absolute_url()).status_code == 404
    assert Client().get(spare).status_code == 404


def test_a_removed_members_api_tokens_end(owner, event, invite):
    guest = Client()
    guest.post(invite(role=Role.ORGANISER), NEW)
    for client in (guest, owner):
        client.post(reverse("tokens:list", args=[event.pk]), {"name": "script"})
    member = event.memberships.get(role=Role.ORGANISER)
    assert event.tokens.count() == 2
    owner.post(reverse("events:member", args=[event.pk, member.pk]), {"remove": ""})
    assert event.tokens.get().author.email == "owner@example.org"
