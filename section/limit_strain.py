"""The limit strains of steel that stand for local buckling, and the lengths over which they are averaged."""

import math
from typing import Literal, NamedTuple

from ..conventions.errors import InputError
from ..material.steel import Steel
from .box import Box
from .shapes import Section
from .slenderness import (
    flange_slenderness,
    rib_rigidity_ratio,
    rib_slenderness,
    stiffened_slenderness,
    tube_slenderness,
)
from .tube import Tube

Formula = Literal["usami", "ge-2004", "unstiffened-plate", "jra-2002"]

# No formula is trusted beyond this many yield strains.
CAP = 20.0


class Limit(NamedTuple):
    """εu/εy, and each way in which the section lies outside the formula's range."""

    ductility: float
    outside: tuple[str, ...] = ()


def _hyperbola(scale: float, excess: float, power: float, floor: float) -> float:
    return min(scale / math.pow(excess, power) + floor, CAP) if excess > 0 else CAP


def _outside(symbol: str, value: float, low: float, high: float) -> tuple[str, ...]:
    if low <= value <= high * (1 + 1e-9):
        return ()
    return (f"{symbol} = {value:.3g} is {f'below {low:g}' if value < low else f'above {high:g}'}",)


def usami(box: Box, steel: Steel) -> Limit:
    """εu/εy = 0.145/(λs − 0.2)^1.11 + 1.19, for a stiffened flange with Rf ≤ 0.5."""
    ductility = _hyperbola(0.145, rib_slenderness(box, steel) - 0.2, 1.11, 1.19)
    return Limit(ductility, _outside("Rf", flange_slenderness(box, steel), 0.0, 0.5))


def ge_box(box: Box, steel: Steel, p: float) -> Limit:
    """Ge, Kono and Usami (2004): εu/εy = 0.7/((Rf·λs^0.18 − 0.18)^1.3·(1 + p)^2.2) + 3.2/(1 + p)."""
    Rf = flange_slenderness(box, steel)
    excess = Rf * math.pow(rib_slenderness(box, steel), 0.18) - 0.18
    outside = _outside("Rf", Rf, 0.2, 0.7) + _outside("γ/γ*", rib_rigidity_ratio(box), 1.0, math.inf)
    return Limit(_hyperbola(0.7 / math.pow(1 + p, 2.2), excess, 1.3, 3.2 / (1 + p)), outside)


def ge_tube(tube: Tube, steel: Steel, p: float) -> Limit:
    """Ge, Kono and Usami (2004): εu/εy = 0.14(1.1 − p)^1.8/(Rt − 0.03)^1.4 + 3/(1 + p)^0.7."""
    Rt = tube_slenderness(tube, steel)
    ductility = _hyperbola(0.14 * math.pow(1.1 - p, 1.8), Rt - 0.03, 1.4, 3 / math.pow(1 + p, 0.7))
    return Limit(ductility, _outside("Rt", Rt, 0.03, 0.5))


def unstiffened_plate(box: Box, steel: Steel) -> Limit:
    """εu/εy = 0.07/(Rf − 0.2)^2.53 + 1.85, for a plate in compression."""
    return Limit(_hyperbola(0.07, flange_slenderness(box, steel) - 0.2, 2.53, 1.85))


def jra_2002(section: Section, steel: Steel, p: float, filled: bool) -> Limit:
    """Road bridge specifications, 2002: 20 − 25·RF or 20 − 140·Rt if hollow, and 7 or 5 if filled."""
    if isinstance(section, Box):
        ductility = 7.0 if filled else 20 - 25 * stiffened_slenderness(section, steel)
    else:
        ductility = 5.0 if filled else 20 - 140 * tube_slenderness(section, steel)
    if ductility < 1:
        raise InputError(
            'limits.steel_formula: "jra-2002" gives so slender a section less than its yield strain'
        )
    return Limit(ductility, _outside("P/Py", p, 0.0, 0.2))


def default_formula(section: Section) -> Formula:
    if isinstance(section, Tube):
        return "ge-2004"
    return "usami" if section.flange_ribs else "unstiffened-plate"


def steel_limit(formula: Formula, section: Section, steel: Steel, p: float) -> Limit:
    """The limit of a hollow section by the named formula, under the axial ratio ``p``."""
    if formula == "jra-2002":
        return jra_2002(section, steel, p, filled=False)
    if isinstance(section, Tube):
        if formula == "ge-2004":
            return ge_tube(section, steel, p)
    elif not section.flange_ribs:
        if formula == "unstiffened-plate":
            return unstiffened_plate(section, steel)
    elif formula != "unstiffened-plate":
        return usami(section, steel) if formula == "usami" else ge_box(section, steel, p)
    raise InputError(
        f'limits.steel_formula: "{formula}" does not apply to this section; "{default_formula(section)}" does'
    )


def failure_length(section: Section, steel: Steel) -> float:
    """The length of the local buckle in a hollow section, which diaphragms may shorten."""
    if isinstance(section, Box):
        length = 0.7 * section.web_spacing_mm
    else:
        Rt = tube_slenderness(section, steel)
        if Rt >= 0.9:
            raise InputError(
                f"section.thickness_mm: the tube is too thin for any limit strain (Rt = {Rt:.2f})"
            )
        length = 1.2 * (math.pow(Rt, -0.08) - 1) * section.diameter_mm
    return min(length, section.diaphragm_spacing_mm or math.inf)
