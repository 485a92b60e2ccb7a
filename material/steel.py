"""Steel as a pier file describes it."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..conventions.errors import InputError
from ..conventions.inputs import InputModel, Positive
from .grades import GRADES, Family, GradeName, nearest_family
from .layers import BILINEAR, PLATEAU, Law
from .two_surface import TwoSurface, two_surface_constants

SteelLaw = Literal["plateau", "bilinear", "two-surface"]


class Steel(InputModel):
    """The ``[steel]`` table. A grade supplies the numbers, and a number that is given overrides it."""

    grade: GradeName | None = None
    fy_MPa: Positive | None = None
    fu_MPa: Positive | None = None
    E_MPa: Positive = 200_000.0
    poisson: Annotated[float, Field(strict=True, ge=0, lt=0.5)] = 0.3
    hardening_strain: Positive | None = None
    hardening_modulus_MPa: Positive | None = None
    xi: Positive | None = None
    second_slope_ratio: Annotated[float, Field(strict=True, ge=0, lt=1)] = 0.01
    monotonic: Literal["plateau", "bilinear"] = "plateau"
    cyclic: Literal["bilinear", "two-surface"] = "bilinear"
    two_surface: TwoSurface = TwoSurface()

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.grade is None and self.fy_MPa is None:
            raise ValueError("give a grade or fy_MPa")
        faults = []
        if not 1e-4 <= self.yield_strain <= 0.02:
            faults.append(
                f"fy_MPa/E_MPa is a yield strain of {self.yield_strain:.3g}, which no steel has; both are in MPa"
            )
        elif self.hardening_strain is not None and not self.yield_strain <= self.hardening_strain < 0.2:
            faults.append(
                f"hardening_strain ({self.hardening_strain:g}) must lie between the yield strain "
                f"({self.yield_strain:.5f}) and 0.2; it is not a percentage"
            )
        if self.hardening_modulus_MPa is not None and self.hardening_modulus_MPa >= self.E_MPa:
            faults.append("hardening_modulus_MPa must be below E_MPa")
        if self.fu_MPa is not None and self.fu_MPa <= self.yield_stress_MPa:
            faults.append("fu_MPa must be above the yield stress")
        if faults:
            raise ValueError("\n".join(faults))
        return self

    @property
    def yield_stress_MPa(self) -> float:
        return self.fy_MPa if self.fy_MPa is not None else GRADES[str(self.grade)].fy

    @property
    def yield_strain(self) -> float:
        return self.yield_stress_MPa / self.E_MPa

    @property
    def shear_modulus_MPa(self) -> float:
        return self.E_MPa / (2 * (1 + self.poisson))

    @property
    def tensile_strength_MPa(self) -> float:
        """``fu_MPa``, or else the yield stress times the nominal σu/σy of the grade, or of the nearest one."""
        grade = GRADES[self.grade or family(self)]
        return self.fu_MPa or self.yield_stress_MPa * grade.fu / grade.fy


def family(steel: Steel) -> Family:
    """The grade whose two-surface constants apply."""
    return GRADES[steel.grade].family if steel.grade else nearest_family(steel.yield_stress_MPa)


def steel_law(steel: Steel, name: SteelLaw) -> Law:
    """The constants with which the compiled law of that name stands for this steel."""
    modulus, fy = steel.E_MPa, steel.yield_stress_MPa
    if name == "bilinear":
        ratio = steel.second_slope_ratio
        return Law(BILINEAR, modulus, fy * (1 - ratio), hardening=ratio * modulus)
    if name not in ("plateau", "two-surface"):
        raise InputError(f'law should be "plateau", "bilinear" or "two-surface" (got {name!r})')
    onset, hardening, xi = steel.hardening_strain, steel.hardening_modulus_MPa, steel.xi
    if steel.grade:
        grade = GRADES[steel.grade]
        onset = onset or grade.plateau_ratio * fy / modulus
        hardening = hardening or modulus / grade.modulus_ratio
        xi = xi or grade.xi
    if onset is None or hardening is None:
        raise InputError(f"the {name} law needs a grade, or hardening_strain and hardening_modulus_MPa")
    plateau = Law(PLATEAU, modulus, fy, onset, hardening, decay=(xi or 0.06) * modulus / fy)
    if name == "plateau":
        return plateau
    return two_surface_constants(plateau, steel.tensile_strength_MPa, family(steel), steel.two_surface)
