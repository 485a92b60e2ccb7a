"""The buckling parameters of plates, ribs and tubes, as Usami and co-workers define them."""

import math

from ..material.concrete import Casing
from ..material.steel import Steel
from .box import Box, rib_size
from .shapes import Section
from .tube import Tube


def plate_slenderness(width: float, thickness: float, coefficient: float, steel: Steel) -> float:
    """R = (b/t)·√(σy/E · 12(1 − ν²)/(π²k)), for the buckling coefficient k."""
    return (
        width
        / (thickness * math.pi)
        * math.sqrt(steel.yield_strain * 12 * (1 - steel.poisson**2) / coefficient)
    )


def flange_slenderness(box: Box, steel: Steel) -> float:
    """Rf: that of the flange panels between ribs, with k = 4n² for n panels."""
    return plate_slenderness(
        box.web_spacing_mm, box.flange_thickness_mm, 4 * (box.flange_ribs + 1) ** 2, steel
    )


def web_slenderness(box: Box, steel: Steel) -> float:
    """That of a web: the better of the whole plate in bending (k = 23.9) and its panels in compression."""
    return plate_slenderness(
        box.web_depth_mm, box.web_thickness_mm, max(23.9, 4 * (box.web_ribs + 1) ** 2), steel
    )


def tube_slenderness(tube: Tube, steel: Steel) -> float:
    """Rt = (R/t)·(σy/E)·√(3(1 − ν²)), with R to the middle of the wall."""
    radius = (tube.diameter_mm - tube.thickness_mm) / 2
    return radius / tube.thickness_mm * steel.yield_strain * math.sqrt(3 * (1 - steel.poisson**2))


def panel_strength(Rf: float) -> float:
    """Q: the strength of a flange panel over its squash load."""
    beta = 1.33 * Rf + 0.868
    return min((beta - math.sqrt(beta**2 - 4 * Rf)) / (2 * Rf), 1.0)


def rib_slenderness(box: Box, steel: Steel) -> float:
    """λs = (a/rs)/π · √(σy/E)/√Q, for one flange rib with its strip of flange, between diaphragms."""
    height, thickness = rib_size(box)
    t = box.flange_thickness_mm
    strip, rib = box.web_spacing_mm / (box.flange_ribs + 1) * t, height * thickness
    inertia = (strip * t**2 + rib * height**2) / 12 + strip * rib / (strip + rib) * ((t + height) / 2) ** 2
    ratio = (box.diaphragm_spacing_mm or math.inf) / math.sqrt(inertia / (strip + rib))
    return ratio / math.pi * math.sqrt(steel.yield_strain / panel_strength(flange_slenderness(box, steel)))


def _stiffening(box: Box) -> tuple[int, float, float, float, bool]:
    """n, α = a/b, δ, γ, and whether the diaphragms are close enough to shorten the buckle."""
    height, thickness = rib_size(box)
    b, t, n = box.web_spacing_mm, box.flange_thickness_mm, box.flange_ribs + 1
    alpha = (box.diaphragm_spacing_mm or math.inf) / b
    gamma = (thickness * height**3 / 3) / (b * t**3 / 11)
    return n, alpha, height * thickness / (b * t), gamma, alpha**4 <= 1 + n * gamma


def rib_rigidity_ratio(box: Box) -> float:
    """γ/γ*: the rigidity of a flange rib over the optimum. Infinite where diaphragms alone would suffice."""
    n, alpha, delta, gamma, short = _stiffening(box)
    if short:
        optimum = 4 * alpha**2 * n * (1 + n * delta) - (alpha**2 + 1) ** 2 / n
    else:
        optimum = ((2 * n**2 * (1 + n * delta) - 1) ** 2 - 1) / n
    return gamma / optimum if optimum > 0 else math.inf


def stiffened_slenderness(box: Box, steel: Steel) -> float:
    """RF: that of the whole flange with its ribs. Without ribs it is Rf."""
    if not box.flange_ribs:
        return flange_slenderness(box, steel)
    n, alpha, delta, gamma, short = _stiffening(box)
    rigid = ((1 + alpha**2) ** 2 + n * gamma) / alpha**2 if short else 2 * (1 + math.sqrt(1 + n * gamma))
    return plate_slenderness(box.web_spacing_mm, box.flange_thickness_mm, rigid / (1 + n * delta), steel)


def casing(section: Section, steel: Steel) -> Casing:
    """The section as the confined concrete laws see it. A box counts as square, with its longer side."""
    fy = steel.yield_stress_MPa
    if isinstance(section, Tube):
        return Casing(True, section.diameter_mm, section.thickness_mm, fy, tube_slenderness(section, steel))
    flange = (section.web_spacing_mm + section.web_thickness_mm, section.flange_thickness_mm)
    side, thickness = max(flange, (section.outer_depth_mm, section.web_thickness_mm))
    return Casing(False, side, thickness, fy, flange_slenderness(section, steel))
