from dataclasses import replace

from confweb.editing import history
from confweb.events import plans
from confweb.events.models import Revision
from confweb.events.plans import current_plan, current_revision, follow_in_plan, store_plan
from tests.confweb.sample import PLAN

Origin = Revision.Origin


def titled(title):
    return replace(PLAN, sessions=(replace(PLAN.sessions[0], title=str(title)),))


def test_old_revisions_go_unless_something_leads_to_them(filled, user, monkeypatch):
    monkeypatch.setattr(plans, "RECENT_REVISIONS", 2)
    store_plan(filled, PLAN, Origin.UPLOAD, author=user)
    for number in range(5):
        follow_in_plan(filled, lambda _, number=number: titled(number))
    for run in (1, 2, 1, 2):
        store_plan(filled, PLAN, Origin.RUN, run_number=run)
    for number in range(5):
        follow_in_plan(filled, lambda _, number=number: titled(number))
    history.apply(filled, user, 15, lambda _: history.Edit("Retitled", titled("edited")))
    for _ in range(6):
        store_plan(filled, PLAN, Origin.REFERENCE)

    kept = filled.revisions.exclude(origin=Origin.REFERENCE).order_by("number")
    assert [revision.number for revision in kept] == [1, 6, 9, 10, 15, 16]
    assert filled.revisions.filter(origin=Origin.REFERENCE).count() == 6
    history.undo(filled, user, current_revision(filled).number)
    assert current_plan(filled) == titled(4)
