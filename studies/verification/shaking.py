"""The time histories of Level 2b, and the checks on them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from statistics import fmean
from typing import Any

from ...conventions.check import Check
from ...conventions.numbers import readable
from ...dynamics import Response, time_history
from ...dynamics.response import Status
from ...records import Record
from .estimates import Residuals, residuals_after
from .residual import damage_rank
from .static_checks import rank_note, residual_limit
from .structure import Push, Structure

_FEWEST_FOR_A_MEAN = 3
RESIDUAL = "residual displacement"


@dataclass(frozen=True)
class Shaking:
    """The pier under one motion, with that motion's own checks. ``residuals`` is ``None`` if not converged.

    Under an eccentric load the motion is run as it is and reversed, and each figure is the worse of the two.
    """

    record: Record
    responses: tuple[Response, ...]
    status: Status
    checks: tuple[Check, ...]
    residuals: Residuals | None

    def figures(self) -> dict[str, Any]:
        """One row of a table. What an unconverged run leaves unknown is ``None``."""
        residuals = self.residuals.summary() if self.residuals else {}
        demands = {check.name: check.demand for check in self.checks}
        return {
            "record": self.record.name,
            "status": self.status,
            "pga_gal": self.record.pga_gal,
            "Ds": demands.get("steel damage"),
            "Dc": demands.get("concrete damage"),
            "bearing_displacement_mm": demands.get("bearing displacement"),
            **{field.name: residuals.get(field.name) for field in fields(Residuals)},
        }

    def summary(self) -> dict[str, Any]:
        return self.figures() | {
            "provenance": self.record.provenance.summary(),
            "checks": [check.summary() for check in self.checks],
            "responses": [response.summary() for response in self.responses],
        }


def shake(structure: Structure, record: Record) -> Shaking:
    pier = structure.pier
    runs = tuple(time_history(pier, record.scaled(push.capacity.direction)) for push in structure.pushes)
    endings = {run.status for run in runs}
    status: Status = (
        "not-converged"
        if "not-converged" in endings
        else "collapsed"
        if "collapsed" in endings
        else "completed"
    )
    residual = max(math.inf if (left := run.residual_displacement_mm) is None else abs(left) for run in runs)
    peaks = [(push, max(_peak(run, push) for run in runs)) for push in structure.pushes]
    materials = {damage.material for damage in runs[0].damage}
    checks = [
        Check(f"peak displacement{push.suffix}", peak, push.bilinear.du_mm, "mm", "δmax ≤ δu")
        for push, peak in peaks
    ]
    if "steel" in materials:
        checks.append(Check("steel damage", max(run.Ds for run in runs), 1.0, "", "Ds ≤ 1"))
    if "concrete" in materials:
        checks.append(Check("concrete damage", max(run.Dc for run in runs), 1.0, "", "Dc ≤ 1"))
    checks.append(
        Check(RESIDUAL, residual, structure.residual_limit_mm, "mm", f"|δR| ≤ {residual_limit(structure)}")
    )
    if pier.bearing:
        stretch = max(run.peak_bearing_displacement_mm or 0.0 for run in runs)
        limit = pier.verification.bearing_displacement_mm
        checks.append(Check("bearing displacement", stretch, limit, "mm", "uB ≤ ua"))
    if status == "not-converged":
        return Shaking(record, runs, status, tuple(replace(check, demand=None) for check in checks), None)
    estimates = [residuals_after(structure, push, peak, residual) for push, peak in peaks]
    return Shaking(record, runs, status, tuple(checks), max(estimates, key=lambda each: each.ductility))


def judged_by_mean(structure: Structure, shakings: Sequence[Shaking]) -> bool:
    """A mean needs three motions, all of which the pier came through."""
    enough = len(shakings) >= _FEWEST_FOR_A_MEAN and all(each.status == "completed" for each in shakings)
    return enough and structure.pier.verification.judge == "mean"


def history_checks(structure: Structure, shakings: Sequence[Shaking]) -> list[Check]:
    """Each quantity over all the motions. One collapse fails the pier, and one unconverged run leaves it unknown."""
    checks = []
    if fallen := [each.record.name for each in shakings if each.status == "collapsed"]:
        note = f"the pier collapsed under {', '.join(fallen)}; the figures below are those reached by then"
        checks.append(Check("Level 2b: collapses", float(len(fallen)), 0.0, formula="n = 0", note=note))
    mean = judged_by_mean(structure, shakings)
    for alike in zip(*(each.checks for each in shakings), strict=True):
        check = replace(alike[0], name=f"Level 2b: {alike[0].name}")
        demands = [each.demand for each in alike if each.demand is not None]
        if len(demands) < len(alike):
            checks.append(replace(check, demand=None, note="a time history did not converge"))
            continue
        numbers = [readable(demand) for demand in demands]
        demand = fmean(demands) if mean else max(demands)
        working = f"({' + '.join(numbers)})/{len(numbers)}" if mean else f"max({', '.join(numbers)})"
        note = "mean of the time histories" if mean else "worst of the time histories"
        if alike[0].name == RESIDUAL:
            note += "; " + rank_note(
                damage_rank(demand, structure.pier.height_mm, structure.pier.verification)
            )
        checks.append(replace(check, demand=demand, substitution=working, note=note))
    return checks


def _peak(run: Response, push: Push) -> float:
    """How far a run went in the direction of a push, or in either where the two are alike."""
    if not push.suffix:
        return run.peak_displacement_mm
    return float((push.capacity.direction * run.displacement_mm).max())
