from dataclasses import replace

import pytest
from icalendar import Calendar

from confweb.mail.delivery import deliver
from confweb.mail.models import Mail
from scheduler_core.programme.problem import FixedItem, Person, PersonRecord
from tests.confweb.planners.programme.publishing.conftest import DATA
from tests.confweb.sample import PLAN
from tests.scheduler_core.documents.reading import calendar_events

HALL, LAB = PLAN.sessions


@pytest.fixture
def send(published, owner, url):
    """Previews and sends, and gives the new mails by address."""

    def send(query="", **headers):
        had = list(published.mails.values_list("pk", flat=True))
        address = url("publishing:notices") + query
        fingerprint = owner.get(address, **headers).context["fingerprint"]
        owner.post(address, {"fingerprint": fingerprint}, **headers)
        return {mail.address[:-12]: mail for mail in published.mails.exclude(pk__in=had)}

    return send


def entry(mail):
    [only] = calendar_events(bytes(mail.enclosures.get().content))
    return only


def test_each_speaker_with_an_address_is_told_once(send):
    mails = send()
    assert list(mails) == ["ada", "bo", "di"]
    assert "A1-1 Graph colouring <b>&\nMon 5 Apr 09:00–09:20, Hall\n" in mails["ada"].body
    assert entry(mails["bo"]).start.isoformat() == "2027-04-05T09:20:00+09:00"
    assert send() == {}


def test_a_move_reaches_only_those_moved_and_replaces_their_entry(send, edit, publish):
    first = send()
    edit(HALL, replace(LAB, block="B"))
    publish()
    # A version whose notices were never sent is not lost.
    edit(replace(HALL, title="Renamed"), replace(LAB, block="B"))
    publish()
    mails = send()
    assert list(mails) == ["di"]
    assert "Tue 6 Apr 09:20–09:40, Lab\nBefore: Mon 5 Apr 09:20–09:40, Lab" in mails["di"].body
    assert (entry(mails["di"])["uid"], entry(mails["di"])["sequence"]) == (
        entry(first["di"])["uid"],
        3,
    )


def test_a_deleted_talk_is_cancelled(send, edit, publish):
    send()
    edit(problem=replace(DATA, papers=DATA.papers[:3]))
    publish()
    mails = send()
    assert [(to, entry(mail)["status"]) for to, mail in mails.items()] == [("di", "CANCELLED")]


def test_a_corrected_name_cancels_nothing(send, edit, publish):
    send()
    *others, last = DATA.papers
    corrected = replace(last, authors=(replace(last.authors[0], name="Dí Rey"),))
    edit(problem=replace(DATA, papers=(*others, corrected)))
    publish()
    assert send() == {}
    edit(HALL, replace(LAB, block="B"))
    publish()
    [mail] = send().values()
    assert "Dear Dí Rey" in mail.body
    assert "Before: Mon 5 Apr" in mail.body


def test_a_new_speaker_at_the_same_address_is_told(send, edit, publish):
    send()
    *others, last = DATA.papers
    replaced = replace(last, authors=(replace(last.authors[0], name="Max Vance"),))
    edit(problem=replace(DATA, papers=(*others, replaced)))
    publish()
    send()
    assert Mail.objects.filter(name="Max Vance", address="di@example.org").exists()


def test_a_new_namesake_does_not_take_over_anothers_notices(send, edit, publish):
    send()
    first, second, third, last = DATA.papers
    third = replace(third, authors=(replace(last.authors[0], email="aa@example.org"),), speaker="")
    edit(problem=replace(DATA, papers=(first, second, third, last)))
    publish()
    assert {to: mail.subject.split(": ")[1] for to, mail in send().items()} == {
        "aa": "the time and room of your talk"
    }


def test_those_never_told_get_a_notice_only_on_request(send, edit, publish):
    edit(HALL, replace(LAB, block="B"))
    publish()
    assert list(send()) == ["di"]
    assert list(send("?everyone")) == ["ada", "bo"]


def test_notices_in_japanese(send):
    mail = send(headers={"Accept-Language": "ja"})["ada"]
    assert mail.subject == "【Test conference】ご発表の日時と会場のお知らせ"
    assert "4月5日（月） 09:00–09:20, Hall" in mail.body


def test_each_entry_arrives_as_a_scheduling_message_of_its_own(send, edit, publish, inbox):
    host = Person('Ada "A." Lin; PhD', "", "host@example.org")
    items = tuple(
        FixedItem(title, DATA.blocks[0].date, start, start + 30, people=(host,))
        for title, start in (("Keynote", 480), ("Panel", 1000))
    )
    edit(problem=replace(DATA, fixed_items=items))
    publish()
    send()
    edit(problem=replace(DATA, fixed_items=(replace(items[1], start=990),)))
    publish()
    assert "Panel\nMon 5 Apr 16:30–17:10\nBefore: Mon 5 Apr 16:40–17:10" in send()["host"].body
    deliver()
    seen = []
    for mail in inbox.mails:
        for part in mail.iter_attachments():
            calendar = Calendar.from_ical(part.get_content())
            [event] = calendar.events
            assert part.get_content_type() == "text/calendar"
            assert part.get_param("method") == calendar["method"]
            assert event["organizer"] == f"mailto:{mail['From'].addresses[0].addr_spec}"
            assert event["attendee"] == "mailto:host@example.org"
            assert event["attendee"].params["cn"] == host.name
            assert calendar.get_missing_tzids() == set()
            seen.append((event["summary"], calendar["method"], event["sequence"], event["uid"]))
    keynote, panel = (own[3] for own in seen[:2])
    assert seen == [
        ("Keynote", "REQUEST", 2, keynote),
        ("Panel", "REQUEST", 2, panel),
        ("Panel", "REQUEST", 3, panel),
        ("Keynote", "CANCEL", 3, keynote),
    ]


def test_an_address_on_a_persons_record_is_used(send, edit):
    name = DATA.papers[2].authors[0].name
    edit(problem=replace(DATA, people=(PersonRecord(name, email="new@example.org"),)))
    assert "new" in send()


def test_a_drafts_calendar_is_newer_than_the_published_one(published, edit, publish, owner, url):
    def sequences():
        content = owner.get(url("runs:download", "programme.ics")).getvalue()
        return {event["sequence"] for event in calendar_events(content)}

    edit(HALL, replace(LAB, block="B"))
    assert sequences() == {2}
    publish()
    assert sequences() == {2}
    edit(HALL, LAB)
    assert sequences() == {3}
