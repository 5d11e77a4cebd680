"""The type of a Bundle's arrays in kernels: indexed without the test for a negative index."""

from __future__ import annotations

import operator
from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model


class ForwardArray(types.Array):
    def __init__(self, dtype: types.Type, ndim: int) -> None:
        super().__init__(dtype, ndim, "C", name=f"forward({dtype}, {ndim}d)")


register_model(ForwardArray)(models.ArrayModel)


def _element(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    kind, index = signature.args[:2]
    if isinstance(index, types.Integer):
        given = [(arguments[1], index)]
    else:
        given = list(zip(cgutils.unpack_tuple(builder, arguments[1]), index, strict=True))
    if len(given) != kind.ndim:
        raise TypeError("give one number for each axis")
    indices = [context.cast(builder, value, its, types.intp) for value, its in given]
    array = context.make_array(kind)(context, builder, arguments[0])
    checked = context.enable_boundscheck
    return cgutils.get_item_pointer(context, builder, kind, array, indices, False, checked)


@lower_builtin(operator.getitem, ForwardArray, types.Integer)
@lower_builtin(operator.getitem, ForwardArray, types.BaseTuple)
def _get(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.load(_element(context, builder, signature, arguments))


@lower_builtin(operator.setitem, ForwardArray, types.Integer, types.Any)
@lower_builtin(operator.setitem, ForwardArray, types.BaseTuple, types.Any)
def _set(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
    value = context.cast(builder, arguments[2], signature.args[2], signature.args[0].dtype)
    builder.store(value, _element(context, builder, signature, arguments))
