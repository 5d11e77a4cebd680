"""Public holidays, from the `holidays` package. It is slow to import."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable
from functools import cache

from scheduler_core.messages import active_language


@cache
def countries() -> frozenset[str]:
    """Their two-letter codes."""
    import holidays

    return frozenset(holidays.list_supported_countries(include_aliases=False))


def holidays_of(country: str, years: Iterable[int]) -> dict[dt.date, str]:
    """Named in the active language, or else in English, or else in the country's own."""
    if not country or country not in countries():
        return {}
    import holidays

    known = holidays.country_holidays(country).supported_languages
    language = next((own for own in (active_language(), "en_US") if own in known), None)
    return dict(sorted(holidays.country_holidays(country, years=years, language=language).items()))
