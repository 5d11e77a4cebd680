"""The addresses at which a filled installation is recorded, for each kind of visitor.

A route that takes only POST is asked for with GET too: 405 shows that it is still there.
"""

import re
from urllib.parse import urlencode

from tests.deployment.site import Visitor
from tests.releases.visiting import api

OF_EVERY_EVENT = """
    manage/ members/ delete/ check/ weights/ tokens/ outbox/ violations/ downloads/ compare/
    compare/upload/ edits/latest/ edits/undo/ edits/redo/ violations/accept/ upload/
    upload/template.xlsx runs/ runs/start/ runs/1/ runs/1/status/ runs/1/stop/ runs/1/use/ runs/2/
    plan-again/ plan-again/2/accept/ preferences/
"""
OF_PLANNER = {
    "programme": """
        programme/ programme/edit/ programme/days/ programme/settings/ programme/merge/ publish/
        publish/online/ publish/notices/ publish/1/ publish/2/ preferences/wishes/
        preferences/consents/ data/papers/find/
    """,
    "rooms": "rooms/ rooms/edit/ rooms/walks/ rooms/settings/ rooms/topics/ rooms/wishes/",
    "workshops": "workshops/ workshops/edit/ workshops/rules/ workshops/notices/",
    "roster": "roster/ roster/edit/ roster/notices/ roster/programme/ roster/settings/",
}
PUBLIC = "authors/ mine/ changes/ booklet.pdf programme.ics schedule.xml schedule.json"
OF_SITE = "/ /health/ /language/ /sign-in/ /password/forgotten/ /api/v1/openapi.json"
OF_API = "event uploads check runs runs/1 runs/1/stop result result?run=1 violations"


def personal_links(site):
    links = site.sql("SELECT token, name FROM preferences_personallink")
    return {f"/p/{token}/": name for token, name in links}


def routes(site, keys):
    def ask(planner, path):
        return api(lambda **headers: Visitor(site.port, **headers), keys["tokens"][planner], path)

    owner, staff = keys["passwords"]
    programme, talk = keys["events"]["programme"], ask("programme", "result")["rows"][0]
    found = {name: [f"/api/v1/{path}" for path in OF_API.split()] for name in keys["events"]}
    found["reader"] = ["/api/v1/event"]
    found["old session"] = [programme]
    found[staff] = [programme + path for path in ("", "programme/", "members/", "upload/")]
    found[owner] = ["/", "/password/", "/sign-out/", "/demo/programme/", *keys["unplanned"]]
    for planner, event in keys["events"].items():
        files = ask(planner, "event")["files"]
        found[planner] += [f"/api/v1/files/{name}" for name in files]
        paths = ["", *OF_EVERY_EVENT.split(), *OF_PLANNER[planner].split(), f"downloads/{files[0]}"]
        found[owner] += [event + path for path in [*paths, *_of_records(site, event)]]
    cell = urlencode({name: talk[name] for name in ("block", "room")})
    person = ask("roster", "result")["rows"][0]["person"]
    found[owner] += [
        keys["preview"],
        f"{keys['preview']}discard/",
        f"{programme}programme/talk/?id={talk['id']}",
        f"{programme}programme/session/?{cell}",
        f"{keys['events']['roster']}roster/calendar/?person={person}",
    ]
    found["anyone"] = [*OF_SITE.split(), keys["invitation"], programme, "/api/v1/event"]
    found["anyone"] += _public(site, talk["id"])
    return found


def _of_records(site, event):
    def first(table, column="id", join=""):
        where = f"event_id = {event.split('/')[2]}"
        return [own for (own,) in site.sql(f"SELECT {column} FROM {table} {join} WHERE {where}")]

    paths = [f"members/{pk}/" for pk in first("events_membership")[:1]]
    paths += [f"invitations/{pk}/" for pk in first("events_invitation")]
    paths += [f"tokens/{pk}/revoke/" for pk in first("api_token")[:1]]
    paths += [f"outbox/{pk}.eml" for pk in first("(SELECT * FROM mail_mail WHERE NOT private) m")]
    join = "JOIN uploads_upload u ON u.id = upload_id"
    paths += [f"upload/files/{pk}/" for pk in first("uploads_original o", "o.id", join)]
    join = "JOIN preferences_call c ON c.id = call_id"
    links = first("preferences_personallink l", "l.id", join)
    paths += [f"preferences/links/{pk}/" for pk in links[:1]]
    for audience in first("preferences_call", "audience"):
        ends = ("", "invite/", "remind/", "links.csv")
        paths += [f"preferences/of/{audience}/{end}" for end in ends]
    start = re.search(rf'{event}data/[\w-]+/"', site.owner.read(event))[0][:-1]
    for kind in dict.fromkeys(re.findall(rf'{event}(data/[\w-]+/)"', site.owner.read(start))):
        page = site.owner.read(event + kind)
        paths += [kind, *re.findall(rf"{kind}new/", page)[:1]]
        for record in re.findall(rf"{kind}\d+/", page)[:1]:
            paths += [record, f"{record}delete/"]
    return paths


def _public(site, talk):
    person = re.search(r"authors/([\w-]+)/", site.owner.read(f"/public/demo/talk/?id={talk}"))[1]
    paths = ["", *PUBLIC.split(), f"authors/{person}/", f"talk/?id={talk}"]
    paths += [f"talks.ics?id={talk}", f"talks.ics?person={person}"]
    return [f"/public/demo/{path}" for path in paths]
