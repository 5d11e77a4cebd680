import pytest

from confweb.events.models import Event
from confweb.events.registry import ADAPTERS


@pytest.mark.parametrize("planner", ADAPTERS)
def test_a_problem_is_loaded_with_the_latest_settings_and_version(db, planner):
    stale = Event.objects.create(name="Before", planner=planner)
    with (event := Event.objects.get()).changing():
        event.name = "After"
    assert (stale.adapter.load(stale).settings.name, stale.data_version) == ("After", 1)
