import datetime as dt
import ssl
import subprocess
from concurrent.futures import ThreadPoolExecutor
from email.header import decode_header, make_header
from email.utils import parseaddr

import pytest
from aiosmtpd.smtp import AuthResult
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from confweb.mail.delivery import deliver
from confweb.mail.letters import Attachment, Letter
from confweb.mail.models import State
from confweb.mail.notice_keys import NoticeKeys
from confweb.mail.outbox import post
from tests.smtp import free_port, receiving


def letter(number=1, **changes):
    fields = {"name": "Ada", "address": f"a{number}@example.org", "subject": "Hi", "body": "Text"}
    return Letter(**{**fields, "key": str(number), **changes})


def states(event):
    return list(event.mails.values_list("state", flat=True))


def test_a_mail_arrives_whole(event, inbox):
    file = Attachment("発表.ics", "BEGIN:VCALENDAR\r\nSUMMARY:発表\r\n".encode(), "text/calendar")
    subject, body = "発表のお知らせ" * 12, "山田 様\n.\n" + "あ" * 900
    sent = letter(name="山田, 太郎", subject=subject, body=body, attachments=(file,))
    assert post(event, [sent], reply_to="olive@example.org") == 1
    deliver()
    (mail,) = inbox.mails
    assert [(a.display_name, a.addr_spec) for a in mail["To"].addresses] == [
        ("山田, 太郎", "a1@example.org")
    ]
    assert (mail["Subject"].strip(), mail["Reply-To"]) == (subject, "olive@example.org")
    assert mail["From"] == "Test conference <confweb@localhost>"
    assert mail.get_body().get_content().splitlines() == body.splitlines()
    (enclosed,) = mail.iter_attachments()
    assert (enclosed.get_filename(), enclosed.get_content()) == ("発表.ics", file.content.decode())
    assert states(event) == [State.SENT]


@pytest.mark.parametrize(
    "text",
    [
        "A\r\nBcc: b@example.org",
        '"A" <b@example.org>, C',
        "=?utf-8?q?=0ABcc:_b@example.org?=",
        "山\u2028Bcc: b@example.org\0",
        "長い名前, <b@example.org>" * 30,
    ],
)
def test_users_text_stays_text_in_headers(event, inbox, text):
    event.name = text.replace("\0", "")
    event.save()
    post(event, [letter(name=text, subject=text)])
    deliver()
    (mail,) = inbox.mails
    assert inbox.recipients == [["a1@example.org"]]
    assert [a.addr_spec for a in mail["To"].addresses] == ["a1@example.org"]
    assert [a.addr_spec for a in mail["From"].addresses] == ["confweb@localhost"]
    assert "Bcc" not in mail
    assert "\n" not in mail["Subject"]


def test_only_one_plain_address_is_written_to(event):
    bad = ["", "ada", "a@example.org, b@example.org", "a@example.org\nBcc: b@example.org"]
    assert post(event, [letter(n, address=text) for n, text in enumerate(bad)]) == 0


@pytest.mark.django_db(transaction=True)
def test_racing_workers_and_repeated_letters_send_each_mail_once(event, inbox):
    def work(_):
        post(event, map(letter, range(20)))
        deliver()
        connection.close()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    assert sorted(inbox.recipients) == sorted([f"a{n}@example.org"] for n in range(20))


def test_one_refusal_does_not_hold_up_the_rest(event, inbox, owner):
    inbox.replies = {"a1@example.org": "550 No such user", "a2@example.org": "451 Later"}
    post(event, map(letter, (1, 2, 3)))
    deliver()
    assert list(event.mails.values_list("state", "error")) == [
        (State.FAILED, "550 No such user"),
        (State.WAITING, "451 Later"),
        (State.SENT, ""),
    ]
    inbox.replies = {}
    owner.post(reverse("mail:outbox", args=[event.pk]), {"again": "all"})
    deliver()
    assert inbox.recipients == [[f"a{n}@example.org"] for n in (3, 1, 2)]


def test_mail_waits_while_the_server_is_down(event, inbox, settings):
    post(event, [letter()])
    settings.EMAIL_PORT = free_port()
    deliver()
    assert states(event) == [State.WAITING]
    assert "refused" in event.mails.get().error
    settings.EMAIL_PORT = inbox.port
    event.mails.update(due=timezone.now())
    deliver()
    assert states(event) == [State.SENT]


