"""The result of one design check."""

import math
from dataclasses import dataclass
from typing import Any, Literal


@dataclass(frozen=True)
class Check:
    """A demand set against a capacity, in one unit.

    ``None`` stands for a value that the method or the analysis could not supply. Such a check never passes.
    ``substitution`` repeats ``formula`` with its numbers.
    """

    name: str
    demand: float | None
    capacity: float | None
    unit: str = ""
    formula: str = ""
    substitution: str = ""
    note: str = ""

    @property
    def ratio(self) -> float | None:
        """Demand over capacity: infinite where no capacity is left, ``None`` where either is unknown."""
        if self.demand is None or self.capacity is None:
            return None
        if math.isnan(self.demand) or math.isnan(self.capacity):
            return None
        return self.demand / self.capacity if self.capacity > 0 else math.inf

    @property
    def passed(self) -> bool:
        return self.ratio is not None and bool(self.ratio <= 1.0)

    @property
    def status(self) -> Literal["passed", "failed", "not covered"]:
        if self.ratio is None:
            return "not covered"
        return "passed" if self.passed else "failed"

    def summary(self) -> dict[str, Any]:
        """The check as plain values, ready for JSON."""
        return {
            "name": self.name,
            "demand": self.demand,
            "capacity": self.capacity,
            "ratio": self.ratio,
            "passed": self.passed,
            "status": self.status,
            "unit": self.unit,
            "formula": self.formula,
            "substitution": self.substitution,
            "note": self.note,
        }
