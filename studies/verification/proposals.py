"""Remedies for a pier that fails: another fill height, or an isolation bearing."""

import itertools
import math

from ...column import OptimalFill, Pier
from ...conventions.check import Check
from ...conventions.units import GRAVITY
from .assess import assess
from .motions import NO_MOTIONS
from .result import VerificationResult, severity

# The bearings tried: strength at zero displacement over the weight, and the period on the second slope alone.
_STRENGTHS = (0.08, 0.12, 0.16, 0.2, 0.25, 0.3, 0.4)
_PERIODS_S = (1.5, 2.0, 2.5, 3.0, 4.0)
# First stiffness over second, as is usual for lead-rubber bearings.
_STIFFNESS_RATIO = 6.5

Proposal = tuple[VerificationResult | None, str]


def propose_fill(failed: VerificationResult, optimum: OptimalFill) -> Proposal:
    """The pier with its optimal fill, if that passes every check, and a sentence that says what was found."""
    height = min(10.0 * math.ceil(optimum.fill_height_mm / 10), failed.pier.height_mm)
    if abs(height - failed.structure.parameters.fill_height_mm) < 10:
        return None, "No other fill height gives a usefully larger δu."
    trial = assess(optimum.pier.replace({"fill.height_mm": height}), failed.motions)
    fill = trial.pier.fill
    change = (
        f"Fill of {fill.strength_MPa:g} MPa to {height:g} mm"
        if fill and height
        else "Leaving the pier hollow"
    )
    if trial.passed:
        return trial, f"Proposal: {change} passes every check."
    return None, f"{change} is optimal, but does not pass: {trial.governing.name}."


def propose_bearing(failed: VerificationResult) -> Proposal:
    """Of the bearings that pass Level 2b, one that passes everything else too if any does, with the most margin."""
    limit = failed.pier.verification.bearing_displacement_mm
    sizes = itertools.product(_STRENGTHS, _PERIODS_S)
    estimated = [assess(_on_bearing(failed.pier, strength, period), NO_MOTIONS) for strength, period in sizes]
    best: VerificationResult | None = None
    for static in sorted(estimated, key=_static_ratio):
        # The checks that need no time history rule many bearings out.
        if best and best.passed and _static_ratio(static) > _ratios(best)[0]:
            break
        if all(check.passed for check in _capacity_checks(static)):
            trial = assess(static.pier, failed.motions)
            # Not only the mean: no single motion may take a proposed bearing beyond its limit.
            runs = [run for each in trial.shakings for run in each.responses]
            fits = all((run.peak_bearing_displacement_mm or 0.0) <= limit for run in runs)
            if fits and all(check.passed for check in trial.level2b):
                best = min(best or trial, trial, key=lambda each: (not each.passed, _ratios(each)))
    if best is None or (bearing := best.pier.bearing) is None:
        return (
            None,
            f"None of the {len(_STRENGTHS) * len(_PERIODS_S)} bearings tried passes Level 2b within {limit:g} mm.",
        )
    change = (
        f"A bearing with yield force {bearing.yield_force_kN:g} kN and stiffnesses {bearing.stiffness_kN_per_mm:g} and "
        f"{bearing.post_yield_stiffness_kN_per_mm:g} kN/mm, moving at most {limit:g} mm,"
    )
    if best.passed:
        return best, f"Proposal: {change} passes every check."
    return best, f"Proposal: {change} passes Level 2b, but not {best.governing.name}."


def _ratios(trial: VerificationResult) -> list[float]:
    """Those of Level 2, largest first."""
    return sorted(map(severity, (*trial.level2a, *trial.level2b)), reverse=True)


def _capacity_checks(trial: VerificationResult) -> list[Check]:
    return [check for check in trial.level2b if "horizontal capacity" in check.name]


def _static_ratio(trial: VerificationResult) -> float:
    return max(map(severity, (*trial.level2a, *_capacity_checks(trial))))


def _on_bearing(pier: Pier, strength: float, period: float) -> Pier:
    weight = pier.superstructure_weight_kN
    second = weight / GRAVITY * (2 * math.pi / period) ** 2
    sizes = {
        "yield_force_kN": strength * weight * _STIFFNESS_RATIO / (_STIFFNESS_RATIO - 1),
        "stiffness_kN_per_mm": _STIFFNESS_RATIO * second,
        "post_yield_stiffness_kN_per_mm": second,
    }
    return pier.replace({"bearing": {key: float(f"{size:.3g}") for key, size in sizes.items()}})
