"""Packs: eight floats that compiled code treats as one number, so that each operation is a vector instruction.

Arithmetic, ``abs`` and comparisons work on packs, and a float counts as a pack of equal lanes. A comparison
gives a mask. The bodies here say what each function means, and run when compilation is switched off;
``pack_code`` generates their machine code.
"""

from typing import Any, TypeAlias

import numpy as np

LANES = 8
Pack: TypeAlias = Any
Mask: TypeAlias = Any


def spread(value: float) -> Pack:
    return np.full(LANES, value)


def where(mask: Mask, chosen: Pack, otherwise: Pack) -> Pack:
    return np.where(mask, chosen, otherwise)


def larger(first: Pack, second: Pack) -> Pack:
    return np.where(first > second, first, second)


def smaller(first: Pack, second: Pack) -> Pack:
    return np.where(first < second, first, second)


def anywhere(mask: Mask) -> bool:
    return bool(mask.any())


def total(pack: Pack) -> float:
    return float(pack.sum())


def largest(pack: Pack) -> float:
    return float(pack.max())


def last(pack: Pack) -> float:
    return float(pack[-1])


def shifted(pack: Pack, places: int, below: Pack) -> Pack:
    """Move the lanes up by a constant number of places, and let in the top lanes of ``below``."""
    return np.concatenate((np.broadcast_to(below, LANES)[-places:], pack[:-places]))


def binary_parts(pack: Pack) -> tuple[Pack, Pack]:
    """m from 1/2 up to 1, and a whole n, such that a positive number is m·2ⁿ."""
    mantissa, exponent = np.frexp(pack)
    return mantissa, exponent.astype(float)
