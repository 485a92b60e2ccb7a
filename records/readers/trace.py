"""What a reader finds in a file, and the checks that all readers share."""

import math
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ...conventions.errors import InputError
from ...conventions.units import FloatArray
from ...files.cells import BLANKS, number, split
from ..record import MAX_POINTS, check_points
from ..units import other_quantity, units_in

NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?"


@dataclass(frozen=True, eq=False)
class Trace:
    """One component, still in the file's unit.

    ``unit`` and ``dt`` are ``None`` unless the file declares them; ``doubt`` then says why the unit is not
    known. ``peak`` is the header's own figure, and ``refusal`` says why the component cannot be used.
    """

    values: FloatArray
    dt: float | None
    unit: str | None
    component: str = ""
    description: str = ""
    peak: float | None = None
    doubt: str = "the file names no unit"
    refusal: str = ""
    steps: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def header_number(text: str, label: str) -> float:
    value = number(text.strip())
    if value is None or not math.isfinite(value):
        raise InputError(f"the header's {label} should be a number, but is {text.strip()[:40]!r}")
    return value


def header_count(value: float) -> int:
    count = round(min(value, 1e15)) if value > 0 else 0
    check_points(count, "by its header")
    return count


def step_of_rate(hertz: float) -> float:
    if hertz <= 0:
        raise InputError(f"the header gives a sampling rate of {hertz:g} Hz")
    return 1 / hertz


def header_unit(text: str) -> str | None:
    """The one unit of acceleration that a header field names. Velocity and displacement are refused."""
    if quantity := other_quantity(text):
        raise InputError(not_acceleration(quantity))
    units = units_in(text)
    return units[0] if len(units) == 1 else None


def not_acceleration(quantity: str) -> str:
    return f"holds {quantity}, not acceleration"


def samples(rows: Iterable[Sequence[str]], first_line: int, expected: int) -> FloatArray:
    """Exactly ``expected`` numbers, from rows of cells that begin on line ``first_line``."""
    values = array("d")
    for line, cells in enumerate(rows, start=first_line):
        for cell in cells:
            value = number(cell)
            if value is None or not math.isfinite(value):
                raise InputError(
                    f"line {line}: {cell[:40]!r} is not a finite number "
                    f"(expected {expected} samples, found {len(values)} before it)"
                )
            values.append(value)
        if len(values) > MAX_POINTS:
            raise InputError(f"expected {expected} samples, found more than the limit of {MAX_POINTS:,}")
    check_count(expected, len(values))
    return np.array(values)


def free_samples(lines: Sequence[str], start: int, expected: int) -> FloatArray:
    """As :func:`samples`, for numbers separated by blanks from index ``start`` to the end of the file."""
    return samples((split(line, BLANKS) for line in lines[start:]), start + 1, expected)


def check_count(expected: int, found: int) -> None:
    if found != expected:
        cause = "the file is cut short" if found < expected else "the file holds more than its header says"
        raise InputError(f"{cause}: expected {expected} samples, found {found}")
