"""A published programme, served from the tests' own database with no worker."""

from dataclasses import replace

from confweb.events.models import Revision
from confweb.events.plans import store_plan
from confweb.planners.programme.publishing.versions import publish, state_of
from confweb.runs.results import current_result


def publish_plan(event, problem, plan, zone="Asia/Tokyo"):
    event.adapter.save(event, replace(problem, settings=replace(problem.settings, time_zone=zone)))
    store_plan(event, plan, Revision.Origin.UPLOAD)
    seen = state_of(current_result(event), event.versions.first())
    return publish(event, None, f"event-{event.pk}", "", seen)
