"""Placing stations up the pier.

Each part is cut into cells with two Gauss points each. Equal cells tile the failure length exactly, so that
mean strains are plain sums, and the cells grow from there upwards.
"""

import math
from typing import NamedTuple

import numpy as np

from ..conventions.jit import Struct, Structs, inner, lean_kernel
from ..conventions.units import FloatArray
from ..material.layers import scalars


class Density(NamedTuple):
    """Cells in a failure length, the ratio between neighbours above it, and layers of steel and concrete."""

    cells: int
    growth: float
    steel_layers: int
    concrete_layers: int


# Where steel hardly hardens, as on a yield plateau, the curvature jumps at a front that the stations must
# resolve. A pushover always takes that mesh, since δu is sensitive to it. Otherwise the curvature is smooth.
FINE = Density(12, 1.25, 32, 32)
SMOOTH = {"bilinear": Density(2, 2.0, 24, 24), "two-surface": Density(3, 1.5, 24, 24)}
LEAST_SMOOTH_SLOPE = 0.01

# What the stations of one part have in common.
PROFILE = np.dtype(
    [
        *scalars("bottom", "top", "axial", "unit_weight", "per_GA"),
        *scalars("EA", "EI", "squash", "yield_moment", "edge", "linear_strain"),
        *[(name, "i8") for name in ("bundle", "bundles", "cells")],
    ]
)

_GAUSS = 0.5 - 0.5 / math.sqrt(3.0)
_RIGID = 1e30


def cell_lengths(length: float, zone: float, height: float, density: Density) -> tuple[list[float], int]:
    """The cells of one part from its foot up, and how many of them lie in its failure length."""
    in_zone = max(density.cells, math.ceil(zone / (0.3 * height)))
    above: list[float] = []
    size, rest = zone / in_zone, length - zone
    covered = 0.0
    while covered < rest - 1e-9 * height:
        size = min(size * density.growth, 0.6 * height)
        above.append(size)
        covered += size
    return [zone / in_zone] * in_zone + [size * rest / covered for size in above], in_zone


@inner
def _make_linear(station: Struct, bending: float) -> None:
    station.EA, station.EI, station.linear_strain = _RIGID, bending, math.inf
    station.per_EA, station.per_EI = 1.0 / _RIGID, 1.0 / bending


@lean_kernel
def lay_stations(
    stations: Structs, profiles: Structs, cells: FloatArray, splits: int, rocking: float
) -> None:
    """Fill in the stations for these cells, each split ``splits`` times. ``rocking`` may be infinite."""
    index = cell = slot = 0
    if rocking < math.inf:
        _make_linear(stations[0], rocking)
        stations[0].weight, stations[0].per_yield_moment = 1.0, 1.0 / profiles[0].yield_moment
        index = 1
    # The height of the last station, with the shear compliance and the integral of the load since then.
    below = shear = load = 0.0
    for part in range(len(profiles)):
        profile = profiles[part]
        foot = z = profile.bottom
        for point in range(2 * splits * profile.cells + 1):
            at_top = point == 2 * splits * profile.cells
            size = 0.0 if at_top else cells[cell + point // (2 * splits)] / splits
            next_z = profile.top if at_top else foot + size * (1.0 - _GAUSS if point % 2 else _GAUSS)
            foot += size * (point % 2)
            shear += (next_z - z) * profile.per_GA
            load += (next_z - z) * (profile.axial - profile.unit_weight * ((z + next_z) / 2 - profile.bottom))
            z = next_z
            if at_top and part < len(profiles) - 1:
                break
            station = stations[index]
            station.weight, station.link, station.shear = size / 2, z - below, shear
            station.load = load / station.link
            below, shear, load = z, 0.0, 0.0
            index += 1
            if at_top:
                _make_linear(station, _RIGID)
                break
            station.EA, station.EI, station.edge = profile.EA, profile.EI, profile.edge
            station.per_EA, station.per_EI = 1.0 / profile.EA, 1.0 / profile.EI
            station.per_squash, station.per_yield_moment = 1.0 / profile.squash, 1.0 / profile.yield_moment
            station.linear_strain = profile.linear_strain
            station.bundle, station.bundles, station.slot = profile.bundle, profile.bundles, slot
            slot += profile.bundles
        cell += profile.cells