def test_a_mail_that_may_have_arrived_goes_again_only_when_picked(event, inbox, owner):
    post(event, map(letter, (1, 2)))
    long_ago = timezone.now() - dt.timedelta(hours=1)
    event.mails.filter(key="2").update(state=State.SENDING, due=long_ago)
    inbox.hang_up = True
    deliver()
    inbox.hang_up = False
    outbox = reverse("mail:outbox", args=[event.pk])
    owner.post(outbox, {"again": "all"})
    deliver()
    assert (states(event), len(inbox.mails)) == ([State.UNSURE] * 2, 1)
    owner.post(outbox, {"again": event.mails.get(key="2").pk})
    deliver()
    assert states(event) == [State.UNSURE, State.SENT]


def test_with_no_server_the_outbox_shows_the_mail_unless_it_is_private(event, owner):
    post(event, [letter(1, body="Open <b>"), letter(2, body="Hidden", private=True)])
    deliver()
    assert states(event) == [State.WAITING] * 2
    page = owner.get(reverse("mail:outbox", args=[event.pk])).text
    assert ("Open &lt;b&gt;" in page, "Hidden" in page) == (True, False)
    files = [owner.get(reverse("mail:download", args=[event.pk, m.pk])) for m in event.mails.all()]
    assert [file.status_code for file in files] == [200, 404]
    assert "To: Ada <a1@example.org>" in files[0].text


@pytest.mark.filterwarnings("ignore:Session.login_data")
@pytest.mark.parametrize(("trusted", "state"), [(True, State.SENT), (False, State.WAITING)])
def test_a_password_goes_only_to_a_trusted_server(
    event, settings, tmp_path, monkeypatch, trusted, state
):
    key, certificate, logins = tmp_path / "key.pem", tmp_path / "certificate.pem", []
    command = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test"
    options = "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate
    subprocess.run([*command.split(), *options], check=True, capture_output=True)
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    context.load_cert_chain(certificate, key)
    if trusted:
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))

    def admit(server, session, envelope, mechanism, credentials):
        logins.append(tuple(credentials))
        return AuthResult(success=True)

    with receiving(tls_context=context, require_starttls=True, authenticator=admit) as inbox:
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", inbox.port
        settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = "olive", "phrase"
        settings.EMAIL_USE_TLS = True
        post(event, [letter()])
        deliver()
    assert (states(event), logins) == ([state], [(b"olive", b"phrase")] * trusted)


def test_after_a_refused_letter_the_next_is_still_the_first(event):
    def tell(state):
        notice = NoticeKeys(event, "dates").notice("1", "a1@example.org", state)
        post(event, [letter(key=notice.key)])
        return notice.first

    assert tell("April")
    event.mails.update(state=State.FAILED)
    assert (tell("May"), tell("June")) == (True, False)


@pytest.mark.parametrize(
    "name",
    [
        "第38回 人工知能学会全国大会（浜松）" * 4,
        "The 41st Meeting on Things, Large; Small " * 3 + "2",
    ],
)
def test_a_long_name_stays_in_the_header(event, inbox, name):
    event.name = name
    event.save()
    post(event, [letter(name=name)])
    deliver()
    headers = dict(inbox.mails[0].raw_items())
    for header in ("From", "To"):
        lines = headers[header].splitlines()
        assert str(make_header(decode_header(parseaddr("".join(lines))[0]))) == name
        assert max(map(len, lines)) <= 78


@pytest.mark.parametrize(
    ("url", "sender", "greeting"),
    [
        ("https://plan.example.org", "pc@example.net", "plan.example.org"),
        ("http://192.0.2.1", "PC <pc@example.net>", "example.net"),
        ("", "confweb@localhost", "[127.0.0.1]"),
    ],
)
def test_the_machine_is_never_named(event, inbox, settings, url, sender, greeting):
    settings.PUBLIC_URL, settings.DEFAULT_FROM_EMAIL = url, sender
    post(event, [letter()])
    deliver()
    assert inbox.greetings == [greeting]
    assert inbox.mails[0]["Message-ID"].split("@")[1] == sender.split("@")[1].strip(">") + ">"


@pytest.mark.filterwarnings("ignore:Session.login_data", "ignore:Requiring AUTH")
@pytest.mark.parametrize("lacking", ["PLAIN", "LOGIN"])
def test_a_password_may_hold_any_character(event, settings, lacking):
    def admit(server, session, envelope, mechanism, credentials):
        right = tuple(credentials) == ("ölive".encode(), "合言葉".encode())
        return AuthResult(success=right, handled=False)

    options = {"auth_required": True, "auth_require_tls": False, "authenticator": admit}
    with receiving(**options, auth_exclude_mechanism=[lacking]) as inbox:
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", inbox.port
        settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = "ölive", "違う"
        post(event, [letter()])
        deliver()
        assert (states(event), event.mails.get().error[:3]) == ([State.WAITING], "535")
        settings.EMAIL_HOST_PASSWORD = "合言葉"
        event.mails.update(due=timezone.now())
        deliver()
    assert states(event) == [State.SENT]
