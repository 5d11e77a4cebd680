from dataclasses import replace

from django.core.files.uploadedfile import SimpleUploadedFile

from confweb.events.plans import current_plan
from confweb.planners.workshops import models
from scheduler_core.workshops.generate.demo import demo
from scheduler_core.workshops.problem import Apart, Blackout, Booking, Plan, Settings
from tests.confweb.planners.workshops.conftest import PLAN, PROBLEM, period
from tests.scheduler_core.workshops.small import april


def test_a_problem_is_stored_as_it_is(year, django_assert_num_queries):
    assert year.adapter.load(year) == PROBLEM
    own = demo(2027, "ja")
    pinned = replace(own.workshops[0], pin=Booking(april(5), "講義室"))
    own = replace(own, workshops=(pinned, *own.workshops[1:]))
    year.adapter.save(year, own)
    with django_assert_num_queries(6):
        assert year.adapter.load(year) == own


def test_a_new_id_or_room_name_is_followed_everywhere(owner, year, url, edit):
    edit("pin", "C")
    row = models.Workshop.objects.get(code="C")
    fields = {"code": "Z", "attendees": 5, **period("choice_1", april(12), april(13), "pm")}
    owner.post(url("events:record", "workshops", row.pk), fields)
    room = models.Room.objects.get(name="Large")
    owner.post(url("events:record", "rooms", room.pk), {"name": "Hall", "seats": 100})
    own = year.adapter.load(year)
    a, _, z, d = own.workshops
    assert (a.rooms, z.choices, z.pin.room) == (("Hall",), ("2027-04-12 PM..2027-04-13",), "Hall")
    assert (d.after, own.apart) == ("Z", (Apart("A", "Z"),))
    moved = {i.replace("C", "Z"): replace(b, room="Hall") for i, b in PLAN.bookings.items()}
    assert current_plan(year) == Plan(moved)
    owner.post(url("events:delete_record", "workshops", row.pk))
    own = year.adapter.load(year)
    assert (own.workshops[-1].after, own.apart) == ("", ())


def test_a_blackout_is_entered_with_its_half_days(owner, year, url):
    address, fields = url("events:new_record", "blackouts"), {"most": 1, "strength": "strong"}
    page = owner.post(address, fields | period("period", april(9), april(8)))
    assert page.context["form"].errors == {
        "period": ["“2027-04-09..2027-04-08” ends before it starts."]
    }
    assert 'value="2027-04-09"' in page.text
    owner.post(address, fields | period("period", april(8), april(9), ends="am"))
    expected = Blackout("2027-04-08..2027-04-09 AM", 1, "strong")
    assert year.adapter.load(year).blackouts[-1] == expected


def test_the_rules_page_sets_limits_strengths_and_costs(owner, year, url):
    assert owner.get(url("events:weights")).url == url("workshops:rules")
    pair = models.Apart.objects.get()
    fields = {"most_per_week": 2, "share_days": "on", "choice 2": 0, f"apart-{pair.pk}": "strong"}
    owner.post(url("workshops:rules"), fields)
    assert year.adapter.load(year) == replace(
        PROBLEM,
        apart=(Apart("A", "C", "strong"),),
        settings=Settings("Our year", 2, True, {"choice 2": 0}),
    )
    assert list(
        owner.post(url("workshops:rules"), fields | {"room": 10**6}).context["form"].errors
    ) == ["room"]


def test_the_offices_columns_are_previewed_as_periods_and_merged(owner, year, url):
    text = "No,第1希望初日,AM/PM,第1希望最終日,AM/PM\n" + "".join(
        f"{i},R9.5.{day},PM,R9.5.{day + 1},AM\n"
        for i, day in zip("ABCD", (3, 10, 17, 24), strict=True)
    )
    files = [SimpleUploadedFile("希望.csv", text.encode("cp932"))]
    page = owner.post(url("uploads:upload"), {"files": files}, follow=True)
    assert "2027-05-10 PM..2027-05-11 AM" in page.text
    token = page.context["work"].token
    owner.post(page.redirect_chain[-1][0], {"confirm": "1", "token": token})
    changed = replace(PROBLEM.workshops[1], choices=("2027-05-10 PM..2027-05-11 AM",))
    assert year.adapter.load(year).workshops[1] == changed
