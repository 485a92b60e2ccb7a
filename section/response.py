"""The compiled response of one fibre section at eight stations.

Axial force is positive in tension. Positive moment and curvature compress the side of positive depth y.
"""

import numpy as np

from ..conventions.jit import inlined
from ..conventions.packs import Pack, anywhere, spread
from ..conventions.structs import Struct, integers, packs, scalars
from ..material.bundle import commit_concrete, commit_steel, sum_concrete, sum_steel
from ..material.layers import Fibres

NO_CONCRETE = -1

# The fields that a struct needs to serve as a section. The packs are the trial deformation, and the shares
# of the steel lost to local buckling on either side.
SECTION_PACKS = packs("strain", "curvature", "lost_negative", "lost_positive")
SECTION_SCALARS = [
    # The steel is known to be linear while no fibre's strain, at most ``edge`` deep, is ``linear_strain``.
    *scalars("steel_EA", "steel_EI", "edge", "linear_strain"),
    # The two bundles, the row where their history starts, and whether the trial changes that history.
    *integers("steel", "concrete", "row", "steel_flows", "concrete_flows"),
]


@inlined
def section_response(fibres: Fibres, section: Struct) -> tuple[Pack, Pack, Pack, Pack, Pack]:
    """N, M, ∂N/∂ε, ∂N/∂κ and ∂M/∂κ at the trial deformation."""
    strain, curvature = section.strain, section.curvature
    steel, lost = fibres.bundles[np.uintp(section.steel)], (section.lost_negative, section.lost_positive)
    if anywhere(abs(strain) + abs(curvature) * section.edge >= section.linear_strain):
        sums = sum_steel(fibres, steel, section.row, strain, curvature, lost)
    else:
        EA, EI = spread(section.steel_EA), spread(section.steel_EI)
        sums = EA * strain, -EI * curvature, EA, spread(0.0), EI, False
    force, lever, stretching, coupling, bending, section.steel_flows = sums
    if section.concrete == NO_CONCRETE:
        return force, -lever, stretching, -coupling, bending
    concrete = fibres.bundles[np.uintp(section.concrete)]
    sums = sum_concrete(fibres, concrete, section.row + steel.rows, strain, curvature, lost)
    section.concrete_flows = sums[5]
    return force + sums[0], -lever - sums[1], stretching + sums[2], -coupling - sums[3], bending + sums[4]


@inlined
def commit_section(fibres: Fibres, section: Struct) -> None:
    """Make the last trial part of the history."""
    steel = fibres.bundles[np.uintp(section.steel)]
    if section.steel_flows:
        commit_steel(fibres, steel, section.row, section.strain, section.curvature)
        section.linear_strain = 0.0
    if section.concrete_flows:
        concrete = fibres.bundles[np.uintp(section.concrete)]
        commit_concrete(fibres, concrete, section.row + steel.rows, section.strain, section.curvature)
    section.steel_flows = section.concrete_flows = 0
