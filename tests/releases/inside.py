"""Looks at an installation from inside a process of its own, with no server.

    python -m tests.releases.inside OUT.json [KEYS.json]

It migrates, and writes the routes, tasks and records. With keys it also visits the quick pages.
"""

import hashlib
import json
import os
import re
import sys
from pathlib import Path

import celery
import django
from django.apps import apps
from django.core.management import call_command
from django.test import Client
from django.urls import URLResolver, get_resolver

from tests.deployment.site import Reply, Visitor
from tests.releases import visiting

# Django fills these itself, and a worker's row lasts only while it runs.
UNSTORED = {"auth.Permission", "contenttypes.ContentType", "runs.Worker"}
LONGEST_TEXT = 2000


def is_quick(path):
    return not path.endswith((".pdf", ".zip", ".xlsx"))


class DirectVisitor(Visitor):
    def __init__(self, **headers):
        self.client = Client(raise_request_exception=False, headers={"Host": "localhost"} | headers)
        self.cookies = self.client.cookies

    def request(self, method, path, body=None, kind="application/x-www-form-urlencoded"):
        response = self.client.generic(method, path, body or "", kind)
        return Reply(response.status_code, response.headers, response.getvalue())


def _plain(value):
    """Stored documents are long, so a hash stands for each. The pages show what they mean."""
    if isinstance(value, str) and len(value) > LONGEST_TEXT:
        value = value.encode()
    if isinstance(value, bytes | memoryview):
        return f"sha256:{hashlib.sha256(value).hexdigest()}"
    return value


def records():
    return {
        model._meta.label: {
            str(row[model._meta.pk.attname]): {name: _plain(own) for name, own in row.items()}
            for row in model._base_manager.values()
        }
        for model in apps.get_models()
        if model._meta.label not in UNSTORED and model._base_manager.exists()
    }


def routes(patterns, prefix="/"):
    """The names of an address's variable parts are internal."""
    for one in patterns:
        route = prefix + re.sub(r"<.*?>", "*", str(one.pattern))
        yield from routes(one.url_patterns, route) if isinstance(one, URLResolver) else [route]


def tasks():
    """Call it after the views are imported, as they set up the product's Celery app."""
    celery.current_app.loader.import_default_modules()
    return {name: True for name in celery.current_app.tasks if not name.startswith("celery.")}


def look_inside(site, keys=None):
    """Run this module on the site's data."""
    files = [site.folder / "inside.json"]
    if keys:
        files.append(site.folder / "keys.json")
        files[1].write_text(json.dumps(keys))
    site.env["PYTHONPATH"] = str(Path(__file__).parents[2])
    done = site.command(*files, program=(sys.executable, "-m", "tests.releases.inside"))
    assert done.returncode == 0, done.stderr
    print(done.stderr)
    return json.loads(files[0].read_text())


def _main(out, keys_file=None):
    os.environ["DJANGO_SETTINGS_MODULE"] = "confweb.settings"
    django.setup()
    call_command("migrate", verbosity=0, interactive=False)
    offered = dict.fromkeys(routes(get_resolver().url_patterns), True)
    found = {"routes": offered, "tasks": tasks(), "records": records()}
    if keys_file:
        keys = json.loads(Path(keys_file).read_text())
        found["pages"] = visiting.pages(DirectVisitor, keys, is_quick)
    Path(out).write_text(json.dumps(found, default=str))


if __name__ == "__main__":
    _main(*sys.argv[1:])
