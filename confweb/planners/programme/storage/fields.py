"""Which model holds each of the core's plain records."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from confweb.events.rows import Tables
from confweb.planners.programme import models
from scheduler_core.programme import problem as core

# The parts of a Problem that are one table each.
PLAIN_TABLES: Tables = {
    "blocks": (core.Block, models.Block),
    "rooms": (core.Room, models.Room),
    "fixed_items": (core.FixedItem, models.FixedItem),
    "chairs": (core.Chair, models.Chair),
    "similar_topics": (core.SimilarTopics, models.SimilarTopics),
    "wishes": (core.Wish, models.Wish),
    "closeness": (core.Closeness, models.Closeness),
    "formats": (core.Format, models.Format),
    "people": (core.PersonRecord, models.Person),
    "pairs": (core.Pair, models.Pair),
}


def pin_row(pin: core.Pin | None) -> dict[str, Any]:
    place = pin or core.Pin("", "")
    return {
        "pinned": pin is not None,
        "pin_block": place.block,
        "pin_room": place.room,
        "pin_position": place.position,
    }


def pin_of(row: Mapping[str, Any]) -> core.Pin | None:
    place = row["pin_block"], row["pin_room"], row["pin_position"]
    return core.Pin(*place) if row["pinned"] else None
