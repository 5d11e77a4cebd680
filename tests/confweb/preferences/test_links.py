import csv
import datetime as dt
import io
import logging
import re
from dataclasses import replace

from django.test import Client

from confweb.mail.delivery import deliver
from confweb.planners.programme.storage import save_problem
from confweb.preferences.models import Call
from tests.confweb.preferences.conftest import CY, PROBLEM


def confirm(owner, address):
    return owner.post(address, {"fingerprint": owner.get(address).context["fingerprint"]})


def with_cy(conference, **changes):
    papers = list(PROBLEM.papers)
    papers[1] = replace(papers[1], authors=(replace(CY, **changes),))
    save_problem(conference, replace(PROBLEM, papers=tuple(papers)))


def test_invitations_go_once_after_a_preview_and_reminders_to_those_who_owe(
    owner, conference, url, visit, inbox
):
    settings = {"deadline": "2099-03-01T17:00", "language": "en", "note": "See you <there>"}
    owner.post(url("people", "authors"), settings)
    assert Call.objects.get().deadline == dt.datetime(2099, 3, 1, 8, tzinfo=dt.UTC)
    assert owner.get(url("remind", "authors")).context["page"].paginator.count == 0
    preview = owner.get(url("invite", "authors"))
    assert [letter.name for letter in preview.context["unaddressed"]] == ["Jo Unknown"]
    assert not conference.mails.exists()
    for _ in range(2):
        confirm(owner, url("invite", "authors"))
        deliver()
    assert inbox.recipients == [[f"{name}@example.org"] for name in ("ada", "bo", "cy", "di")]
    body = inbox.mails[0].get_content()
    assert re.findall(r"http\S+", body) == [f"http://testserver{visit('Ada').url}"]
    assert "until March 1, 2099 17:00 (Asia/Tokyo)" in body
    assert "See you <there>" in body

    visit("Cy").save()
    visit("Bo").save()
    visit("Ada").save(after_1="2")
    for _ in range(2):
        confirm(owner, url("remind", "authors"))
        deliver()
    assert inbox.recipients[4:] == [["cy@example.org"], ["di@example.org"]]
    assert ["consent" in mail.get_content() for mail in inbox.mails[4:]] == [True, False]
    assert "3 of 5 have answered" in owner.get(url("people", "authors")).text


def test_mail_that_changed_since_the_preview_is_not_sent(owner, conference, url):
    seen = owner.get(url("invite", "authors")).context["fingerprint"]
    with_cy(conference, email="other@example.org")
    assert owner.post(url("invite", "authors"), {"fingerprint": seen}).context["changed"]
    assert not conference.mails.exists()


def test_mail_is_in_the_recipients_language_or_else_the_events(owner, conference, url, visit):
    owner.post(url("people", "authors"), {"language": "ja"})
    visit("Bo").save()
    confirm(owner, url("invite", "authors"))
    assert [mail.subject.isascii() for mail in conference.mails.all()] == [
        False,
        True,
        False,
        False,
    ]


def test_the_links_download_keeps_names_as_text(owner, conference, url, visit):
    with_cy(conference, name="=SUM(1,2)")
    content = owner.get(url("download", "authors")).content.decode("utf-8-sig")
    rows = list(csv.reader(io.StringIO(content)))
    assert rows[3] == ["'=SUM(1,2)", CY.email, f"http://testserver{visit('=SUM').url}", ""]


def test_a_revoked_link_is_dead_and_a_new_one_keeps_the_answers(owner, conference, url, visit):
    old = visit("Bo")
    old.save(unavailable=["A"])
    confirm(owner, url("invite", "authors"))
    owner.post(url("link", old.link.pk), {"revoke": ""})
    assert [Client().get(old.url).status_code, Client().post(old.url).status_code] == [404, 404]
    assert not conference.mails.filter(address="bo@example.org").exists()
    owner.post(url("link", old.link.pk), {"renew": ""})
    assert old.get().status_code == 404
    assert visit("Bo").get().context["form"].initial["unavailable"] == ["A"]


def test_the_deadline_closes_the_link(owner, url, visit, paper):
    ada = visit("Ada")
    shown = ada.shown()
    owner.post(url("people", "authors"), {"deadline": "2020-01-01T00:00", "language": "en"})
    assert "The deadline has passed" in ada.get().text
    assert "Graph" not in ada.get(q="graph").text
    assert ada.send(shown, unavailable=["A"]).status_code == 403
    assert paper("1").unavailable == ()


def test_a_link_outlasts_a_corrected_name_but_not_a_corrected_address(conference, visit):
    cy = visit("Cy")
    with_cy(conference, name="Cyrus Mueller")
    assert "Preferences of Cyrus Mueller" in cy.get().text
    with_cy(conference, name="Cyrus Mueller", email="right@example.org")
    assert cy.get().status_code == 404
    assert visit("Cyrus").get().status_code == 200
    assert cy.get().status_code == 404


def test_guessing_and_saving_are_limited(visit):
    ada, bo = visit("Ada"), visit("Bo")
    guesser = Client(REMOTE_ADDR="192.0.2.1")
    assert [guesser.get(f"/p/{n:032}/").status_code for n in range(31)] == [404] * 30 + [429]
    assert guesser.get(ada.url).status_code == 429
    shown = ada.shown()
    assert [ada.send(shown).status_code for _ in range(31)] == [302] * 30 + [429]
    bo.save()


def test_the_token_stays_out_of_referrers_caches_and_logs(visit, monkeypatch, settings):
    ada = visit("Ada")
    response = ada.get()
    assert response["Referrer-Policy"] == "strict-origin"
    assert "no-store" in response["Cache-Control"]

    def fail(*_):
        raise RuntimeError(f"while serving {ada.url}")

    monkeypatch.setattr("confweb.preferences.views.answering.holder_of", fail)
    console = next(h for h in logging.getLogger().handlers if h.name == "console")
    monkeypatch.setattr(console, "stream", log := io.StringIO())
    assert Client(raise_request_exception=False).get(ada.url).status_code == 500
    assert log.getvalue().count("/p/[hidden]") == 2
    assert ada.link.token not in log.getvalue()
