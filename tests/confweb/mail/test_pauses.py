import datetime as dt

import pytest
from django.db.models import F
from django.urls import reverse
from django.utils import timezone

from confweb.accounts.models import Attempts
from confweb.events.models import Event
from confweb.mail.delivery import deliver
from confweb.mail.models import Mail, State
from confweb.mail.outbox import post
from confweb.mail.replies import Failure, Step
from tests.confweb.mail.test_delivery import letter, states

QUOTA = "454 Throttling failure: Daily message quota exceeded"


def wait(**time):
    passed = dt.timedelta(**time)
    Mail.objects.update(due=F("due") - passed, paused_since=F("paused_since") - passed)
    Attempts.objects.update(expires=F("expires") - passed)
    deliver()


@pytest.mark.parametrize(
    ("at", "refusal"),
    [
        ("DATA", QUOTA),
        ("DATA", "550 5.4.5 Daily user sending limit exceeded."),
        ("MAIL", "550 Not today"),
        ("RCPT", "554 5.7.1 Relay access denied"),
        ("DATA", "554 In words that no list knows"),
    ],
)
def test_a_refused_account_pauses_the_queue_and_says_why(event, inbox, owner, at, refusal):
    inbox.quota, inbox.at, inbox.refusal = 2, at, refusal
    post(event, map(letter, range(9)))
    deliver()
    deliver()
    assert (states(event), len(inbox.greetings)) == ([State.SENT] * 2 + [State.WAITING] * 7, 1)
    page = owner.get(reverse("mail:outbox", args=[event.pk])).text
    assert ("Sending is paused." in page, page.count(refusal)) == (True, 1)
    inbox.quota = 99
    wait(minutes=3)
    assert sorted(inbox.recipients) == [[f"a{n}@example.org"] for n in range(9)]
    assert "paused" not in owner.get(reverse("mail:outbox", args=[event.pk])).text


def test_a_pause_lasts_for_a_week_from_the_last_mail_that_went(event, inbox):
    inbox.at, inbox.refusal = "DATA", QUOTA
    post(event, map(letter, range(3)))
    deliver()
    wait(days=6)
    assert round((event.mails.last().due - timezone.now()).total_seconds() / 60) == 60
    inbox.quota = 1
    wait(hours=1)
    wait(days=6)
    assert sorted(states(event)) == [State.SENT, State.WAITING, State.WAITING]
    wait(days=2)
    assert sorted(states(event)) == [State.FAILED, State.FAILED, State.SENT]


@pytest.mark.parametrize(
    ("reply", "about_account"),
    [
        ("554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException", True),
        ("451 Maximum credits exceeded", True),
        ("553 5.7.1 <pc@example.org>: Sender address rejected: not owned by user", True),
        ("450 4.7.1 Error: too much mail from 192.0.2.1", True),
        ("552 5.2.2 Quota exceeded", False),
        ("552 Mailbox is over quota", False),
        ("550 <quota@example.org> is not here", False),
        ("450 4.2.0 Greylisted", False),
    ],
)
def test_whom_a_reply_is_about(reply, about_account):
    assert Failure(Step.RECIPIENT, int(reply[:3]), reply[4:]).about_account == about_account


def test_many_wrong_addresses_cost_one_login_and_pause_nothing(event, inbox):
    inbox.replies = {f"a{n}@example.org": "550 5.1.1 Unknown" for n in range(7)}
    post(event, map(letter, range(8)))
    deliver()
    assert (states(event), len(inbox.greetings)) == ([State.FAILED] * 7 + [State.SENT], 1)


def test_a_mail_that_causes_a_pause_goes_last(event, inbox):
    inbox.replies = {"a0@example.org": "550 Rate limit for this domain"}
    post(event, [letter(0, private=True), letter(1)])
    deliver()
    wait(minutes=3)
    assert states(event) == [State.WAITING, State.SENT]


@pytest.mark.parametrize("at", ["MAIL", "RCPT"])
def test_a_connection_lost_before_the_text_has_sent_nothing(event, inbox, at):
    inbox.quota, inbox.at = 1, at
    post(event, map(letter, range(2)))
    deliver()
    assert (states(event), len(inbox.greetings)) == ([State.SENT, State.WAITING], 2)
    inbox.at = ""
    wait(minutes=3)
    assert states(event) == [State.SENT] * 2


def test_an_account_sends_only_so_much_in_a_day(event, inbox, owner, settings):
    settings.MAILS_PER_DAY = 3
    earlier = Event.objects.create(name="Earlier")
    post(earlier, map(letter, range(2)), reply_to="olive@example.org")
    deliver()
    earlier.delete()
    post(event, map(letter, range(2)), reply_to="olive@example.org")
    post(event, [letter(2)], reply_to="sam@example.org")
    deliver()
    outbox = reverse("mail:outbox", args=[event.pk])
    owner.post(outbox, {"again": "all"})
    wait(hours=23)
    assert states(event) == [State.SENT, State.WAITING, State.SENT]
    assert "daily limit" in owner.get(outbox).text
    wait(hours=2)
    assert states(event) == [State.SENT] * 3
