"""What an installation shows over HTTP. A fixture records the release's own answers.

`keys` holds what its users know: passwords, API tokens and addresses.
"""

import hashlib
import html
import json
from urllib.parse import urlsplit

from tests.releases.contents import facts_in

# The rest of the API's answers is wording, which may change.
API_FIELDS = {
    "event": lambda own: own | {n: dict.fromkeys(own[n], True) for n in ("methods", "files")},
    "result": lambda own: own,
    "runs": lambda own: {run["number"]: run for run in own["runs"]},
    "check": lambda own: [one for one in own["findings"] if one["severity"] == "error"],
    "violations": lambda own: sorted([one["rule"], one["cost"]] for one in own["violations"]),
}


def signed_in(visitor, address, password):
    visitor.read("/sign-in/")
    visitor.post("/sign-in/", username=address, password=password)
    return visitor


def api(visitor_with, token, path):
    return json.loads(visitor_with(Authorization=f"Bearer {token}").read(f"/api/v1/{path}"))


def _facts(path, reply):
    path, facts = urlsplit(path).path, {"status": reply.status}
    if reply.status != 200:
        return facts
    if "/upload/files/" in path:
        facts["content"] = hashlib.sha256(reply.content).hexdigest()
    elif read := API_FIELDS.get(path.removeprefix("/api/v1/")):
        facts["content"] = read(json.loads(reply.content))
    elif path.endswith("links.csv"):
        rows = facts_in(path, reply.content)
        facts["content"] = {urlsplit(row.pop("link")).path: row for row in rows}
    else:
        calendar = path.endswith("/roster/calendar/")
        facts["content"] = facts_in(".ics" if calendar else path, reply.content)
    return facts


def pages(visitor_with, keys, wanted=lambda path: True):
    """`visitor_with(**headers)` makes a visitor who has no cookies yet."""
    visitors = {"anyone": visitor_with()}
    for address, password in keys["passwords"].items():
        visitors[address] = signed_in(visitor_with(), address, password)
    for name, token in keys["tokens"].items():
        visitors[name] = visitor_with(Authorization=f"Bearer {token}")
    visitors["old session"] = visitor_with()
    visitors["old session"].cookies.load(keys["cookies"])
    return {
        who: {path: _facts(path, visitors[who].get(path)) for path in paths if wanted(path)}
        for who, paths in keys["routes"].items()
    }


def links(visitor_with, keys):
    """Whether each personal link opens the form of the person whom it was made for."""
    replies = {path: visitor_with().get(path) for path in keys["links"]}
    return {
        path: [reply.status, keys["links"][path] in html.unescape(reply.text)]
        for path, reply in replies.items()
    }


def carry_on(visitor_with, keys):
    """Take up the work that was left open, and give the results after each step."""
    owner = signed_in(visitor_with(), *next(iter(keys["passwords"].items())))
    results = {}
    for planner, event in keys["events"].items():
        for step in ("redo", "undo", "undo", "undo"):
            latest = json.loads(owner.read(f"{event}edits/latest/"))["revision"]
            owner.post(f"{event}edits/{step}/", based_on=latest)
            name = f"{planner}: {step} at revision {latest}"
            results[name] = api(visitor_with, keys["tokens"][planner], "result")
    owner.confirm(keys["preview"])
    results["confirmed upload"] = api(visitor_with, keys["tokens"]["programme"], "result")
    guest, password = visitor_with(), "the guest's own phrase"
    guest.read(keys["invitation"])
    event = guest.post(keys["invitation"], name="Guest", password1=password, password2=password)
    results["invitation"] = [event, guest.get(f"{event}runs/").status]
    return results
