"""Narrowing a list of records to those with a given value."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from django.db.models import QuerySet
from django.utils.translation import gettext as _

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

# In an address, a value follows this mark. The mark alone stands for having none.
_IS = "="


class Facet(NamedTuple):
    """`field` holds a value or a list of them. `labels` names values that are not text."""

    field: str
    title: StrOrPromise
    labels: Mapping[Any, StrOrPromise] = {}


class Menu(NamedTuple):
    """Each option has its value and label."""

    facet: Facet
    chosen: str
    options: list[tuple[str, str]]


def narrowed(
    everything: QuerySet[Any], facets: Sequence[Facet], given: Mapping[str, Any]
) -> tuple[set[int] | None, list[Menu]]:
    """The primary keys that pass, or None for all; and a menu for each facet that would narrow.

    Lists are looked into here, as SQLite cannot query them.
    """
    rows = list(everything.values_list("pk", *(own.field for own in facets))) if facets else []
    passing: set[int] | None = None
    menus = []
    for column, facet in enumerate(facets, 1):
        holders: dict[Any, set[int]] = defaultdict(set)
        for row in rows:
            for value in (row[column] or [""]) if isinstance(row[column], list) else [row[column]]:
                holders[value].add(row[0])
        labels = {value: facet.labels.get(value, value) or _("(none)") for value in sorted(holders)}
        options = {f"{_IS}{v}": f"{label} ({len(holders[v])})" for v, label in labels.items()}
        if chosen := given.get(facet.field, ""):
            own = next((pks for value, pks in holders.items() if f"{_IS}{value}" == chosen), set())
            passing = own if passing is None else passing & own
            options.setdefault(chosen, f"{chosen.removeprefix(_IS) or _('(none)')} (0)")
        if chosen or len(options) > 1:
            menus.append(Menu(facet, chosen, list(options.items())))
    return passing, menus
