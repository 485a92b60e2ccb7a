"""The response of one fibre to a history of strain."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..conventions.arrays import finite_series, frozen
from ..conventions.jit import Structs, lean_kernel, new_structs
from ..conventions.units import FloatArray
from .bundle import commit_bundle, sum_bundle
from .layers import MEMORY, STATE, Law, pack
from .steel import Steel, SteelLaw, steel_law


@dataclass(frozen=True, eq=False)
class StressHistory:
    """Stress and consistent tangent at each strain. Tension is positive."""

    strain: FloatArray
    stress_MPa: FloatArray
    tangent_MPa: FloatArray


def steel_response(steel: Steel, strains: ArrayLike, law: SteelLaw) -> StressHistory:
    """Take virgin steel through the strains in turn."""
    return respond(steel_law(steel, law), strains)


def respond(law: Law, strains: ArrayLike) -> StressHistory:
    series = finite_series(strains, "strains")
    rows = np.empty((2, len(series)))
    bundles = pack([(law, np.zeros(1), np.ones(1))])
    _trace(bundles, new_structs(1, STATE), new_structs(1, MEMORY), series, rows)
    return StressHistory(frozen(series), *frozen(rows))


@lean_kernel
def _trace(
    bundles: Structs, states: Structs, memories: Structs, strains: FloatArray, rows: FloatArray
) -> None:
    for step in range(len(strains)):
        sums = sum_bundle(bundles[0], states, memories, 0, strains[step], 0.0, (0.0, 0.0))
        rows[0, step], rows[1, step] = sums[0], sums[2]
        commit_bundle(bundles[0], states, memories, 0, strains[step], 0.0)
