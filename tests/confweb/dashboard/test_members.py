import datetime as dt
import re

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from confweb.accounts.models import User
from confweb.events.models import Event, Role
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


def signed_in_as(password):
    client = Client()
    client.post(reverse("accounts:sign_in"), {"username": "sam@example.org", "password": password})
    return User.objects.get(pk=client.session["_auth_user_id"])


@pytest.mark.parametrize("claim_comes_first", [True, False])
def test_claiming_an_address_does_its_owner_no_harm(event, invite, claim_comes_first):
    other, theirs = Event.objects.create(name="Other"), "quite another phrase"
    claim = other.invitations.create(email="sam@example.org", role=Role.OWNER).get_absolute_url()
    joins = [(invite(), NEW), (claim, {**NEW, "password1": theirs, "password2": theirs})]
    first, second = reversed(joins) if claim_comes_first else joins
    Client().post(*first)
    assert 'href="?new"' in Client().get(second[0]).text
    Client().post(f"{second[0]}?new", second[1])
    assert [m.event for m in signed_in_as(PHRASE).memberships.all()] == [event]
    assert [m.event for m in signed_in_as(theirs).memberships.all()] == [other]


def test_the_same_password_makes_no_second_account(event, invite):
    sam = User.objects.create_user("sam@example.org", PHRASE)
    Client().post(f"{invite()}?new", NEW)
    assert (list(User.objects.at(sam.email)), sam.memberships.get().event) == ([sam], event)


def test_an_address_that_mail_has_confirmed_cannot_be_claimed(event, invite, inbox, settings):
    Client().post(invite(), NEW)
    settings.EMAIL_HOST = ""
    claim = Event.objects.create(name="Other").invitations.create(email="sam@example.org")
    theirs = {**NEW, "password1": "quite another phrase", "password2": "quite another phrase"}
    assert Client().post(f"{claim.get_absolute_url()}?new", theirs).status_code == 200
    assert User.objects.at("sam@example.org").count() == 1


def test_a_reset_reaches_every_account_with_the_address(db, inbox):
    for name in ("Sam", "Not Sam"):
        User.objects.create_user("sam@example.org", name * 4, name)
    Client().post(reverse("accounts:forgotten"), {"email": "sam@example.org"})
    deliver()
    links = re.findall(r"(http\S+) \((.*):", inbox.mails[0].get_content())
    assert [(Client().get(url).status_code, name) for url, name in links] == [
        (302, "Sam"),
        (302, "Not Sam"),
    ]
