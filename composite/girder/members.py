"""The tables of a girder file that describe the structure."""

from typing import Annotated, NamedTuple, Self

from pydantic import Field, StrictBool, model_validator

from ...conventions.inputs import InputModel, NonNegative, Number, Positive

TONNE_FORCE_PER_M2 = 0.00980665
REFERENCE_STIFFNESS = 2.0e5 * TONNE_FORCE_PER_M2
"""k0 in S = √(k0/C), MPa."""

AtLeastOne = Annotated[int, Field(strict=True, ge=1)]
Plate = tuple[Positive, Positive]


class Materials(InputModel):
    """Elastic constants. The defaults are those of Akehoshi, Kumagai and Oshita."""

    steel_modulus_MPa: Positive = 2.1e7 * TONNE_FORCE_PER_M2
    steel_shear_modulus_MPa: Positive = 8.1e6 * TONNE_FORCE_PER_M2
    modular_ratio: Positive = 7.0


class Slab(InputModel):
    """The slab over one girder, or the whole deck in three dimensions. The haunch is only a gap."""

    width_mm: Positive
    thickness_mm: Positive
    haunch_mm: NonNegative = 0.0


class Profile(NamedTuple):
    """A steel section. ``lever`` runs from the slab's centroid to the steel's, ``top`` and ``bottom`` on."""

    area: float
    inertia: float
    lateral_inertia: float
    torsion: float
    lever: float
    top: float
    bottom: float


class Section(InputModel):
    """The steel section from the end of the previous one to ``to_mm``, by its plates or its properties."""

    to_mm: Positive | None = None
    top_flange_mm: Plate | None = None
    web_mm: Plate | None = None
    bottom_flange_mm: Plate | None = None
    area_mm2: Positive | None = None
    inertia_mm4: Positive | None = None
    depth_mm: Positive | None = None
    centroid_distance_mm: Positive | None = None
    lateral_inertia_mm4: Positive | None = None
    torsion_constant_mm4: Positive | None = None
    slab_width_mm: Positive | None = None
    bar_area_mm2: Positive | None = None

    @model_validator(mode="after")
    def _one_description(self) -> Self:
        plates = (self.top_flange_mm, self.web_mm, self.bottom_flange_mm)
        needed = (self.area_mm2, self.inertia_mm4, self.depth_mm, self.centroid_distance_mm)
        by_plates = all(plates) and not any((*needed, self.lateral_inertia_mm4, self.torsion_constant_mm4))
        if not by_plates and (any(plates) or not all(needed)):
            raise ValueError(
                "give either top_flange_mm, web_mm and bottom_flange_mm, "
                "or area_mm2, inertia_mm4, depth_mm and centroid_distance_mm"
            )
        if any(plate and plate[1] > plate[0] for plate in plates):
            raise ValueError("a plate is thicker than it is wide; write it as [width, thickness]")
        return self

    def _profile(self, slab: Slab) -> Profile:
        gap = slab.thickness_mm / 2 + slab.haunch_mm
        if not (self.top_flange_mm and self.web_mm and self.bottom_flange_mm):
            assert self.area_mm2 and self.inertia_mm4 and self.depth_mm and self.centroid_distance_mm
            lever = self.centroid_distance_mm
            sideways = (self.lateral_inertia_mm4 or 0.0, self.torsion_constant_mm4 or 0.0)
            top = lever - gap
            return Profile(self.area_mm2, self.inertia_mm4, *sideways, lever, top, self.depth_mm - top)
        area = first = second = lateral = torsion = depth = 0.0
        for width, height in (self.top_flange_mm, self.web_mm[::-1], self.bottom_flange_mm):
            centre = depth + height / 2
            area += width * height
            first += width * height * centre
            second += width * height * (centre**2 + height**2 / 12)
            lateral += height * width**3 / 12
            torsion += width * height * min(width, height) ** 2 / 3
            depth += height
        top = first / area
        return Profile(area, second - area * top**2, lateral, torsion, gap + top, top, depth - top)


