"""A newer file, merged into data that people have edited since the last one.

Three versions meet: `base` is what earlier files said, `ours` is the data now, and `theirs` is the
new file. The file's changes are taken, and edits stay. A problem is any dataclass whose fields are
tuples of records, or one record such as the settings.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from typing import Any, Literal, NamedTuple

Kind = Literal["added", "changed", "withdrawn", "removed", "conflict", "kept"]


class Difference(NamedTuple):
    field: str
    here: Any
    file: Any


class Change(NamedTuple):
    """In a "conflict" both sides changed a value; "kept" is an edit that the file lacks."""

    kind: Kind
    table: str
    record: Any
    differences: tuple[Difference, ...] = ()


@dataclass(frozen=True)
class Policy:
    """`has_column(table, field)` tells a column that was emptied from one that the file lacks."""

    drop_missing: bool = True
    file_wins: bool = False
    has_column: Callable[[str, str], bool] = lambda table, name: False


@dataclass
class Merged:
    """`base` is to be kept for the next upload. `plan` is the file's, in the merged ids.

    `moved` has the new id of each record whose old one the file gives to another.
    """

    problem: Any
    base: Any
    plan: Any = None
    changes: list[Change] = field(default_factory=list)
    moved: Mapping[str, str] = field(default_factory=dict)


def merge(base: Any | None, ours: Any, theirs: Any, policy: Policy) -> Merged:
    """A table that the file lacks stays as it is."""
    merger = _Merger(policy)
    now, remembered = {}, {}
    # What is left out of comparisons was worked out, and no file holds it.
    for name in (part.name for part in fields(ours) if part.compare):
        mine, new = getattr(ours, name), getattr(theirs, name)
        old = getattr(base, name) if base else None
        if not isinstance(mine, tuple):
            given = _given(name, [new], policy)
            now[name], remembered[name] = merger.record(name, old or mine, mine, new, given)
        elif new:
            now[name], remembered[name] = merger.table(name, old, mine, new)
        else:
            now[name], remembered[name] = mine, old or ()
    return Merged(replace(ours, **now), replace(ours, **remembered), changes=merger.changes)


def identity(record: Any) -> Hashable:
    """The fields that a record is `known_by`, else its id or name, else the names that it links."""
    values = vars(record)
    if names := getattr(record, "known_by", ()):
        return tuple(values[name] for name in names)
    if key := values.get("id") or values.get("name"):
        return key
    return tuple(value for value in values.values() if isinstance(value, str))


def _keyed(records: Iterable[Any]) -> dict[Hashable, Any]:
    seen: Counter[Hashable] = Counter()
    keyed: dict[Hashable, Any] = {}
    for record in records:
        seen[key := identity(record)] += 1
        keyed[key, seen[key]] = record
    return keyed


def _given(table: str, records: list[Any], policy: Policy) -> list[str]:
    """The fields that the file sets. `withdrawn` always counts: a listed paper is active."""
    given = []
    for part in fields(records[0]):
        default = part.default if part.default_factory is MISSING else part.default_factory()
        used = any(getattr(record, part.name) != default for record in records)
        if used or part.name == "withdrawn" or policy.has_column(table, part.name):
            given.append(part.name)
    return given


class _Merger:
    def __init__(self, policy: Policy) -> None:
        self.policy = policy
        self.changes: list[Change] = []

    def table(
        self, name: str, base: Iterable[Any] | None, ours: Iterable[Any], theirs: Iterable[Any]
    ) -> tuple[tuple[Any, ...], tuple[Any, ...]]:
        mine, new = _keyed(ours), _keyed(theirs)
        # With no earlier upload of this table, current rows count as unedited.
        old = _keyed(base or map(_listed, mine.values()))
        given = _given(name, list(new.values()), self.policy)
        now, remembered = {}, old | new
        for key, record in new.items():
            if key in mine:
                before = old.get(key) or _listed(mine[key])
                now[key], remembered[key] = self.record(name, before, mine[key], record, given)
            elif key in old and not self.policy.file_wins:
                self.changes.append(Change("kept", name, record))
            else:
                now[key] = record
                self.changes.append(Change("added", name, record))
        for key, record in mine.items():
            if key in new:
                continue
            if not self.policy.drop_missing or not (key in old or self.policy.file_wins):
                now[key] = record
            elif not hasattr(record, "withdrawn"):
                remembered.pop(key, None)
                self.changes.append(Change("removed", name, record))
            elif getattr(old.get(key), "withdrawn", False) or record.withdrawn:
                now[key] = record
            else:
                now[key] = replace(record, withdrawn=True)
                remembered[key] = replace(old.get(key, record), withdrawn=True)
                self.changes.append(Change("withdrawn", name, record))
        # A partial file's new rows go last; a complete file sets the order of all rows.
        order = now if self.policy.drop_missing else mine | now
        return tuple(now[key] for key in order), tuple(remembered.values())

    def record(
        self, table: str, base: Any, ours: Any, theirs: Any, given: list[str]
    ) -> tuple[Any, Any]:
        if base == ours == theirs:
            return ours, base
        found: dict[Kind, list[Difference]] = {"changed": [], "conflict": [], "kept": []}
        now, remembered = {}, {}
        for name in given:
            old, mine, new = (getattr(record, name) for record in (base, ours, theirs))
            if isinstance(new, Mapping):
                # An entry that the file lacks is only gone if the file lists them all.
                new = {**(dict.fromkeys(old) if self.policy.has_column(table, name) else {}), **new}
                chosen = {k: self._choose(k, old.get(k), mine.get(k), new[k], found) for k in new}
                remembered[name], now[name] = _filled({**old, **new}), _filled({**mine, **chosen})
            else:
                remembered[name], now[name] = new, self._choose(name, old, mine, new, found)
        merged = replace(ours, **now)
        self.changes += [Change(kind, table, merged, tuple(d)) for kind, d in found.items() if d]
        return merged, replace(base, **remembered)

    def _choose(
        self, name: str, base: Any, ours: Any, theirs: Any, found: dict[Kind, list[Difference]]
    ) -> Any:
        if ours == theirs:
            return ours
        taken = ours == base or self.policy.file_wins
        kind: Kind = "changed" if taken else "kept" if theirs == base else "conflict"
        found[kind].append(Difference(name, ours, theirs))
        return theirs if taken else ours


def _filled(entries: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if value is not None}


def _listed(record: Any) -> Any:
    """The record as a file would have listed it, so that a withdrawal by hand counts as an edit."""
    return replace(record, withdrawn=False) if getattr(record, "withdrawn", False) else record
