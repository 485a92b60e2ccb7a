"""The memory layout of the compiled cantilever.

The column is a chain of rigid links, with a *station* at every joint. A station stands for a length of column
(its ``weight``): it turns the chain by weight × curvature, and its two links share weight × strain.
A *block* holds eight neighbouring stations of one section, a lane of each pack for each. The last block of a
part is filled up with idle stations, which have no length and no flexibility.

x is horizontal, in the direction of positive force, rotation and eccentricity. Fields named ``kept_…`` hold
the last committed step; their namesakes hold the current trial.
"""

from typing import NamedTuple

import numpy as np

from ..conventions.structs import Structs, aligned_copy, integers, packs, padded, scalars
from ..material.layers import Fibres
from ..section.response import SECTION_PACKS, SECTION_SCALARS

BLOCK = padded(
    [
        *SECTION_PACKS,
        # ``live`` is 0 for an idle station, and otherwise 1. ``gauge`` is its share of a failure length.
        *packs("weight", "live", "gauge"),
        # The link below: its length, the vertical load on it, and its shear compliance.
        *packs("link", "load", "shear"),
        *packs("axial", "moment", "kept_strain", "kept_curvature", "kept_axial", "kept_moment", "work"),
        # The tangent flexibility, and the forces out of balance.
        *packs("f_axial", "f_coupling", "f_bending", "axial_residual", "moment_residual"),
        # Newton's correction, as a constant plus multiples of the corrections to base moment and force.
        *packs("strain_0", "strain_m", "strain_h", "curvature_0", "curvature_m", "curvature_h"),
        *packs("strain_step", "curvature_step"),
        *SECTION_SCALARS,
        # ``EA`` includes the concrete.
        *scalars("EA", "per_EA", "per_EI", "per_squash", "per_yield_moment"),
    ]
)

ZONE = np.dtype(
    [
        *scalars("steel_edge", "steel_limit", "concrete_edge", "concrete_limit"),
        *scalars("onset", "exponent", "residual"),
        # The largest values so far.
        *scalars("Ds", "Dc", "squeeze_negative", "squeeze_positive"),
        # Its blocks.
        *integers("first", "stop"),
    ]
)

TOP = np.dtype(
    [
        # The link that closes the chain, and the compliances of the foundation.
        *scalars("link", "load", "shear", "sway", "rocking"),
        # The moment of the eccentric load, and the yardsticks for convergence.
        *scalars("top_moment", "per_yield_moment", "yield_force", "reach", "tolerance"),
        # ``origin`` is where the top stands under the vertical load alone, and ``x`` is measured from it.
        *scalars("origin", "x", "force", "base_moment", "kept_x", "kept_force", "kept_base_moment"),
        # After Newton's correction with a force correction h: the top is at free_x + flexibility·h, and the
        # base moment has changed by base_0 + base_h·h.
        *scalars("free_x", "flexibility", "base_0", "base_h"),
        *scalars("top_residual", "imbalance", "force_step", "base_step"),
        # The last direction of travel, and the largest indices so far.
        *scalars("heading", "Ds", "Dc"),
        *integers("unstable_modes", "iterations"),
    ]
)


class Chain(NamedTuple):
    """Everything that the solver reads and writes. ``top`` has one element."""

    top: Structs
    blocks: Structs
    zones: Structs
    fibres: Fibres


def copy_chain(chain: Chain) -> Chain:
    fibres = chain.fibres._replace(history=aligned_copy(chain.fibres.history))
    return Chain(chain.top.copy(), aligned_copy(chain.blocks), chain.zones.copy(), fibres)


class Restraint(NamedTuple):
    """The one condition at the top: on_force·H + on_x·x = value."""

    on_force: float
    on_x: float
    value: float