class Bond(InputModel):
    """The stiffness of a slab-to-steel connection: as C, as S, or from its connectors."""

    stiffness_MPa: Annotated[float, Field(strict=True, ge=0, le=1e30)] | None = None
    flexibility: Annotated[float, Field(strict=True, ge=1e-30, le=1e30)] | None = None
    connector_stiffness_kN_per_mm: Positive | None = None
    per_row: AtLeastOne | None = None
    pitch_mm: Positive | None = None

    @model_validator(mode="after")
    def _one_description(self) -> Self:
        ways = (self.stiffness_MPa, self.flexibility, self.connector_stiffness_kN_per_mm)
        if sum(way is not None for way in ways) != 1 or (ways[2] and not (self.per_row and self.pitch_mm)):
            raise ValueError(
                "give one of: stiffness_MPa (C); flexibility (S); "
                "or connector_stiffness_kN_per_mm with per_row and pitch_mm"
            )
        return self

    @property
    def slip_modulus_MPa(self) -> float:
        """C, the shear flow for a unit slip."""
        if self.flexibility:
            return REFERENCE_STIFFNESS / self.flexibility**2
        if self.connector_stiffness_kN_per_mm and self.per_row and self.pitch_mm:
            return 1e3 * self.connector_stiffness_kN_per_mm * self.per_row / self.pitch_mm
        return self.stiffness_MPa or 0.0


class ConnectionZone(Bond):
    """The connection of each girder from the end of the previous one to ``to_mm``.

    Where the girder names a connector, ``per_row`` gives the pitch required and ``pitch_mm`` is checked.
    """

    to_mm: Positive | None = None


class Support(InputModel):
    """A line of bearings. Exactly one is ``fixed`` along the bridge. Settlement is positive downward."""

    x_mm: Number
    name: str | None = None
    fixed: StrictBool = False
    settlement_mm: Number = 0.0


class Cracking(InputModel):
    """The zones beside interior supports in which the slab is only its longitudinal bars."""

    bar_area_mm2: Positive | None = None
    span_fraction: Annotated[float, Field(strict=True, ge=0, le=0.5)] = 0.15
    bar_offset_mm: Number = 0.0
    shear_stiffness_factor: Positive = 1.0

    @model_validator(mode="after")
    def _has_bars(self) -> Self:
        if self.span_fraction and not self.bar_area_mm2:
            raise ValueError("bar_area_mm2 is required: without bars a cracked zone would cut the slab apart")
        return self


class CrossBeams(Bond):
    """Equal cross beams between the outer girders, and their connection to the slab."""

    spacing_mm: Annotated[float, Field(strict=True, ge=100)] | None = None
    x_mm: tuple[Number, ...] = ()
    area_mm2: Positive
    inertia_mm4: Positive
    lateral_inertia_mm4: Positive
    torsion_constant_mm4: Positive
    centroid_distance_mm: Positive

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if (self.spacing_mm is None) == (not self.x_mm):
            raise ValueError("give either spacing_mm or x_mm")
        if (self.per_row or self.pitch_mm) and not self.connector_stiffness_kN_per_mm:
            raise ValueError("per_row and pitch_mm have no use here without connector_stiffness_kN_per_mm")
        return self


MOST_STRIPS = 100


class Deck(InputModel):
    """What makes a model three-dimensional. y is measured across the slab from its centre line."""

    girders_y_mm: tuple[Number, ...]
    cross_beams: CrossBeams | None = None
    strips: Annotated[int, Field(strict=True, ge=1, le=MOST_STRIPS)] = 6
    modulus_over_shear_modulus: Positive = 2.3
    slab_torsion: StrictBool = False
    transverse_strain: StrictBool = True


class Mesh(InputModel):
    """A mesh in place of the graded default. Nodes are still added wherever something changes."""

    panels_per_span: Annotated[int, Field(strict=True, ge=1, le=2000)] | None = None
    nodes_mm: tuple[Number, ...] = ()

    @model_validator(mode="after")
    def _one_description(self) -> Self:
        if (self.panels_per_span is None) == (not self.nodes_mm):
            raise ValueError("give either panels_per_span or nodes_mm")
        return self


def panel_thickness(
    flexibility: float, centroid_distance_mm: float, shear_modulus_MPa: float = 8.1e6 * TONNE_FORCE_PER_M2
) -> float:
    """Thickness in mm of the steel panel that is as stiff as a connection of flexibility S: t = C·h/G."""
    return Bond(flexibility=flexibility).slip_modulus_MPa * centroid_distance_mm / shear_modulus_MPa
