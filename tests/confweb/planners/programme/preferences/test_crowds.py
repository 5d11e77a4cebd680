from django.test import Client

from confweb.planners.programme.people.outline import outline_of
from confweb.planners.programme.preferences import talks
from tests.confweb.preferences.conftest import visitors


def test_what_a_process_knows_of_the_event_outlasts_answers_but_no_edit(conference):
    def outline():
        conference.refresh_from_db()
        return outline_of(conference)

    before, version = outline(), conference.data_version
    next(iter(visitors(conference, "authors").values())).save(time_zone="GMT+9")
    assert (outline() is before, conference.data_version) == (True, version + 1)
    with conference.changing():
        pass
    assert outline() is not before


def test_a_form_does_not_wait_for_suggestions_that_are_being_found(conference):
    author = next(iter(visitors(conference, "authors").values()))
    with talks._building:
        without = Client().get(author.url).text
    assert Client().get(author.url).text.count('name="hear"') > without.count('name="hear"')
