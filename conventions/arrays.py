"""Arrays that results hand out."""

import numpy as np
from numpy.typing import ArrayLike

from .errors import InputError
from .units import FloatArray


def frozen(values: FloatArray) -> FloatArray:
    """The same array, made read-only."""
    values.setflags(write=False)
    return values


def finite_series(values: ArrayLike, name: str) -> FloatArray:
    """A copy of a user's list of numbers, which must be one-dimensional, finite and not empty."""
    try:
        series = np.array(values, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a list of numbers") from None
    if series.ndim != 1 or series.size == 0 or not np.isfinite(series).all():
        raise InputError(f"{name} must be a list of one or more finite numbers")
    return series
