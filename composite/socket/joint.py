"""A socket joint, as its file describes it."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...conventions.inputs import InputModel, NonNegative, Positive
from ...files.toml import load_model

Method = Literal["final", "original"]


class BasePlate(InputModel):
    """What sizing a base plate takes. The paper gives no value for either strength."""

    bearing_strength_MPa: Positive
    fy_MPa: Positive
    thickness_mm: Positive | None = None


class SocketJoint(InputModel):
    """A filled column concreted into a wider tube. For a square column, its two diameters are sides."""

    name: str = ""
    socket_diameter_mm: Positive
    socket_thickness_mm: Positive
    socket_fy_MPa: Positive
    column_diameter_mm: Positive
    column_shape: Literal["circular", "square"] = "circular"
    insertion_mm: Positive
    shear_span_mm: Positive
    concrete_strength_MPa: Positive
    surface: Literal["ribbed", "plain"] = "ribbed"
    rib_height_mm: Positive | None = None
    rib_pitch_mm: Positive | None = None
    bond_strength_MPa: Positive | None = None
    lowest_rib_offset_mm: NonNegative | None = None
    base_plate_diameter_mm: Positive | None = None
    method: Method | None = None
    column_moment_kNm: Positive | None = None
    structure_factor: Annotated[float, Field(strict=True, ge=1)] = 1.2
    base_plate: BasePlate | None = None

    @property
    def bore(self) -> float:
        return self.socket_diameter_mm - 2 * self.socket_thickness_mm

    @property
    def anchor_diameter(self) -> float:
        return self.base_plate_diameter_mm or self.column_diameter_mm

    @property
    def anchor_depth(self) -> float:
        return self.insertion_mm - (self.lowest_rib_offset_mm or 0.0)

    @property
    def chosen_method(self) -> Method:
        """As given; else the final method, but for plain tubes the original, which alone has friction."""
        return self.method or ("original" if self.surface == "plain" else "final")

    def clears(self, size: float) -> bool:
        """Whether a column or plate of this diameter or side fits into the socket."""
        return size * (math.sqrt(2) if self.column_shape == "square" else 1.0) < self.bore

    @model_validator(mode="after")
    def _possible(self) -> Self:
        surface = self._plain_faults() if self.surface == "plain" else self._ribbed_faults()
        if faults := [*self._geometry_faults(), *surface]:
            raise ValueError("\n".join(faults))
        return self

    def _geometry_faults(self) -> Iterator[str]:
        plate = self.base_plate_diameter_mm
        corners = " across its corners" if self.column_shape == "square" else ""
        bore = f"socket_diameter_mm less twice socket_thickness_mm, {self.bore:g} mm"
        for key, size in (("column_diameter_mm", self.column_diameter_mm), ("base_plate_diameter_mm", plate)):
            if size is not None and not self.clears(size):
                yield f"{key}: {size:g} mm does not fit{corners} into the bore ({bore})"
        if plate is not None and plate <= self.column_diameter_mm:
            yield "base_plate_diameter_mm must exceed column_diameter_mm"
        if self.anchor_depth <= 0:
            yield "lowest_rib_offset_mm must be less than insertion_mm"
        if self.base_plate is not None and self.base_plate.thickness_mm is not None and plate is None:
            yield "base_plate.thickness_mm needs base_plate_diameter_mm"
        if self.chosen_method == "original" and (plate is not None or self.column_shape == "square"):
            yield "method: base plates and square columns are not covered by the original method"

    def _plain_faults(self) -> Iterator[str]:
        anchors = ("lowest_rib_offset_mm", "base_plate_diameter_mm", "base_plate")
        for key in ("rib_height_mm", "rib_pitch_mm", "bond_strength_MPa", *anchors):
            if getattr(self, key) is not None:
                yield f"{key} is not covered with surface = 'plain', where both tubes are bare"

    def _ribbed_faults(self) -> Iterator[str]:
        height, pitch = self.rib_height_mm, self.rib_pitch_mm
        if self.bond_strength_MPa is None and (height is None or pitch is None):
            yield "give rib_height_mm and rib_pitch_mm, or bond_strength_MPa, or else surface = 'plain'"
        if height is not None and pitch is not None and height >= pitch:
            yield "rib_height_mm must be less than rib_pitch_mm"
        anchors = [self.lowest_rib_offset_mm, self.base_plate_diameter_mm]
        if anchors.count(None) == 0:
            yield "give lowest_rib_offset_mm or base_plate_diameter_mm, not both"
        if anchors.count(None) == 2:
            yield (
                "give lowest_rib_offset_mm or base_plate_diameter_mm: "
                "a bare column in a ribbed socket is not covered"
            )


def load_socket(path: str | Path) -> SocketJoint:
    """Read a socket file."""
    return load_model(SocketJoint, path)
