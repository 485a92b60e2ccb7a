"""The residual displacement of a pier on its own: after a known peak, a record or the design earthquake."""

import math
from dataclasses import dataclass
from typing import Any, Literal

from ...column import Pier
from ...conventions.check import Check
from ...conventions.errors import ConvergenceError, InputError
from ...records import Record
from .estimates import Residuals, estimates_for, residuals_after
from .shaking import RESIDUAL, shake
from .spectra import design_spectrum
from .static_checks import rank_note, residual_limit, residual_working
from .structure import structure_of


@dataclass(frozen=True)
class ResidualResult:
    """The residual displacement against its limit. ``source`` says where δmax came from."""

    pier: Pier
    source: Literal["given", "time history", "equal energy"]
    residuals: Residuals
    check: Check
    warnings: tuple[str, ...]

    def summary(self) -> dict[str, Any]:
        """The figures, ready for JSON."""
        return {
            "name": self.pier.name,
            "source": self.source,
            **self.residuals.summary(),
            "passed": self.check.passed,
            "checks": [self.check.summary()],
            "warnings": list(self.warnings),
        }


def residual_displacement(
    pier: Pier, peak_displacement_mm: float | None = None, record: Record | None = None
) -> ResidualResult:
    """δR after a known peak, or after a record, or else after the Type II design earthquake by equal energy.

    Under an eccentric load it is that of the worse direction. A time history that does not converge raises
    :class:`ConvergenceError`.
    """
    if peak_displacement_mm is not None and record is not None:
        raise InputError("give a peak displacement (--dmax) or a record, not both")
    structure = structure_of(pier)
    warnings = list(structure.warnings)
    source: Literal["given", "time history", "equal energy"]
    if record is not None:
        shaking = shake(structure, record)
        if shaking.residuals is None:
            raise ConvergenceError(f"the time history under {record.name} did not converge")
        source, found = "time history", [shaking.residuals]
        warnings += [warning for run in shaking.responses for warning in run.warnings]
    elif peak_displacement_mm is None:
        spectrum = design_spectrum("type2", pier.site)
        estimates = estimates_for(structure, spectrum)
        source, found = "equal energy", [each.residuals for each in estimates]
        warnings += [*spectrum.warnings, *(warning for each in estimates for warning in each.warnings)]
    elif 0 <= peak_displacement_mm <= pier.height_mm:
        source, found = (
            "given",
            [residuals_after(structure, push, peak_displacement_mm) for push in structure.pushes],
        )
    else:
        raise InputError(
            f"the peak displacement (--dmax) must be from 0 to the height, in mm (got {peak_displacement_mm:g})"
        )
    worst = max(found, key=lambda each: (each.governing_mm, each.ductility))
    du = min(push.bilinear.du_mm for push in structure.pushes)
    if du < worst.peak_displacement_mm < math.inf:
        warnings.append(f"δmax is beyond the ultimate displacement of {du:.4g} mm")
    warnings.append("the constants of both formulas and of the damage ranks are recalled and unverified")
    working = (f"|δR| ≤ {residual_limit(structure)}", "") if record else residual_working(structure, worst)
    check = Check(
        RESIDUAL, worst.governing_mm, structure.residual_limit_mm, "mm", *working, rank_note(worst.rank)
    )
    return ResidualResult(structure.pier, source, worst, check, tuple(dict.fromkeys(warnings)))
