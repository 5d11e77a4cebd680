"""Rows hold JSON that leaves defaults out, and tuples by position, so neither may change.

`stored_shapes.json` lists the released fields. Add a new field to it; changing or removing one
needs a migration of the stored JSON.
"""

import dataclasses
import json
from pathlib import Path
from typing import get_args, get_type_hints

from confweb.editing.updates import Revised
from confweb.events.registry import ADAPTERS
from confweb.planners.roster.programmes import Post
from confweb.uploads.corrections import Corrections
from scheduler_core import codec
from scheduler_core.programme.exports.agenda import Agenda

STORED = [Agenda, Corrections, Post, Revised]
STORED += [kind for own in ADAPTERS.values() for kind in (own.problem_type, own.plan_type)]


def defaults_of(kind):
    if hasattr(kind, "_fields"):
        return {name: kind._field_defaults.get(name, dataclasses.MISSING) for name in kind._fields}
    return codec._defaults(kind) if dataclasses.is_dataclass(kind) else {}


def shapes(kinds, found):
    for kind in kinds:
        if fields := defaults_of(kind):
            found[f"{kind.__module__}.{kind.__name__}"] = " ".join(
                name if default is dataclasses.MISSING else f"{name}={codec.dumps(default)}"
                for name, default in fields.items()
            )
        shapes(get_type_hints(kind).values() if fields else get_args(kind), found)
    return found


def test_stored_json_keeps_its_fields_their_order_and_their_defaults():
    released = Path(__file__).with_name("stored_shapes.json").read_text("utf-8")
    assert shapes(STORED, {}) == json.loads(released)
