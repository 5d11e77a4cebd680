import pytest
from django.template import engines
from django.utils import translation


@pytest.mark.parametrize(("language", "shown"), [("en", "13.5 million"), ("ja", "1350万")])
def test_large_numbers_use_the_languages_own_units(language, shown):
    with translation.override(language):
        assert engines["django"].from_string("{{ 13500000|roughly }}").render() == shown
