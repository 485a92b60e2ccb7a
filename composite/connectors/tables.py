"""What a connector is asked to carry: the tables of a connector file."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...conventions.inputs import InputModel, NonNegative, Number, Positive
from .formulas import BEARING_COEFFICIENT
from .kinds import BearingCoefficient

AtLeastOne = Annotated[int, Field(strict=True, ge=1)]


def _together(table: InputModel, *keys: str) -> None:
    missing = [key for key in keys if getattr(table, key) is None]
    if 0 < len(missing) < len(keys):
        raise ValueError(f"{', '.join(keys)} go together; missing: {', '.join(missing)}")


class Shear(InputModel):
    """Longitudinal shear: a total force, a shear flow, or the section forces that give the flow.

    ``count`` or ``pitch_mm`` is what is provided. Without it the connectors are sized but not checked.
    """

    force_kN: Number | None = None
    count: AtLeastOne | None = None
    flow_kN_per_m: Number | None = None
    section_shear_kN: Number | None = None
    first_moment_mm3: Positive | None = None
    second_moment_mm4: Positive | None = None
    per_row: AtLeastOne = 1
    pitch_mm: Positive | None = None

    @model_validator(mode="after")
    def _one_demand(self) -> Self:
        if [self.force_kN, self.flow_kN_per_m, self.section_shear_kN].count(None) != 2:
            raise ValueError("give exactly one of force_kN, flow_kN_per_m and section_shear_kN")
        _together(self, "section_shear_kN", "first_moment_mm3", "second_moment_mm4")
        if self.force_kN is None and self.count is not None:
            raise ValueError("count goes with force_kN; for a shear flow give per_row and pitch_mm")
        if self.force_kN is not None and (self.pitch_mm is not None or self.per_row != 1):
            raise ValueError("per_row and pitch_mm go with a shear flow; for force_kN give count")
        return self


class UBars(InputModel):
    """The two U bars of an angle dowel. Area and perimeter are those of one bar."""

    area_mm2: Positive
    lever_mm: Positive
    perimeter_mm: Positive
    anchorage_mm: Positive
    allowable_bond_MPa: Positive
    ultimate_bond_MPa: Positive

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.allowable_bond_MPa > self.ultimate_bond_MPa:
            raise ValueError("allowable_bond_MPa exceeds ultimate_bond_MPa")
        return self


class Transverse(InputModel):
    """The moment between slab and web on a metre of girder, and an angle dowel's bars that carry it."""

    moment_kNm_per_m: Number
    bar_allowable_MPa: Positive
    bar_fy_MPa: Positive
    through_bar_area_mm2: Positive
    through_bar_lever_mm: Positive
    u_bars: UBars | None = None

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.bar_allowable_MPa > self.bar_fy_MPa:
            raise ValueError("bar_allowable_MPa exceeds bar_fy_MPa")
        return self


class Joint(InputModel):
    """A joint between a steel member and a concrete one. Axial compression is positive."""

    type: Literal["stud-plates", "end-plate", "perforated-plates", "splice-plates", "embedded-member"]
    axial_kN: Number = 0.0
    moment_kNm: Number = 0.0
    shear_kN: Number = 0.0
    count: AtLeastOne | None = None
    flange_count: AtLeastOne | None = None
    depth_mm: Positive | None = None
    diaphragm_count: AtLeastOne | None = None
    bearing_capacity_kN: Positive | None = None
    anchor_steel_capacity_kN: Positive | None = None
    anchor_bond_capacity_kN: Positive | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not (self.axial_kN or self.moment_kNm or self.shear_kN):
            raise ValueError("there is no load: give axial_kN, moment_kNm or shear_kN")
        needs = self._keys()
        faults = [
            f"{key} is needed for the loads on this {self.type} joint"
            for key, needed in needs.items()
            if needed and getattr(self, key) is None
        ]
        allowed = {"type", "axial_kN", "moment_kNm", "shear_kN", *needs}
        faults += [f"{key} has no use in a {self.type} joint" for key in self.to_dict() if key not in allowed]
        if self.count and self.flange_count and 2 * self.flange_count > self.count:
            faults.append("flange_count is for one of two flanges, so it cannot exceed half of count")
        if faults:
            raise ValueError("\n".join(faults))
        return self

    def _keys(self) -> dict[str, bool]:
        """The keys that this type of joint knows, and whether its loads call for each."""
        bent, sheared = self.moment_kNm != 0, self.shear_kN != 0
        plates = {"count": self.axial_kN != 0, "flange_count": bent, "depth_mm": bent}
        return {
            "stud-plates": plates,
            "perforated-plates": {**plates, "diaphragm_count": sheared},
            "end-plate": {
                "count": sheared,
                "bearing_capacity_kN": self.axial_kN > 0,
                "anchor_steel_capacity_kN": self.axial_kN < 0,
                "anchor_bond_capacity_kN": self.axial_kN < 0,
            },
        }.get(self.type, {})


class CorrugatedWeb(InputModel):
    """A length of corrugated web embedded in a slab, under an eccentric load that presses on its edge."""

    load_kN: NonNegative
    eccentricity_mm: Number
    length_mm: Positive
    corrugation_depth_mm: Positive
    embedment_mm: Positive
    holes: AtLeastOne
    periods: Positive
    panel_width_mm: Positive
    area_mm2: Positive
    second_moment_mm4: Positive
    allowable_bearing_MPa: Positive
    allowable_compression_MPa: Positive
    allowable_tension_MPa: Positive
    cover_mm: Positive | None = None
    edge_bearing_coefficient: BearingCoefficient = BEARING_COEFFICIENT
    bending_fibre: Literal["full-depth", "half-depth"] = "full-depth"

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if 2 * self.periods * self.panel_width_mm > self.length_mm:
            raise ValueError("two panels of panel_width_mm in each of the periods do not fit in length_mm")
        return self
