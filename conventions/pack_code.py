"""Teaching numba the types and functions of ``packs``, and ``structs.overlay``.

A pack is LLVM's vector of eight doubles, which LLVM splits to suit the processor's own registers.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core.datamodel import models
from numba.core.typeconv import Conversion
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_global

from . import packs
from .packs import LANES
from .structs import overlay

_DOUBLES = ir.VectorType(ir.DoubleType(), LANES)
_INTEGERS = ir.VectorType(ir.IntType(64), LANES)
_INDICES = ir.VectorType(ir.IntType(32), LANES)


class _PackType(types.Type):  # type: ignore[misc]
    def can_convert_from(self, context: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.Float) else None


class _MaskType(types.Type):  # type: ignore[misc]
    """A truth value for each lane."""


class _RowsType(types.Type):  # type: ignore[misc]
    """The address of several packs in a row."""


class _OverlayType(types.Type):  # type: ignore[misc]
    """The address of a struct."""

    def __init__(self, record: Any) -> None:
        self.record = record
        super().__init__(f"overlay{record._code}")


PACK, MASK, ROWS = _PackType("pack"), _MaskType("mask"), _RowsType("rows")

for _kind, _held_as in (
    (_PackType, _DOUBLES),
    (_MaskType, ir.VectorType(ir.IntType(1), LANES)),
    (_RowsType, _DOUBLES.as_pointer()),
    (_OverlayType, ir.IntType(8).as_pointer()),
):
    extending.register_model(_kind)(
        lambda manager, kind, held=_held_as: models.PrimitiveModel(manager, kind, held)
    )


def _shuffle(builder: Any, first: Any, second: Any, lanes: list[int]) -> Any:
    return builder.shuffle_vector(first, second, ir.Constant(_INDICES, lanes))


def _lane(builder: Any, pack: Any, lane: int) -> Any:
    return builder.extract_element(pack, ir.IntType(32)(lane))


@extending.lower_cast(types.Float, _PackType)  # type: ignore[untyped-decorator]
def _spread(context: Any, builder: Any, source: Any, target: Any, value: Any) -> Any:
    value = context.cast(builder, value, source, types.float64)
    first = builder.insert_element(ir.Constant(_DOUBLES, ir.Undefined), value, ir.IntType(32)(0))
    return _shuffle(builder, first, first, [0] * LANES)


def _declare(function: Any, signature_of: Callable[..., Any], literal: bool = False) -> None:
    """``signature_of`` takes the types of the arguments, and returns ``None`` if they do not fit."""
    members = {"generic": lambda self, kinds, keywords: signature_of(*kinds), "prefer_literal": literal}
    infer_global(function)(type("PackTemplate", (AbstractTemplate,), members))


def _define(function: Any, signature: Any, emit: Callable[..., Any]) -> None:
    """``emit`` takes the builder and the arguments. Floats are spread if any argument is a pack or a mask."""

    def signature_of(*kinds: Any) -> Any:
        fits = len(kinds) == len(signature.args) and all(
            kind == wanted
            or (wanted == PACK and isinstance(kind, types.Float))
            or (wanted == types.intp and isinstance(kind, types.Integer))
            for kind, wanted in zip(kinds, signature.args, strict=True)
        )
        ours = function is packs.spread or any(kind in (PACK, MASK, ROWS) for kind in kinds)
        return signature if fits and ours else None

    _declare(function, signature_of)
    extending.lower_builtin(function, *signature.args)(
        lambda context, builder, _, values: emit(builder, *values) or context.get_dummy_value()
    )


def _choose(comparison: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(comparison, a, b), a, b)


def _reduce(combine: Callable[..., Any]) -> Callable[..., Any]:
    def emit(builder: Any, pack: Any) -> Any:
        for half in (4, 2, 1):
            pack = combine(builder, pack, _shuffle(builder, pack, pack, [n ^ half for n in range(LANES)]))
        return _lane(builder, pack, 0)

    return emit


def _magnitude(builder: Any, pack: Any) -> Any:
    kind = ir.FunctionType(_DOUBLES, [_DOUBLES])
    return builder.call(builder.module.declare_intrinsic(f"llvm.fabs.v{LANES}f64", (), kind), [pack])


def _any(builder: Any, mask: Any) -> Any:
    return builder.icmp_unsigned("!=", builder.bitcast(mask, ir.IntType(LANES)), ir.IntType(LANES)(0))


def _binary_parts(builder: Any, pack: Any) -> Any:
    def each(number: int) -> Any:
        return ir.Constant(_INTEGERS, [number] * LANES)

    bits = builder.bitcast(pack, _INTEGERS)
    mantissa = builder.or_(builder.and_(bits, each(2**52 - 1)), each(1022 << 52))
    exponent = builder.trunc(builder.sub(builder.lshr(bits, each(52)), each(1022)), _INDICES)
    both = ir.Constant(ir.ArrayType(_DOUBLES, 2), ir.Undefined)
    both = builder.insert_value(both, builder.bitcast(mantissa, _DOUBLES), 0)
    return builder.insert_value(both, builder.sitofp(exponent, _DOUBLES), 1)


def _set_row(builder: Any, rows: Any, row: Any, pack: Any) -> None:
    builder.store(pack, builder.gep(rows, [row]), align=8)


for _name, _instruction in (("add", "fadd"), ("sub", "fsub"), ("mul", "fmul"), ("truediv", "fdiv")):
    for _prefix in ("", "i"):
        _define(getattr(operator, _prefix + _name), PACK(PACK, PACK), getattr(ir.IRBuilder, _instruction))
for _name, _sign in (("lt", "<"), ("le", "<="), ("gt", ">"), ("ge", ">="), ("ne", "!=")):
    _define(getattr(operator, _name), MASK(PACK, PACK), lambda b, x, y, s=_sign: b.fcmp_ordered(s, x, y))
_define(operator.neg, PACK(PACK), ir.IRBuilder.fneg)
_define(operator.and_, MASK(MASK, MASK), ir.IRBuilder.and_)
_define(operator.or_, MASK(MASK, MASK), ir.IRBuilder.or_)
_define(operator.getitem, PACK(ROWS, types.intp), lambda b, rows, row: b.load(b.gep(rows, [row]), align=8))
_define(operator.setitem, types.none(ROWS, types.intp, PACK), _set_row)
_define(abs, PACK(PACK), _magnitude)
_define(packs.spread, PACK(PACK), lambda builder, pack: pack)
_define(packs.where, PACK(MASK, PACK, PACK), ir.IRBuilder.select)
_define(packs.larger, PACK(PACK, PACK), _choose(">"))
_define(packs.smaller, PACK(PACK, PACK), _choose("<"))
_define(packs.anywhere, types.boolean(MASK), _any)
_define(packs.total, types.float64(PACK), _reduce(ir.IRBuilder.fadd))
_define(packs.largest, types.float64(PACK), _reduce(_choose(">")))
_define(packs.last, types.float64(PACK), lambda builder, pack: _lane(builder, pack, LANES - 1))
_define(packs.binary_parts, types.UniTuple(PACK, 2)(PACK), _binary_parts)

_declare(
    packs.shifted,
    lambda pack, places, below: (
        PACK(PACK, places, PACK) if isinstance(places, types.IntegerLiteral) else None
    ),
    literal=True,
)
_declare(overlay, lambda layout, array, index: _OverlayType(layout.dtype)(layout, array, types.intp))


@extending.lower_builtin(packs.shifted, PACK, types.IntegerLiteral, PACK)  # type: ignore[untyped-decorator]
def _shifted(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    start = LANES - signature.args[1].literal_value
    return _shuffle(builder, values[2], values[0], list(range(start, start + LANES)))


@extending.lower_builtin(overlay, types.DType, types.Array, types.intp)  # type: ignore[untyped-decorator]
def _overlay(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    array = context.make_array(signature.args[1])(context, builder, values[1])
    return builder.bitcast(builder.gep(array.data, [values[2]]), ir.IntType(8).as_pointer())


def _field_type(owner: Any, name: str) -> Any:
    kind = owner.record.typeof(name)
    return (PACK if kind.ndim == 1 else ROWS) if isinstance(kind, types.NestedArray) else kind


def _address(context: Any, builder: Any, owner: Any, struct: Any, name: str) -> Any:
    kind = _field_type(owner, name)
    held = _DOUBLES if kind == ROWS else context.get_value_type(kind)
    return builder.bitcast(
        builder.gep(struct, [ir.IntType(64)(owner.record.offset(name))]), held.as_pointer()
    )


@extending.infer_getattr
class _Fields(AttributeTemplate):  # type: ignore[misc]
    key = _OverlayType

    def generic_resolve(self, owner: Any, name: str) -> Any:
        return _field_type(owner, name) if name in owner.record.fields else None


@extending.lower_getattr_generic(_OverlayType)  # type: ignore[untyped-decorator]
def _get_field(context: Any, builder: Any, owner: Any, struct: Any, name: str) -> Any:
    address = _address(context, builder, owner, struct, name)
    return address if _field_type(owner, name) == ROWS else builder.load(address, align=8)


@extending.lower_setattr_generic(_OverlayType)  # type: ignore[untyped-decorator]
def _set_field(context: Any, builder: Any, signature: Any, values: Any, name: str) -> None:
    owner, given = signature.args
    value = context.cast(builder, values[1], given, _field_type(owner, name))
    builder.store(value, _address(context, builder, owner, values[0], name), align=8)
