"""Fills an installation as its users would, from the product's demos.

It posts the pages' own forms, so it fits one release. Adapt it before recording the next.
"""

import html
import json
import re
from functools import partial

from tests.deployment.site import ACCOUNT, PASSWORD, Visitor, until
from tests.releases.contents import csv_rows
from tests.releases.visiting import api

PLANNERS = ("programme", "rooms", "workshops", "roster")
STAFF = {"name": "Sam Staff", "email": "sam@example.org"}
JAPANESE = "title,authors,備考\n日本語の発表,山田 花子,招待\nSecond talk,Bo Sato,\n".encode()


def field(page, name):
    return html.unescape(re.search(rf'name="{name}" value="(.*?)"', page)[1])


class Filling:
    def __init__(self, site):
        self.site, self.owner = site, site.owner
        self.events = {planner: site.demo(planner) for planner in PLANNERS}
        self.programme, self.tokens = self.events["programme"], {}

    def fill(self):
        """Returns the keys, without the routes."""
        worker = self.site.start_worker()
        self.upload()
        self.add_records()
        self.answer_as_authors()
        self.answer_as_others()
        for event in self.events.values():
            assert self.site.start_run(event, seconds=1).wait_for_end() == "done"
        self.edit()
        self.publish(slug="demo", note="First version")
        self.change_programme()
        self.publish(note="第2版")
        self.send(f"{self.programme}preferences/of/chairs/invite/?only={self.link_pk('chairs')}")
        self.invite_member(STAFF["email"], "staff", join=True)
        until(lambda: not self.site.sql("SELECT 1 FROM mail_mail WHERE state <> 'sent'"))
        worker.terminate()
        worker.wait()
        return self.leave_work_open()

    def rows(self, planner):
        return api(partial(Visitor, self.site.port), self.tokens[planner], "result")["rows"]

    def upload(self):
        for planner, event in self.events.items():
            self.tokens[planner] = self.token(event, "name=Script")
            name = re.search(r"downloads/([\w-]+\.xlsx)", self.owner.read(f"{event}downloads/"))[1]
            content = self.owner.get(f"{event}downloads/{name}").content
            self.owner.confirm(self.owner.upload(event, name, content))
        self.tokens["reader"] = self.token(self.programme, "name=Website&read_only=on")
        self.unplanned = self.owner.post("/", name="春の研究会", planner="programme")
        self.owner.confirm(self.owner.upload(self.unplanned, "papers.csv", JAPANESE))

    def add_records(self):
        """Of the kinds that no demo has."""

        def two(table):
            return self.site.sql(f"SELECT id, name FROM {table} ORDER BY id LIMIT 2")

        data = f"{self.programme}data/"
        self.owner.post(f"{self.programme}weights/", **{"cohesion cost": 7})
        [(_, topic), _], [(_, room), _] = two("programme_topic"), two("programme_room")
        self.owner.post(f"{data}wishes/new/", topic=topic, room=room, penalty=3)
        [(_, person), (_, other)] = two("programme_author")
        self.owner.post(f"{data}closeness/new/", person=person, other=other, value=0.5)
        [(_, room), (other, _)] = two("rooms_room")
        walk = {"name": room, f"to_{other}": 12.5}
        self.owner.post(f"{self.events['rooms']}data/distances/new/", **walk)

    def token(self, event, form):
        page = self.owner.request("POST", f"{event}tokens/", form).text
        return re.search(r"confweb_[0-9a-f]+", page)[0]

    def links(self, planner, audience):
        page = f"{self.events[planner]}preferences/of/{audience}/"
        self.owner.post(page, deadline="2999-01-01T12:00", language="en", note="Thank you.")
        rows = csv_rows(self.owner.get(f"{page}links.csv").content)
        return [row["link"][row["link"].index("/p/") :] for row in rows]

    def link_pk(self, audience, last=False):
        call = f"SELECT id FROM preferences_call WHERE audience = '{audience}'"
        pks = self.site.sql(f"SELECT id FROM preferences_personallink WHERE call_id IN ({call})")
        return (max if last else min)(pks)[0]

    def shown(self, link):
        return json.loads(field(Visitor(self.site.port).read(link), "shown"))

    def answer(self, link, **changes):
        """Whether the form took the answer."""
        shown = self.shown(link)
        kept = {name: value for name, value in shown.items() if value is not None}
        try:
            Visitor(self.site.port).post(link, **kept | changes, shown=json.dumps(shown))
        except AssertionError:
            return False
        return True

    def answer_as_authors(self):
        """Two ask to follow another talk. An organiser consents to the first request."""
        links = self.links("programme", "authors")
        where = f"event_id = {self.programme.split('/')[2]} ORDER BY id"
        codes = [
            code for (code,) in self.site.sql(f"SELECT code FROM programme_paper WHERE {where}")
        ]
        [(block,), *_] = self.site.sql(f"SELECT code FROM programme_block WHERE {where}")
        assert self.answer(links[0], unavailable=[block], time_zone="GMT+2", hear=codes[-2:])
        for link, others in ((links[10], codes[40:]), (links[20], codes[80:])):
            after = next(name for name in self.shown(link) if name.startswith("after-"))
            assert any(self.answer(link, **{after: code}) for code in others)
        [(consent,), _] = self.site.sql("SELECT id FROM preferences_consent ORDER BY id")
        self.owner.post(f"{self.programme}preferences/consents/", consent=consent, agree="")
        revoked = self.link_pk("authors", last=True)
        self.owner.post(f"{self.programme}preferences/links/{revoked}/", revoke="")

    def answer_as_others(self):
        assert self.answer(self.links("programme", "chairs")[0], max_sessions=1)
        volunteers = self.links("roster", "volunteers")
        assert any(self.answer(link, max_jobs=4, variety="on") for link in volunteers)
        organiser = self.links("workshops", "organisers")[0]
        day = self.shown(organiser)["choice_2"][:10]
        dates = {
            "choice_1": day,
            "choice_1-end": day,
            "choice_1-starts": "am",
            "choice_1-ends": "pm",
        }
        Visitor(self.site.port).post(organiser, attendees=33, **dates)

    def change(self, planner, route=None, **form):
        event = self.events[planner]
        before = json.loads(self.owner.read(f"{event}edits/latest/"))["revision"]
        self.owner.post(event + (route or f"{planner}/edit/"), based_on=before, **form)
        assert json.loads(self.owner.read(f"{event}edits/latest/"))["revision"] > before, form

    def edit(self):
        """Three edits for each planner. `leave_work_open` undoes the last."""
        talks = [f"talk:{row['id']}" for row in self.rows("programme")]
        self.change("programme", action="pin", item=talks[5])
        self.change("programme", action="move", item=talks[0], target=talks[-1])
        page = self.owner.read(f"{self.events['rooms']}rooms/")
        parts = [html.unescape(own) for own in re.findall(r'data-drag="(part:.*?)"', page)]
        self.change("rooms", action="pin", item=parts[0])
        self.change("rooms", action="pin-room", item=parts[1])
        self.change("rooms", action="remove", item=parts[2])
        placed = [f"workshop:{row['id']}" for row in self.rows("workshops") if row["dates"]]
        self.change("workshops", action="pin", item=placed[0])
        self.change("workshops", action="clear", item=placed[1])
        self.change("workshops", action="clear", item=placed[2])
        places = [{n: row[n] for n in ("job", "person")} for row in self.rows("roster")]
        self.change("roster", action="pin", **places[0])
        self.change("roster", action="remove", **places[1])
        self.change("roster", action="remove", **places[2])

    def change_programme(self):
        rows = self.rows("programme")
        self.change("programme", action="withdraw", item=f"talk:{rows[30]['id']}")
        self.change("programme", action="pin", item=f"talk:{rows[50]['id']}")
        page = self.owner.read(f"{self.programme}violations/")
        key = re.search(r"violation=(\w+)", page)[1]
        self.owner.post(f"{self.programme}violations/accept/", key=key, note="Agreed by phone.")
        files = self.owner.get(f"{self.programme}downloads/programme.csv").content
        self.owner.upload(f"{self.programme}compare/", "by-hand.csv", files)

    def publish(self, **form):
        page = f"{self.programme}publish/"
        self.owner.post(page, seen=field(self.owner.read(page), "seen"), **form)

    def send(self, page):
        self.owner.post(page, fingerprint=field(self.owner.read(page), "fingerprint"))

    def invite_member(self, address, role, join=False):
        self.owner.post(f"{self.programme}members/", email=address, role=role)
        [(token,)] = self.site.sql("SELECT token FROM events_invitation")
        if join:
            (guest := Visitor(self.site.port)).read(f"/join/{token}/")
            guest.post(f"/join/{token}/", **STAFF, password1=PASSWORD, password2=PASSWORD)
        return f"/join/{token}/"

    def leave_work_open(self):
        """With the worker stopped, so that mail and runs stay queued."""
        for planner in PLANNERS:
            self.change(planner, "edits/undo/")
        self.send(f"{self.programme}preferences/of/authors/invite/?only={self.link_pk('authors')}")
        self.send(f"{self.events['roster']}roster/notices/")
        self.owner.post(f"{self.programme}plan-again/", stability="strong", seconds=1)
        for planner in PLANNERS[1:]:
            self.site.start_run(self.events[planner], seconds=1)
        follower = self.owner.post("/", name="Helpers", planner="roster")
        post = {"posts-kind": "Timekeeper", "posts-needed": 1, "posts-early": 5}
        form = post | {"posts-requires": "", "programme": self.programme.split("/")[2]}
        self.owner.post(f"{follower}roster/programme/", **form)
        title = self.rows("programme")[0]["title"].encode()
        listing = self.owner.get(f"{self.programme}downloads/programme.csv").content
        newer = listing.replace(title, "A newer title 改題".encode())
        return {
            "events": self.events,
            "unplanned": [self.unplanned, follower],
            "tokens": self.tokens,
            "passwords": {ACCOUNT["email"]: PASSWORD, STAFF["email"]: PASSWORD},
            "cookies": {name: own.value for name, own in self.owner.cookies.items()},
            "preview": self.owner.upload(self.programme, "newer.csv", newer),
            "invitation": self.invite_member("guest@example.org", "organiser"),
        }
