"""A suggested edit, as editing/suggestions.html draws it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from scheduler_core.effects import Effect


class Suggestion(NamedTuple):
    """Posting `fields` to the planner's edit route makes the edit."""

    label: str
    effect: Effect
    fields: Mapping[str, str]
