"""What boxes and tubes have in common."""

from typing import Annotated, Any, TypeAlias

from pydantic import Discriminator, Tag

from ..conventions.units import FloatArray
from .box import Box, core_strips, steel_strips, strip_moments
from .tube import Tube, disc_moments


def _shape_of(table: Any) -> str | None:
    shape = table.get("shape") if isinstance(table, dict) else getattr(table, "shape", None)
    return shape.strip().casefold() if isinstance(shape, str) else None


Section: TypeAlias = Annotated[
    Annotated[Box, Tag("box")] | Annotated[Tube, Tag("circular")],
    Discriminator(
        _shape_of,
        custom_error_type="shape",
        custom_error_message='needs the key shape, set to "box" or "circular"',
    ),
]


def steel_moments(section: Section, depths: FloatArray) -> FloatArray:
    """∫dA, ∫y dA and ∫y² dA of the steel up to each depth. Only differences between depths mean anything."""
    if isinstance(section, Box):
        return strip_moments(steel_strips(section), depths)
    return disc_moments(section.diameter_mm, depths) - disc_moments(section.inner_depth_mm, depths)


def core_moments(section: Section, depths: FloatArray) -> FloatArray:
    """As :func:`steel_moments`, for the space that concrete fills."""
    if isinstance(section, Box):
        return strip_moments(core_strips(section), depths)
    return disc_moments(section.inner_depth_mm, depths)


def width(section: Section) -> float:
    """The b of the failure length 0.7b."""
    return section.web_spacing_mm if isinstance(section, Box) else section.diameter_mm


def thickest_plate(section: Section) -> float:
    if isinstance(section, Box):
        return max(section.flange_thickness_mm, section.web_thickness_mm, section.rib_thickness_mm or 0.0)
    return section.thickness_mm
