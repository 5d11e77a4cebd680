"""Problems and plans as plain JSON data, and back.

A field at its default is left out, and a field that the class does not know is passed over. So
stored data outlives the adding of fields, as long as no default changes.
"""

from __future__ import annotations

import dataclasses
import datetime as dt
import json
import types
from collections.abc import Callable, Mapping, Sequence
from enum import Enum
from functools import cache
from typing import Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

T = TypeVar("T")
Decoder = Callable[[Any], Any]

_PLAIN = (str, int, float, bool, types.NoneType)


def dumps(value: Any) -> str:
    return json.dumps(encode(value), separators=(",", ":"))


def loads(kind: type[T], text: str) -> T:
    return decode(kind, json.loads(text))


def encode(value: Any) -> Any:
    """A mapping becomes a list of pairs: its keys may be tuples, and PostgreSQL reorders keys."""
    kind = type(value)
    if kind in _PLAIN:
        return value
    if isinstance(value, tuple | list):
        return [item if type(item) is str else encode(item) for item in value]
    if dataclasses.is_dataclass(kind):
        return {
            name: encode(own)
            for name, default in _defaults(kind).items()
            if (own := getattr(value, name)) != default
        }
    if isinstance(value, Mapping):
        return [[encode(key), encode(item)] for key, item in value.items()]
    if isinstance(value, set | frozenset):
        return [encode(item) for item in sorted(value)]
    if isinstance(value, dt.date | dt.time):
        return value.isoformat()
    if isinstance(value, Enum):
        return value.value
    if hasattr(value, "tolist"):  # NumPy's numbers slip into plans easily.
        return value.tolist()
    raise TypeError(f"cannot encode {kind.__name__}")


def decode(kind: type[T], data: Any) -> T:
    """The value of type `kind` that `encode` gave `data` for."""
    return decoder(kind)(data)  # type: ignore[arg-type]


@cache
def _defaults(kind: type) -> dict[str, Any]:
    return {
        f.name: f.default if f.default_factory is dataclasses.MISSING else f.default_factory()
        for f in dataclasses.fields(kind)
        if f.init
    }


def _same(data: Any) -> Any:
    return data


@cache
def decoder(hint: Any) -> Decoder:
    origin, parts = get_origin(hint), get_args(hint)
    if hint in _PLAIN or origin is Literal:
        return _same
    if hint in (dt.date, dt.datetime, dt.time):
        return hint.fromisoformat
    if origin in (Union, types.UnionType):
        return _union_decoder(hint)
    if origin in (Mapping, dict):
        key, item = map(decoder, parts)
        return lambda data: {key(k): item(v) for k, v in data}
    if origin is tuple and parts[-1] is not ...:
        each = [decoder(part) for part in parts]
        return lambda data: tuple(read(own) for read, own in zip(each, data, strict=True))
    if origin in (tuple, Sequence, list, set, frozenset):
        build, item = tuple if origin is Sequence else origin, decoder(parts[0])
        return build if item is _same else lambda data: build(map(item, data))
    if isinstance(hint, type) and issubclass(hint, Enum):
        return hint
    if isinstance(hint, type) and (dataclasses.is_dataclass(hint) or issubclass(hint, tuple)):
        return _record_decoder(hint)
    raise TypeError(f"cannot decode {hint}")


def _union_decoder(hint: Any) -> Decoder:
    options = {decoder(part) for part in get_args(hint) if part is not types.NoneType}
    if len(options) > 1:
        raise TypeError(f"cannot tell the members of {hint} apart")
    read = options.pop()
    return read if read is _same else lambda data: None if data is None else read(data)


def _record_decoder(kind: type) -> Decoder:
    fields = {name: decoder(hint) for name, hint in get_type_hints(kind).items()}
    if issubclass(kind, tuple):
        readers = list(fields.values())
        return lambda data: kind(*(read(own) for read, own in zip(readers, data, strict=False)))
    return lambda data: kind(**{k: fields[k](v) for k, v in data.items() if k in fields})
