"""What the guideline needs beyond the pier file: loads, lengths and the way the column is built."""

from pathlib import Path
from typing import Annotated, Self

from pydantic import Field, StrictBool, model_validator

from ...conventions.inputs import InputModel, NonNegative, Number, Positive
from ...files.toml import load_model
from .loads import COMBINATIONS, BareCase, Case, CombinationName, Load, applies


class WetConcrete(InputModel):
    """The pressure while filling, or the head of a pour. ``rib_span_mm`` is for transverse ribs."""

    pressure_MPa: Positive | None = None
    head_mm: Positive | None = None
    rib_span_mm: Positive | None = None

    @model_validator(mode="after")
    def _one_pressure(self) -> Self:
        if (self.pressure_MPa is None) == (self.head_mm is None):
            raise ValueError("give either pressure_MPa or head_mm")
        return self


class BareSteel(InputModel):
    """The stage before the fill hardens. A capacity that is left out comes from the section."""

    cases: Annotated[tuple[BareCase, ...], Field(min_length=1)]
    tension_kN: Positive | None = None
    compression_kN: Positive | None = None
    local_buckling_kN: Positive | None = None
    tension_moment_kNm: Positive | None = None
    compression_moment_kNm: Positive | None = None
    transverse_tension_moment_kNm: Positive | None = None
    transverse_compression_moment_kNm: Positive | None = None
    shear_kN: Positive | None = None
    transverse_shear_kN: Positive | None = None
    torsion_kNm: Positive | None = None


class Deflection(InputModel):
    """Live load at the top of the pier, in its direction of loading, and the sway allowed."""

    limit_mm: Positive
    force_kN: Number = 0.0
    moment_kNm: Number = 0.0

    @model_validator(mode="after")
    def _loaded(self) -> Self:
        if not (self.force_kN or self.moment_kNm):
            raise ValueError("there is no load: give force_kN or moment_kNm")
        return self


class ColumnDesign(InputModel):
    """A design file. ``loads`` are combined by the guideline's table; ``cases`` are combined already."""

    effective_length_mm: Positive | None = None
    transverse_effective_length_mm: Positive | None = None
    locked_compression_MPa: NonNegative | None = None
    locked_tension_MPa: NonNegative = 0.0
    local_buckling_MPa: Positive | None = None
    plastic_moment_kNm: Positive | None = None
    ultimate_moment_kNm: Positive | None = None
    transverse_plastic_moment_kNm: Positive | None = None
    transverse_ultimate_moment_kNm: Positive | None = None
    factored_amplifier: StrictBool = False
    loads: tuple[Load, ...] = ()
    combinations: tuple[CombinationName, ...] | None = None
    cases: tuple[Case, ...] = ()
    wet_concrete: WetConcrete | None = None
    bare_steel: BareSteel | None = None
    deflection: Deflection | None = None

    @property
    def combined(self) -> tuple[CombinationName, ...]:
        """The combinations listed, or else all those that the loads call for."""
        if self.combinations is not None:
            return self.combinations
        return tuple(name for name in COMBINATIONS if applies(name, self.loads))

    @model_validator(mode="after")
    def _complete(self) -> Self:
        faults = [
            f"combinations: [[loads]] lacks a kind of load that {name} needs"
            for name in self.combined
            if not applies(name, self.loads)
        ]
        used = {
            kind
            for name in self.combined
            for kind in COMBINATIONS[name].fixed + COMBINATIONS[name].reversible
        }
        faults += [
            f"loads: {load.kind} is in none of the combinations"
            for load in self.loads
            if load.kind not in used
        ]
        if not self.loads and not self.cases:
            faults.append("there is nothing to check: give [[loads]] or [[cases]]")
        partial = any(case.after_hardening is not None for case in self.cases)
        if self.locked_compression_MPa is None and (self.bare_steel is not None or partial):
            faults.append(
                "locked_compression_MPa is required when the steel is loaded before the fill hardens"
            )
        if faults:
            raise ValueError("\n".join(faults))
        return self


def load_column_design(path: str | Path) -> ColumnDesign:
    """Read a design file."""
    return load_model(ColumnDesign, path)
