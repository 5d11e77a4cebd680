"""Named arrays and numbers that numba kernels pass around as one pointer.

A tuple of arrays is copied at each call, and a structref counts references at each field access.
A bundle does neither: Python owns the arrays, and kernels read their addresses from a table.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, dataclass_transform, get_args, get_type_hints

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_getattr_generic,
    lower_setattr_generic,
    models,
    register_model,
    unbox,
)
from numba.np.arrayobj import populate_array
from numpy.typing import NDArray

from scheduler_core.search.indexing import ForwardArray

Ints = Annotated[NDArray[np.int64], ForwardArray(types.int64, 1)]
Ints2 = Annotated[NDArray[np.int64], ForwardArray(types.int64, 2)]
Floats = Annotated[NDArray[np.float64], ForwardArray(types.float64, 1)]
Floats2 = Annotated[NDArray[np.float64], ForwardArray(types.float64, 2)]

_WORD = ir.IntType(64)


class BundleType(types.Type):
    """`fields` gives each field's type, and its first word in the table."""

    def __init__(self, name: str, fields: dict[str, tuple[Any, int]], words: int) -> None:
        self.fields, self.words = fields, words
        super().__init__(name)


@cache
def _type_of(bundle: type) -> BundleType:
    fields, words = {}, 0
    for name, hint in get_type_hints(bundle, include_extras=True).items():
        kind: Any
        if hint in (int, float):
            kind = types.int64 if hint is int else types.float64
        else:
            kind = get_args(hint)[1] if get_args(hint) else _type_of(hint)
        fields[name] = kind, words
        words += 1 + getattr(kind, "ndim", 0)
    return BundleType(f"{bundle.__module__}.{bundle.__qualname__}", fields, words)


@dataclass_transform(kw_only_default=True, eq_default=False)
class Bundle:
    """Subclass this as a dataclass whose fields are int, float, the array types above or bundles.

    Kernels may assign to numbers and into arrays. Python may also replace a whole field.
    In kernels, the arrays take one number for each axis, and none may be negative.
    """

    def __init_subclass__(cls) -> None:
        dataclass(cls, eq=False, repr=False, kw_only=True)

    def __new__(cls, **fields: Any) -> Any:
        self = super().__new__(cls)
        kind = _type_of(cls)  # type: ignore[arg-type]
        table = np.zeros(kind.words, np.int64)
        vars(self).update(_numba_type_=kind, _table=table, _address=table.ctypes.data)
        return self

    def __getattribute__(self, name: str) -> Any:
        own = object.__getattribute__(self, "__dict__")
        kind, word = own["_numba_type_"].fields.get(name, (None, 0)) if own else (None, 0)
        if isinstance(kind, types.Number):
            return own["_table"].view(kind.name)[word].item()
        return object.__getattribute__(self, name)

    def __setattr__(self, name: str, value: Any) -> None:
        kind, word = self._numba_type_.fields[name]
        if isinstance(kind, types.Number):
            self._table.view(kind.name)[word] = value
            return
        if isinstance(kind, types.Array):
            value = np.ascontiguousarray(value, kind.dtype.name)
            if value.ndim != kind.ndim:
                raise TypeError(f"{name} must have {kind.ndim} dimensions")
            self._table[word : word + 1 + kind.ndim] = value.ctypes.data, *value.shape
        else:
            self._table[word] = value._address
        vars(self)[name] = value


@register_model(BundleType)
class _Pointer(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: BundleType) -> None:
        super().__init__(manager, kind, _WORD.as_pointer())


@unbox(BundleType)
def _unbox(kind: BundleType, bundle: Any, c: Any) -> NativeValue:
    number = c.pyapi.object_getattr_string(bundle, "_address")
    address = c.pyapi.long_as_voidptr(number)
    c.pyapi.decref(number)
    return NativeValue(c.builder.bitcast(address, _WORD.as_pointer()))


@infer_getattr
class _Fields(AttributeTemplate):
    key = BundleType

    def generic_resolve(self, kind: BundleType, name: str) -> Any:  # type: ignore[override]
        return kind.fields[name][0] if name in kind.fields else None


def _slot(builder: Any, table: Any, word: int, holds: ir.Type) -> Any:
    return builder.bitcast(cgutils.gep_inbounds(builder, table, word), holds.as_pointer())


@lower_getattr_generic(BundleType)
def _get(context: Any, builder: Any, bundle: BundleType, table: Any, name: str) -> Any:
    kind, word = bundle.fields[name]

    def fixed(offset: int, holds: ir.Type) -> Any:
        # Kernels cannot change these words, so the compiler may hoist them out of loops.
        value = builder.load(_slot(builder, table, word + offset, holds))
        value.set_metadata("invariant.load", builder.module.add_metadata([]))
        return value

    if isinstance(kind, types.Number):
        return builder.load(_slot(builder, table, word, context.get_value_type(kind)))
    if isinstance(kind, BundleType):
        return fixed(0, _WORD.as_pointer())
    array = context.make_array(kind)(context, builder)
    shape = [fixed(1 + axis, _WORD) for axis in range(kind.ndim)]
    strides = [builder.mul(length, _WORD(8)) for length in shape[1:]] + [_WORD(8)]
    populate_array(array, fixed(0, array.data.type), shape, strides, _WORD(8), meminfo=None)
    return array._getvalue()


@lower_setattr_generic(BundleType)
def _set(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    kind, word = signature.args[0].fields[name]
    if not isinstance(kind, types.Number):
        raise TypeError(f"a kernel cannot replace {name}")
    value = context.cast(builder, arguments[1], signature.args[1], kind)
    builder.store(value, _slot(builder, arguments[0], word, value.type))
