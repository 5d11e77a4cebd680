import io
import zipfile
from dataclasses import replace

import pytest

from confweb.events.models import Role
from confweb.planners.programme.storage import save_problem
from tests.confweb.events.test_access import ROUTES, address, visitor
from tests.confweb.sample import PROBLEM

SECRETS = ("bo@example.org", "Weak reject")


@pytest.fixture
def staff(planned):
    papers = [replace(paper, extra={"review": "Weak reject"}) for paper in PROBLEM.papers]
    save_problem(planned, replace(PROBLEM, papers=tuple(papers)))
    return visitor(planned, Role.STAFF)


def secrets_in(response):
    content = response.getvalue()
    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            content = b"".join(map(archive.read, archive.namelist()))
    return {secret for secret in SECRETS if secret.encode() in content}


def test_an_owner_can_keep_addresses_and_extra_columns_from_staff(owner, staff, event, url):
    workbook = url("runs:download", "programme.xlsx")
    assert secrets_in(staff.get(workbook)) == set(SECRETS)
    assert staff.post(url("events:members"), {"private_data": "hidden"}).status_code == 403
    owner.post(url("events:members"), {"private_data": "hidden"})
    assert secrets_in(owner.get(workbook)) == set(SECRETS)

    paths = [f"{address(route, event)}?id=2" for route in ROUTES]
    paths += [url("events:records", kind.slug) for kind in event.adapter.records]
    # A PDF is slow to make, and its text is not to be found in its bytes.
    files = [own.name for own in event.adapter.downloads(event) if not own.name.endswith(".pdf")]
    paths += [url("runs:download", name) for name in files]
    assert [path for path in paths if secrets_in(staff.get(path))] == []
    assert staff.get(url("runs:download", "programme.ics")).status_code == 200
    assert workbook not in staff.get(url("runs:downloads")).text
    assert staff.get(url("events:records", "authors"), {"q": "bo@ex"}).context["rows"] == []


def test_the_token_of_someone_who_became_staff_gets_no_more(owner, planned, url):
    secret = owner.post(url("tokens:list"), {"name": "script"}).context["secret"]
    planned.memberships.update(role=Role.STAFF)

    def statuses():
        paths = ("result", "files/programme.csv", "files/schedule.json")
        headers = {"Authorization": f"Bearer {secret}"}
        return [owner.get(f"/api/v1/{path}", headers=headers).status_code for path in paths]

    assert statuses() == [200, 200, 200]
    planned.staff_see_private_data = False
    planned.save()
    assert statuses() == [403, 403, 200]
