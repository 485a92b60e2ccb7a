"""Concrete as a pier file describes it, and its confinement by a steel box or tube."""

import math
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from ..conventions.errors import InputError
from ..conventions.inputs import InputModel
from .layers import PARABOLA, SAKINO, SUSANTHA, Law

_SMALLEST_SIZE_FACTOR = 0.85


class Concrete(InputModel):
    """Fill concrete. Its cylinder strength is multiplied by ``strength_factor`` before any law uses it."""

    strength_MPa: Annotated[float, Field(strict=True, gt=0, le=200)]
    law: Literal["parabola", "susantha", "sakino"] = "parabola"
    strength_factor: Annotated[float, Field(strict=True, gt=0, le=1.5)] = 1.0
    peak_strain: Annotated[float, Field(strict=True, ge=0.001, le=0.01)] | None = None

    @property
    def design_strength_MPa(self) -> float:
        return self.strength_factor * self.strength_MPa


class Casing(NamedTuple):
    """The steel around the concrete. ``width`` is the outer size, and ``slenderness`` is Rf or Rt."""

    circular: bool
    width: float
    thickness: float
    fy: float
    slenderness: float


def concrete_law(concrete: Concrete, casing: Casing | None) -> Law:
    """The constants of the compiled law."""
    fc = concrete.design_strength_MPa
    if concrete.law == "parabola":
        peak = concrete.peak_strain or 0.002
        return Law(PARABOLA, 2 * fc / peak, fc, peak)
    if casing is None:
        raise InputError(f"the {concrete.law} law needs the section that confines the concrete")
    return (_susantha if concrete.law == "susantha" else _sakino)(fc, concrete.peak_strain, casing)


def concrete_warnings(concrete: Concrete, casing: Casing) -> list[str]:
    """Where a confined law is used outside its range, or has been limited."""
    if concrete.law == "parabola":
        return []
    warnings = [f"the constants of the {concrete.law} concrete law are second-hand and unverified"]
    symbol, largest = ("Rt", 0.125) if casing.circular else ("Rf", 0.85)
    if concrete.law == "susantha" and casing.slenderness > largest:
        warnings.append(f"{symbol} = {casing.slenderness:.3f} is above {largest}, the susantha law's range")
    if concrete.law == "susantha" and _pressure(concrete.design_strength_MPa, casing) < 0:
        warnings.append("the susantha law gives this section a negative confining pressure; zero is used")
    if concrete.law == "sakino" and _size_factor(casing) < _SMALLEST_SIZE_FACTOR:
        warnings.append(
            f"the sakino size factor, fitted to small specimens, would be {_size_factor(casing):.2f} here; "
            f"{_SMALLEST_SIZE_FACTOR} is used"
        )
    return warnings


def _modulus(fc: float) -> float:
    return 3320 * math.sqrt(fc) + 6900


def _pressure(fc: float, casing: Casing) -> float:
    """Susantha's greatest confining pressure."""
    if not casing.circular:
        return -6.5 * casing.slenderness * math.pow(fc, 1.46) / casing.fy + 0.12 * math.pow(fc, 1.03)
    q, s = casing.width / casing.thickness, fc / casing.fy
    base = 0.881e-6 * q**3 - 2.58e-4 * q**2 + 1.953e-2 * q + 0.4011
    poisson = 0.2312 + 0.3582 * base - 0.1524 * s + 4.843 * base * s - 9.169 * s**2
    return (poisson - 0.5) * 2 * casing.thickness * casing.fy / (casing.width - 2 * casing.thickness)


def _susantha(fc: float, peak_strain: float | None, casing: Casing) -> Law:
    """Susantha, Ge and Usami (2001)."""
    if casing.circular and casing.width > 150 * casing.thickness:
        raise InputError(
            "the susantha law cannot be used above diameter_mm/thickness_mm = 150, "
            "where its fitted confining pressure starts to rise again"
        )
    strength = fc + 4 * max(_pressure(fc, casing), 0.0)
    unconfined = peak_strain or 0.002 + 0.001 * min(max((fc - 28) / (82 - 28), 0.0), 1.0)
    peak = unconfined * (1 + 5 * (strength / fc - 1))
    f = casing.slenderness * fc / casing.fy
    if casing.circular:
        steepening = 10.0 if casing.fy > 336 else math.pow(max(casing.fy / 283, 1.0), 13.4)
        fall, end = max(1e5 * f - 600, 0.0) * steepening, 0.025
    else:
        fall = max(23_400 * f - 91.26, 0.0)
        end = 0.04 if f < 0.042 else 14.5 * f**2 - 2.4 * f + 0.116 if f < 0.073 else 0.018
    modulus = _modulus(fc)
    if modulus <= strength / peak:
        raise InputError(f"the susantha law has no rising branch at a strength of {fc:g} MPa")
    exponent = modulus / (modulus - strength / peak)
    return Law(SUSANTHA, modulus, strength, peak, -fall, end=max(end, peak), curve=exponent)


def _size_factor(casing: Casing) -> float:
    return 1.67 * math.pow(casing.width, -0.112)


def _sakino(fc: float, peak_strain: float | None, casing: Casing) -> Law:
    """Sakino, Nakahara, Morino and Nishiyama (2004)."""
    plain = max(_size_factor(casing), _SMALLEST_SIZE_FACTOR) * fc
    strength, peak = plain, peak_strain or 0.94e-3 * math.pow(plain, 0.25)
    t, core = casing.thickness, casing.width - 2 * casing.thickness
    if casing.circular:
        pressure = 0.38 * t * casing.fy / core
        effective = 4.1 * pressure / 23
        gain = 1 + 4.1 * pressure / plain
        strength *= gain
        peak *= 1 + 4.7 * (gain - 1) if gain <= 1.5 else 3.35 + 20 * (gain - 1.5)
    else:
        effective = 2 * t**2 * (casing.width - t) * casing.fy / core**3
    w = 1.5 - 0.0171 * plain + 2.39 * math.sqrt(effective)
    if w <= 0 or _modulus(plain) * peak / strength + w <= 1:
        raise InputError(f"the sakino law has no falling branch at a strength of {fc:g} MPa")
    return Law(SAKINO, _modulus(plain), strength, peak, curve=w)
