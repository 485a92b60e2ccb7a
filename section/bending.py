"""Moment-curvature analysis under a constant axial force, and the stress-strain curve of the fill."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..conventions.arrays import finite_series, frozen
from ..conventions.errors import InputError
from ..conventions.jit import lean_kernel, new_structs
from ..conventions.units import KN, KNM, FloatArray
from ..material.concrete import Concrete, concrete_law
from ..material.layers import MEMORY, STATE, pack
from ..material.steel import Steel, SteelLaw
from ..material.uniaxial import StressHistory, respond
from .fibres import concrete_layers, steel_layers
from .response import Fibres, commit_section, section_response
from .shapes import Section
from .slenderness import casing

_LAYERS = 128


@dataclass(frozen=True, eq=False)
class MomentCurvature:
    """The moment at each curvature, with the strain at the centre of the section (tension positive)."""

    curvature_per_mm: FloatArray
    moment_kNm: FloatArray
    axial_strain: FloatArray


def moment_curvature(
    section: Section,
    steel: Steel,
    concrete: Concrete | None = None,
    axial_force_kN: float = 0.0,
    *,
    curvatures_per_mm: ArrayLike | None = None,
    law: SteelLaw | None = None,
) -> MomentCurvature:
    """Bend the section through the curvatures in turn, with the axial force (compression positive) held.

    By default the curvature rises to 20 times the yield curvature, with the steel's monotonic law.
    """
    if curvatures_per_mm is None:
        curvatures_per_mm = np.linspace(0, 20, 201) * steel.yield_strain / (section.outer_depth_mm / 2)
    curvatures = finite_series(curvatures_per_mm, "curvatures_per_mm")
    layers = [steel_layers(section, steel, law or steel.monotonic, _LAYERS)]
    layers += [concrete_layers(section, steel, concrete, _LAYERS)] if concrete else []
    bundles = pack(layers)
    fibres = Fibres(bundles, new_structs(len(bundles), STATE), new_structs(len(bundles), MEMORY))
    rows = np.empty((2, len(curvatures)))
    squash = steel.yield_stress_MPa * section.area_mm2
    if not _bend(fibres, -float(axial_force_kN) * KN, squash, steel.yield_strain, curvatures, rows):
        raise InputError(f"axial_force_kN ({axial_force_kN:g}) is beyond what the section carries")
    return MomentCurvature(frozen(curvatures), frozen(rows[0] / KNM), frozen(rows[1]))


def concrete_response(
    concrete: Concrete, strains: ArrayLike, section: Section, steel: Steel
) -> StressHistory:
    """Take virgin concrete, confined by the section, through the strains in turn. Compression is negative."""
    return respond(concrete_law(concrete, casing(section, steel)), strains)


@lean_kernel
def _bend(
    fibres: Fibres, axial: float, squash: float, yield_strain: float, curvatures: FloatArray, rows: FloatArray
) -> bool:
    """Newton's method on the axial strain, with limited steps inside a bracket."""
    span = (0, 0, len(fibres.bundles))
    strain = 0.0
    for step in range(len(curvatures)):
        low, high = -math.inf, math.inf
        for _ in range(400):
            force, moment, stiffness, _, _, flowing = section_response(
                fibres, span, strain, curvatures[step], (0.0, 0.0)
            )
            if abs(force - axial) < 1e-10 * squash:
                break
            low, high = (low, strain) if force > axial else (strain, high)
            change = (axial - force) / max(stiffness, 1e-6 * squash / yield_strain)
            strain += min(max(change, -yield_strain), yield_strain)
            if not low < strain < high:
                strain = (low + high) / 2
        else:
            return False
        commit_section(fibres, span, strain, curvatures[step], flowing)
        rows[0, step], rows[1, step] = moment, strain
    return True
