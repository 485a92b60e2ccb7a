"""The result of a verification."""

import math
from dataclasses import asdict, dataclass
from typing import Any

from ...column import OptimalFill, Pier
from ...conventions.check import Check
from ...conventions.units import METRE
from .estimates import Estimate
from .motions import MotionSet
from .residual import Rank, damage_rank
from .shaking import RESIDUAL, Shaking
from .spectra import DesignSpectrum
from .structure import Structure
from .unverified import Constant


@dataclass(frozen=True)
class VerificationResult:
    """The checks of one pier, and everything they were worked from.

    ``given`` is the pier as it was handed in.
    ``spectra`` are those of Level 1, Type I and Type II. ``advice`` holds rules that do not enter the verdict.
    A proposal is the whole verification of an altered pier under the same motions; it never changes ``passed``.
    """

    given: Pier
    structure: Structure
    spectra: tuple[DesignSpectrum, DesignSpectrum, DesignSpectrum]
    motions: MotionSet
    kh: float
    estimates: tuple[Estimate, ...]
    shakings: tuple[Shaking, ...]
    level1: tuple[Check, ...]
    level2a: tuple[Check, ...]
    level2b: tuple[Check, ...]
    detailing: tuple[Check, ...]
    advice: tuple[Check, ...]
    reminders: tuple[str, ...]
    unverified: tuple[Constant, ...]
    warnings: tuple[str, ...]
    optimal_fill: OptimalFill | None = None
    fill_proposal: "VerificationResult | None" = None
    bearing_proposal: "VerificationResult | None" = None
    remedies: tuple[str, ...] = ()

    @property
    def pier(self) -> Pier:
        """The pier as verified, with its fill height as a number."""
        return self.structure.pier

    @property
    def checks(self) -> tuple[Check, ...]:
        return (*self.level1, *self.level2a, *self.level2b, *self.detailing)

    @property
    def converged(self) -> bool:
        return all(each.status != "not-converged" for each in self.shakings)

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def governing(self) -> Check:
        """The check with the largest ratio. One that could not be made comes before all others."""
        return max(self.checks, key=severity)

    @property
    def damage_rank(self) -> Rank | None:
        """After the Level 2b earthquake. ``None`` if a time history did not converge."""
        residuals = [
            check.demand for check in self.level2b if RESIDUAL in check.name and check.demand is not None
        ]
        return damage_rank(max(residuals), self.pier.height_mm, self.pier.verification) if residuals else None

    @property
    def bearing_moment_kNm(self) -> float | None:
        """P times the largest bearing displacement at Level 2: a moment that the model does not pass to the pier."""
        if self.pier.bearing is None:
            return None
        runs = [run.peak_bearing_displacement_mm for each in self.shakings for run in each.responses]
        estimated = [
            each.demand.bearing_displacement_mm
            for each in self.estimates
            if each.earthquake == "type1" or not runs
        ]
        return self.pier.axial_force_kN * max(stretch or 0.0 for stretch in runs + estimated) / METRE

    @property
    def verdict(self) -> str:
        if not self.converged:
            return "NOT VERIFIED: a time history did not converge, which says nothing about the pier."
        total, failed = len(self.checks), sum(not check.passed for check in self.checks)
        outcome = (
            f"FAILED: {failed} of {total} checks not met" if failed else f"PASSED: all {total} checks met"
        )
        ratio = f"{severity(self.governing):.3f}".replace("inf", "∞")
        return f"{outcome}. Governing: {self.governing.name}, ratio {ratio}."

    def summary(self) -> dict[str, Any]:
        """Everything but the curves, ready for JSON."""
        structure, fill, site = self.structure, self.optimal_fill, self.spectra[2]
        return {
            "name": self.pier.name,
            "passed": self.passed,
            "converged": self.converged,
            "verdict": self.verdict,
            "governing": self.governing.name,
            "damage_rank": self.damage_rank,
            "checks": [check.summary() for check in self.checks],
            "advice": [check.summary() for check in self.advice],
            "site": {
                "edition": site.edition,
                "zone": site.zone,
                "ground": site.ground,
                "zone_factors": {each.earthquake: each.zone_factor for each in self.spectra},
            },
            "period_s": structure.period_s,
            "weight_kN": structure.weight_kN,
            "kh": self.kh,
            "fill_height_mm": structure.parameters.fill_height_mm,
            "optimal_fill_height_mm": fill and fill.fill_height_mm,
            "pushovers": [push.capacity.summary() | asdict(push.bilinear) for push in structure.pushes],
            "estimates": [estimate.summary() for estimate in self.estimates],
            "motions": {
                "source": self.motions.source,
                "matched": self.motions.matched,
                "description": self.motions.description,
            },
            "histories": [each.summary() for each in self.shakings],
            "bearing": self.pier.bearing and self.pier.bearing.to_dict(),
            "bearing_moment_kNm": self.bearing_moment_kNm,
            "fill_proposal": self.fill_proposal and self.fill_proposal.summary(),
            "bearing_proposal": self.bearing_proposal and self.bearing_proposal.summary(),
            "remedies": list(self.remedies),
            "reminders": list(self.reminders),
            "unverified": [asdict(constant) for constant in self.unverified],
            "warnings": list(self.warnings),
        }


def severity(check: Check) -> float:
    """The ratio of a check, taken as infinite where it is unknown."""
    return math.inf if check.ratio is None else check.ratio
