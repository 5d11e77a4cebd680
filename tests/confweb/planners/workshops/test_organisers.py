import pytest
from django.test import Client

from confweb.events.plans import current_plan
from confweb.planners.workshops.models import Workshop
from confweb.planners.workshops.organisers import Organisers
from confweb.preferences.links import call_of, holders
from tests.confweb.planners.workshops.conftest import PROBLEM, period
from tests.scheduler_core.documents.reading import calendar_events
from tests.scheduler_core.workshops.small import april


@pytest.fixture
def links(year):
    people = holders(call_of(year, Organisers()), Organisers())
    return {own.person.key: own.link.get_absolute_url() for own in people}


def test_a_link_shows_its_own_workshop_and_no_other(links):
    page = Client().get(links["C"]).text
    assert all(text in page for text in ("About C", 'value="2027-04-19"', "Exams"))
    assert not any(text in page for text in ("ada@example.org", "Knots", "2027-04-21"))


def test_choices_feed_the_next_run_but_fixed_dates_stay(year, links):
    both = {
        "choice_1": [april(9), april(12)],
        "choice_1-starts": ["pm", "am"],
        "choice_1-end": ["", april(13)],
        "choice_1-ends": ["pm", "am"],
    }
    for key in "AB":
        Client().post(
            links[key], {"attendees": 33, **both, **period("choice_2", april(19), april(20))}
        )
    a, b, *_ = year.adapter.load(year).workshops
    assert (a.attendees, a.choices) == (33, (april(5, 6),))
    assert b.choices == ("2027-04-09 PM; 2027-04-12..2027-04-13 AM", april(19, 20))


@pytest.mark.parametrize(
    ("first", "second", "field", "cause"),
    [
        ((), (), "choice_1", "Give at least your first choice."),
        ((), (april(8),), "choice_2", "Fill in the choices before this one first."),
        (("", april(8)), (), "choice_1", "Give the first day too."),
        ((april(8),), (april(8),), "choice_2", "These dates are already an earlier choice."),
        ((april(27),), (), "choice_1", "No workshop can be held in Mon 26 Apr – Fri 30 Apr 2027."),
        ((april(8),), (april(19), april(20)), "choice_2", "The length in days is 2 here and 1 in"),
    ],
)
def test_a_contradiction_is_explained_and_not_saved(year, links, first, second, field, cause):
    answer = {"attendees": 1, **period("choice_1", *first), **period("choice_2", *second)}
    errors = Client().post(links["B"], answer).context["form"].errors
    assert {name: own[0][: len(cause)] for name, own in errors.items()} == {field: cause}
    assert year.adapter.load(year) == PROBLEM


def test_notices_go_once_and_again_after_each_change(owner, year, url, edit):
    def send():
        known = list(year.mails.values_list("pk", flat=True))
        shown = owner.get(url("workshops:notices")).context["fingerprint"]
        owner.post(url("workshops:notices"), {"fingerprint": shown})
        return {mail.address: mail.body for mail in year.mails.exclude(pk__in=known)}

    first = send()
    assert sorted(first) == ["ada@example.org", "cy@example.org"]
    assert first["cy@example.org"] == (
        "Dear Cy Roy,\n\nThe dates of “About C” are decided:\n\n"
        "    Mon 12 Apr – Tue 13 Apr 2027\n    Large\n\n"
        "This is your choice 1. The attached file adds the dates to your calendar.\n\nOur year\n"
    )
    assert send() == {}
    for rank, dates in ((2, "Mon 19 Apr"), (1, "Mon 12 Apr")):
        edit("choice", "C", rank=rank, shift=0, room="Large")
        [body] = send().values()
        assert f"have changed. They are now:\n\n    {dates}" in body
    edit("clear", "C")
    assert "no longer hold" in send()["cy@example.org"]
    [entry] = calendar_events(bytes(year.mails.last().enclosures.get().content))
    assert (str(entry.start), entry["status"]) == ("2027-04-12", "CANCELLED")


def test_a_deleted_workshop_leaves_no_link_and_no_dates_to_its_id(owner, year, url, links):
    owner.post(url("events:delete_record", "workshops", Workshop.objects.get(code="A").pk))
    Workshop.objects.create(event=year, code="A", title="Another")
    assert Client().get(links["A"]).status_code == 404
    assert current_plan(year).of("A").dates == ""


def test_an_open_form_does_not_undo_what_the_office_changed_meanwhile(year, links):
    answer = period("choice_1", april(12), april(13)) | period("choice_2", april(19), april(20))
    answer |= {"shown": Client().get(links["C"]).context["form"].initial["shown"], "attendees": 77}
    Workshop.objects.filter(code="C").update(choices=[april(1, 2)])
    assert Client().post(links["C"], answer).status_code == 302
    own = Workshop.objects.get(code="C")
    assert (own.attendees, own.choices) == (77, [april(1, 2)])
