"""The memory layout of the compiled cantilever.

The column is a chain of rigid links, with a *station* at every joint. A station stands for a length of column
(its ``weight``): it turns the chain by weight × curvature, and its two links share weight × strain.
A last station of no weight closes the chain at the top, and a rocking spring is a station at the base.

x is horizontal, in the direction of positive force, rotation and eccentricity. Fields named ``kept_…`` hold
the last committed step; their namesakes hold the current trial.
"""

from typing import NamedTuple

import numpy as np

from ..conventions.jit import Structs
from ..material.layers import scalars
from ..section.response import Fibres

STATION = np.dtype(
    [
        # The link below: its length, the vertical load on it, and its shear compliance.
        *scalars("weight", "link", "load", "shear"),
        # The section is known to be linear while no fibre's strain, at most ``edge`` deep, is ``linear_strain``.
        *scalars("EA", "EI", "per_EA", "per_EI", "per_squash", "per_yield_moment", "edge", "linear_strain"),
        *scalars("strain", "curvature", "axial", "moment"),
        *scalars("kept_strain", "kept_curvature", "kept_axial", "kept_moment"),
        # The tangent flexibility, and the forces out of balance.
        *scalars("f_axial", "f_coupling", "f_bending", "axial_residual", "moment_residual"),
        # Newton's correction, as a constant plus multiples of the corrections to base moment and force.
        *scalars("strain_0", "strain_m", "strain_h", "curvature_0", "curvature_m", "curvature_h"),
        *scalars("strain_step", "curvature_step"),
        # The shares of the steel lost to local buckling on either side.
        *scalars("lost_negative", "lost_positive"),
        # Where its layers and their states are, and a bit for each bundle whose history the trial changes.
        *[(name, "i8") for name in ("bundle", "slot", "bundles", "flowing")],
    ]
)

ZONE = np.dtype(
    [
        *scalars("length", "steel_edge", "steel_limit", "concrete_edge", "concrete_limit"),
        *scalars("onset", "exponent", "residual"),
        # The largest values so far.
        *scalars("Ds", "Dc", "squeeze_negative", "squeeze_positive"),
        ("first", "i8"),
        ("stop", "i8"),
    ]
)

TOP = np.dtype(
    [
        # The moment of the eccentric load, the sway spring's compliance, and the yardsticks for convergence.
        *scalars("top_moment", "sway", "per_yield_moment", "yield_force", "reach", "tolerance"),
        # ``origin`` is where the top stands under the vertical load alone, and ``x`` is measured from it.
        *scalars("origin", "x", "force", "base_moment", "kept_x", "kept_force", "kept_base_moment"),
        # After Newton's correction with a force correction h: the top is at free_x + flexibility·h, and the
        # base moment has changed by base_0 + base_h·h.
        *scalars("free_x", "flexibility", "base_0", "base_h"),
        *scalars("top_residual", "imbalance", "force_step", "base_step"),
        # The last direction of travel, the work done on the sections, and the largest indices so far.
        *scalars("heading", "work", "Ds", "Dc"),
        ("unstable_modes", "i8"),
        ("iterations", "i8"),
    ]
)


class Chain(NamedTuple):
    """Everything that the solver reads and writes. ``top`` has one element."""

    top: Structs
    stations: Structs
    zones: Structs
    fibres: Fibres


class Restraint(NamedTuple):
    """The one condition at the top: on_force·H + on_x·x = value."""

    on_force: float
    on_x: float
    value: float
